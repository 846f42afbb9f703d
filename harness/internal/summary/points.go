package summary

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/stats"
)

// gravest returns the gravest of a status and those of some runs.
func gravest(status results.Status, runs []results.Run) results.Status {
	for i := range runs {
		status = results.Graver(status, runs[i].Status)
	}
	return status
}

// series reduces the columns of one algorithm to points over the chosen rows.
func (g *grid) series(algorithm int, chosen []int, listing stats.Listing) results.Series {
	a := &g.Algorithms[algorithm]
	s := results.Series{Algorithm: a.Name, Reference: reference(g.Experiment, a), OnePass: a.Spec.Sweep == spec.OnePass}
	for r := range g.runsOf(algorithm) {
		if r.Status == results.OK {
			s.Metrics = r.AppendMetrics(s.Metrics)
		}
	}
	slices.SortFunc(s.Metrics, results.CompareMetrics)
	s.Caveats, s.Conditions = g.seriesCaveats(algorithm, chosen), g.conditions(algorithm)
	cols := g.columnsOf(algorithm)
	for _, col := range cols {
		s.Points = append(s.Points, col.point(chosen, listing, s.Metrics))
	}
	addBounds(&s, cols, chosen)
	return s
}

func (col column) point(chosen []int, listing stats.Listing, metrics []results.Metric) results.Point {
	p := results.Point{K: col.k, Status: results.OK}
	// A failure counts on any row. Leaving its instance out must not turn the
	// point into a mean over the survivors.
	for _, runs := range col.rows {
		p.Status = gravest(p.Status, runs)
	}
	for _, row := range chosen {
		if runs := col.rows[row]; len(runs) > 0 && gravest(results.OK, runs) == results.OK {
			p.Solved++
		}
	}
	if p.Status == results.OK && (p.Solved == 0 || p.Solved < len(chosen)) {
		p.Status = ""
	}
	if p.Status == results.OK || p.Status.AtLimit() {
		p.Commands = col.commands(chosen)
	}
	if p.Status != results.OK {
		return p
	}

	p.Means, p.Samples = map[results.Metric]results.Estimate{}, map[results.Metric][]float64{}
	for _, m := range metrics {
		repetitions := col.measures(chosen, m)
		if repetitions == nil {
			continue
		}
		sample := make([]float64, len(chosen))
		for i, values := range repetitions {
			sample[i] = results.Median(values)
		}
		p.Means[m], p.Samples[m] = listing.Mean(sample), sample
		if m.Counts() && slices.ContainsFunc(repetitions, func(xs []float64) bool { return slices.Min(xs) != slices.Max(xs) }) {
			p.Varying = append(p.Varying, m)
		}
		if m == results.Runtime {
			p.Noisy = stats.Noisy(repetitions)
		}
	}
	return p
}

// commands names, for each chosen row, the commands that made its runs.
func (col column) commands(chosen []int) []string {
	commands := make([]string, len(chosen))
	var names []string
	for i, row := range chosen {
		names = names[:0]
		for r := range col.rows[row] {
			names = appendNew(names, col.rows[row][r].Command)
		}
		slices.Sort(names)
		commands[i] = strings.Join(names, " ")
	}
	return commands
}

// measures returns the repetitions of a metric on each chosen row, or nil if any
// run did not report it.
func (col column) measures(chosen []int, m results.Metric) [][]float64 {
	repetitions, values := make([][]float64, len(chosen)), make([]float64, 0, len(chosen))
	for i, row := range chosen {
		start := len(values)
		for r := range col.rows[row] {
			v := col.rows[row][r].Measure(m)
			if v < 0 {
				return nil
			}
			values = append(values, v)
		}
		repetitions[i] = values[start:]
	}
	return repetitions
}

// addRatios sets each point against its series' reference.
func addRatios(e *results.Experiment) {
	for _, s := range e.Series {
		for i := range s.Points {
			p := &s.Points[i]
			base := e.Point(s.Reference, p.K)
			if base == nil || base.Status != results.OK || p.Status != results.OK {
				continue
			}
			p.Ratios, p.Drifts = map[results.Metric]results.Estimate{}, p.Apart(base) > 0
			for m, sample := range p.Samples {
				if base.Samples[m] == nil {
					continue
				}
				if ratio, ok := stats.Listing(e.Distinct).Ratio(sample, base.Samples[m]); ok {
					p.Ratios[m] = ratio
				}
			}
		}
	}
}
