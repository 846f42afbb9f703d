package summary

import (
	"slices"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
)

// addBounds gives each point of a series that a limit stopped what is still known
// of its time and memory. cols are the series' columns.
func addBounds(s *results.Series, cols []column, chosen []int) {
	for _, m := range []results.Metric{results.Runtime, results.Memory} {
		if !slices.ContainsFunc(s.Points, func(p results.Point) bool { return p.Status.AtLimit() }) || selfReported(cols, m) {
			continue
		}
		// reached is the best bound so far on each instance. It also holds for the
		// runs that were skipped, since more walks take no less time or memory.
		reached := make([]float64, len(chosen))
		for c, col := range cols {
			least := results.LowerBound{Sample: make([]float64, len(chosen))}
			for i, row := range chosen {
				value, stopped := atLeast(col.rows[row], m, &reached[i])
				if least.Sample[i] = value; stopped {
					least.Stopped += value / float64(len(chosen))
				}
			}
			if p := &s.Points[c]; p.Status.AtLimit() && least.Stopped > 0 {
				if p.Least == nil {
					p.Least = map[results.Metric]results.LowerBound{}
				}
				p.Least[m] = least
			}
		}
	}
}

// atLeast bounds the median of a run's repetitions from below, and reports whether
// a limit stopped any of them.
func atLeast(runs []results.Run, m results.Metric, reached *float64) (value float64, stopped bool) {
	if len(runs) == 0 {
		return 0, false
	}
	values := make([]float64, len(runs))
	for i := range runs {
		switch r := &runs[i]; {
		case r.Status == results.OK:
			values[i] = r.Measure(m)
		case r.Status == results.Skipped:
			values[i], stopped = *reached, true
		case r.Status.AtLimit():
			values[i], stopped = r.Reached.Of(m), true
		}
	}
	value = results.Median(values)
	if stopped {
		*reached = max(*reached, value)
	}
	return value, stopped
}

// selfReported tells whether an external solver gives its own figure for a metric.
// What its processes used is then no bound, since it may leave out its loading.
func selfReported(cols []column, m results.Metric) bool {
	own := func(r results.Run) bool {
		return m == results.Runtime && r.TimeMethod == worker.Reported || m == results.Memory && r.MemoryMethod == worker.Reported
	}
	return slices.ContainsFunc(cols, func(col column) bool {
		return slices.ContainsFunc(col.rows, func(runs []results.Run) bool { return slices.ContainsFunc(runs, own) })
	})
}
