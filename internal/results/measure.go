package results

import (
	"math"
	"slices"

	"github.com/dustin/go-humanize"
)

// Measure returns a run's value of a metric, which is negative if the solver
// did not report it. It means something only if the run is ok.
func (o *Outcome) Measure(m Metric) float64 {
	switch m {
	case Runtime:
		return o.Seconds
	case Memory:
		return float64(o.MemoryBytes)
	case Expansions:
		return float64(o.Expansions)
	case Centroids:
		return float64(o.Centroids)
	}
	return -1
}

// Median reduces the repetitions of a run to their middle value, or to halfway
// between the two middle ones. (gonum's quantiles take the lower one, which would
// favour two repetitions.)
func Median(xs []float64) float64 {
	if len(xs) == 1 {
		return xs[0]
	}
	sorted := slices.Sorted(slices.Values(xs))
	return (sorted[(len(xs)-1)/2] + sorted[len(xs)/2]) / 2
}

// Counts reports whether a run's value of the metric is a count, which has no unit.
func (m Metric) Counts() bool { return m == Expansions || m == Centroids }

// Format spells a value of the metric for reading, with its unit.
func (m Metric) Format(v float64) string {
	switch {
	case m == Memory:
		return humanize.IBytes(uint64(math.Round(v)))
	case m.Counts() && v == math.Trunc(v):
		return Exact(v)
	case m.Counts():
		return Number(v)
	case v >= 1:
		return Number(v) + " s"
	case v >= 1e-3:
		return Number(v*1e3) + " ms"
	}
	return Number(v*1e6) + " µs"
}
