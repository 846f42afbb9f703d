package view

import (
	"cmp"
	"slices"

	"github.com/kspbench/kspbench/internal/results"
)

// Cactus is the [Kind] that counts the instances solved against time. It shows the
// largest κ at which two of the algorithms ran, so that one which the manifest
// ends early does not hold the others back.
func Cactus(e *Experiment, algorithms []string) []Panel {
	series := e.Measured(results.Runtime, algorithms)
	k := cmp.Or(lastShared(series, 2), lastShared(series, 1))
	if k == 0 {
		return nil
	}
	p := Panel{Name: results.CactusFigure, Heading: "Instances solved against time", Metric: results.Runtime, K: k}
	for _, s := range series {
		if At(s, k).Status != "" {
			p.Series = append(p.Series, only(s, k))
		}
	}
	return []Panel{p}
}

// Scatter is the [Kind] that sets the runtimes of two algorithms against each other,
// at the largest κ at which both ran. The first of its Series goes across.
func Scatter(e *Experiment, algorithms []string) []Panel {
	for _, pair := range e.pairs(algorithms) {
		if k := lastShared(pair, 2); k > 0 {
			across, up := only(pair[0], k), only(pair[1], k)
			// The figure compares these two, whatever their baselines are.
			up.Reference = across.Algorithm
			across.Points[0].Drifts, up.Points[0].Drifts = false, up.Points[0].Apart(&across.Points[0]) > 0
			return []Panel{{Name: results.ScatterFigure, Heading: "Runtime by instance", Metric: results.Runtime, Series: []results.Series{across, up}, K: k}}
		}
	}
	return nil
}

// pairs lists what a group's scatter may show, the best first: each algorithm after
// its baseline, and then after the group's first. Algorithms that no earlier group
// has go ahead, and pairs that an earlier scatter shows go last.
func (e *Experiment) pairs(algorithms []string) [][]results.Series {
	series := e.Measured(results.Runtime, algorithms)
	var based, others [][]results.Series
	for i, s := range series {
		if baseline, ok := e.baseline(s); ok {
			based = append(based, []results.Series{baseline, s})
		}
		if i > 0 && series[0].Reference != s.Algorithm {
			others = append(others, []results.Series{series[0], s})
		}
	}
	staleness := func(pair []results.Series) int {
		groups := map[string]bool{}
		for _, p := range e.Panels {
			if p.Name == results.ScatterFigure && slices.Equal(names(p.Series), names(pair)) {
				return len(e.Groups) + 1
			}
			if slices.Contains(names(p.Series), pair[1].Algorithm) {
				groups[p.Group] = true
			}
		}
		return len(groups)
	}
	pairs := slices.Concat(based, others)
	slices.SortStableFunc(pairs, func(a, b []results.Series) int { return cmp.Compare(staleness(a), staleness(b)) })
	return pairs
}

// lastShared returns the largest κ at which at least n of the series have a result
// and some instance was solved, or 0 if there is none.
func lastShared(series []results.Series, n int) int {
	for _, k := range slices.Backward(Ks(series)) {
		ran, solved := 0, 0
		for _, s := range series {
			if p := At(s, k); p.Status != "" {
				ran, solved = ran+1, solved+p.Solved
			}
		}
		if ran >= n && solved > 0 {
			return k
		}
	}
	return 0
}

// only returns s with no point but that at k.
func only(s results.Series, k int) results.Series {
	s.Points = []results.Point{At(s, k)}
	return s
}

// Omitted names the algorithms of the panel's group that it does not show.
func (p Panel) Omitted() []string {
	i := slices.IndexFunc(p.Experiment.Groups, func(g results.Group) bool { return g.Name == p.Group })
	return slices.DeleteFunc(slices.Clone(p.Experiment.Groups[i].Algorithms), func(name string) bool {
		return slices.Contains(names(p.Series), name)
	})
}
