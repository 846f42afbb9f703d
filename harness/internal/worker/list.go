package worker

import (
	"context"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/internal/results"
)

// List is [Search.Measure] without the measures, for a caller that wants only the
// walks, and so has set Each. Reading the clock at every walk can take as long as
// finding the next cost.
//
// With costsOnly the algorithm is asked for costs alone. If it gives whole walks
// all the same, they are checked in full.
func (s Search) List(ctx context.Context, costsOnly bool) (results.Outcome, error) {
	search, opts, err := s.prepare()
	if err != nil {
		return results.Outcome{}, err
	}
	checker := newChecker(s.Problem, s.K, s.Spec)
	opts.CostsOnly, checker.CostsOnly = costsOnly, costsOnly
	opts.Done = func(algorithms.Stats) {} // An algorithm may count on it, as every run sets it.

	o := results.Outcome{Status: results.OK}
	for walk, err := range search(ctx, s.Problem, opts) {
		if err != nil {
			return o, err
		}
		if tooDear(walk, s.MaxCost) {
			break
		}
		if wrong := checker.Add(walk); wrong != nil {
			o.Status, o.Detail = results.Wrong, wrong.Error()
			break
		}
		if err := s.Each(walk); err != nil {
			return o, err
		}
	}
	describe(&o, checker)
	err = s.count(&o, opts.Counters)
	return o, err
}
