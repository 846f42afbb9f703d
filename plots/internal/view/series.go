package view

import (
	"slices"

	"github.com/kspbench/kspbench/internal/results"
)

// Algorithms names the series of e.
func (e *Experiment) Algorithms() []string { return names(e.Series) }

// named returns the series of an algorithm, if e has it.
func (e *Experiment) named(algorithm string) (results.Series, bool) {
	return find(e.Series, algorithm)
}

func find(series []results.Series, algorithm string) (results.Series, bool) {
	if i := slices.IndexFunc(series, func(s results.Series) bool { return s.Algorithm == algorithm }); i >= 0 {
		return series[i], true
	}
	return results.Series{}, false
}

func names(series []results.Series) []string {
	names := make([]string, len(series))
	for i, s := range series {
		names[i] = s.Algorithm
	}
	return names
}

// Measured returns the series of these algorithms to which metric applies, or
// none if not one of them has a finished point.
func (e *Experiment) Measured(metric results.Metric, algorithms []string) []results.Series {
	var chosen []results.Series
	finished := false
	for _, name := range algorithms {
		if s, ok := e.named(name); ok && applies(metric, s) {
			chosen = append(chosen, s)
			finished = finished || slices.ContainsFunc(s.Points, func(p results.Point) bool { return p.Status != "" })
		}
	}
	if !finished {
		return nil
	}
	return chosen
}

// applies reports whether a figure of the metric shows the series. One that solved
// nothing is shown for the main metrics, since that is a result too.
func applies(metric results.Metric, s results.Series) bool {
	solved := false
	for _, p := range s.Points {
		if _, ok := p.Means[metric]; ok {
			return true
		}
		solved = solved || p.Status == results.OK
	}
	return !solved && metric.Measure().Main
}

// Ks returns, in rising order, every κ of the series.
func Ks(series []results.Series) []int {
	var ks []int
	for _, s := range series {
		for _, p := range s.Points {
			ks = append(ks, p.K)
		}
	}
	slices.Sort(ks)
	return slices.Compact(ks)
}

// At returns the point of s at k, or one without a status.
func At(s results.Series, k int) results.Point {
	if p := s.Point(k); p != nil {
		return *p
	}
	return results.Point{K: k}
}

// Roundness ranks the κ for when not all can be shown: 0 for a power of ten, 1
// for five times one, 2 for twice one, and 3 for the rest.
func Roundness(k int) int {
	for k >= 10 && k%10 == 0 {
		k /= 10
	}
	if i := slices.Index([]int{1, 5, 2}, k); i >= 0 {
		return i
	}
	return 3
}
