package results

import (
	"math"
	"strconv"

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

// Format spells a value of the metric for reading, with its unit.
func (m Metric) Format(v float64) string {
	switch {
	case m == Memory:
		return humanize.IBytes(uint64(math.Round(v)))
	case m != Runtime:
		return Number(v)
	case v >= 1:
		return Number(v) + " s"
	case v >= 1e-3:
		return Number(v*1e3) + " ms"
	}
	return Number(v*1e6) + " µs"
}

// Number spells v to three significant digits, or in full from 100 on.
func Number(v float64) string {
	if math.Abs(v) >= 100 {
		return humanize.Commaf(math.Round(v))
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}

// Count spells a number of things, as in "1 run" and "1,200 runs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(int64(n)) + " " + noun
}
