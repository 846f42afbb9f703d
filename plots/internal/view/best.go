package view

import (
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
)

// Bold explains the bold type in a table.
const Bold = "Bold: the least value, and those that cannot be told from it."

// Best marks the series whose mean at k is the least, or cannot be told from the
// least. A lone series has no best.
func (e *Experiment) Best(series []results.Series, metric results.Metric, k int) []bool {
	marks := make([]bool, len(series))
	var least *results.Point
	for _, s := range series {
		p := At(s, k)
		if mean, ok := p.Means[metric]; ok && (least == nil || mean.Value < least.Means[metric].Value) {
			least = &p
		}
	}
	for i, s := range series {
		p := At(s, k)
		_, measured := p.Means[metric]
		marks[i] = len(series) > 1 && measured && !e.behind(&p, least, metric)
	}
	return marks
}

// behind reports whether the mean of p is known to be above that of least, by the
// rule that decides a claim. Values that read alike are not told apart.
func (e *Experiment) behind(p, least *results.Point, m results.Metric) bool {
	switch {
	case Value(m, p.Means[m].Value) == Value(m, least.Means[m].Value):
		return false
	case e.Whole() && p.Exact(m) && least.Exact(m):
		return true
	}
	// The least is the numerator, since it may be zero.
	ratio, ok := stats.Listing(e.Distinct).Ratio(least.Samples[m], p.Samples[m])
	return ok && ratio.Bounded && ratio.High < 1
}
