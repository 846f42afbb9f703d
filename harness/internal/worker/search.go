package worker

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/check"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/suggest"
)

// Search is one search in this process.
type Search struct {
	Problem interface {
		algorithms.Problem
		check.Graph
	}
	Algorithm catalog.Algorithm
	Spec      spec.Spec
	K         int
	// MaxCost, if set, ends the search before the first walk that costs more,
	// even if the algorithm ignores it.
	MaxCost *int64
	// Each, if set, gets every walk that passes its check, with the clock
	// stopped. An error from it ends the search.
	Each func(algorithms.Walk) error
	// Passed gets the outcome so far after as many walks as each of Stops, with the
	// clock stopped. They rise, and are below K. An error from it ends the search.
	Stops  []int
	Passed func(results.Outcome) error
	beacon *beacon
}

// prepare returns the algorithm for the kind of problem, and its options.
func (s Search) prepare() (algorithms.Algorithm, algorithms.Options, error) {
	opts := algorithms.Options{K: s.K, MaxCost: s.MaxCost, Params: s.Algorithm.Values(s.Spec), Counters: algorithms.Counters{}}
	search := s.Algorithm.Search(s.Spec.Kind())
	if search == nil {
		return nil, opts, fmt.Errorf("%s cannot solve the problem %q", s.Algorithm.Name, s.Spec.Kind().Name)
	}
	return search, opts, nil
}

func tooDear(w algorithms.Walk, maxCost *int64) bool { return maxCost != nil && w.Cost > *maxCost }

// Measure runs the search and checks its walks. The outcome is ok or wrong; an
// error is the search's, or that of Each.
func (s Search) Measure(ctx context.Context) (results.Outcome, error) {
	search, opts, err := s.prepare()
	if err != nil {
		return results.Outcome{}, err
	}
	checker := newChecker(s.Problem, s.K, s.Spec)
	memory, err := newMemoryMeter(checker.Memory()...)
	if err != nil {
		return results.Outcome{}, err
	}

	var (
		o     = results.Outcome{Status: results.OK}
		clock = stopwatch{beacon: s.beacon}
		done  bool
		fault error // of the last walk, or from measuring
	)
	measure := func(stats algorithms.Stats) error {
		clock.measure(&o)
		o.Expansions, o.Centroids = stats.Expansions, stats.Centroids
		describe(&o, checker)
		return errors.Join(memory.measure(&o, checker.Memory()...), s.count(&o, opts.Counters))
	}
	opts.Done = func(stats algorithms.Stats) {
		clock.stop()
		fault, done = errors.Join(fault, measure(stats)), true
	}
	stops := s.Stops
	if len(stops) > 0 {
		opts.Progress = &algorithms.Stats{Expansions: -1}
	}
	pass := func() error {
		if stops = stops[1:]; opts.Progress.Expansions < 0 {
			return fmt.Errorf("%s is declared with OnePass, but does not keep Options.Progress up to date", s.Algorithm.Name)
		}
		if err := measure(*opts.Progress); err != nil {
			return err
		}
		return s.Passed(o)
	}

	clock.start()
	for walk, err := range search(ctx, s.Problem, opts) {
		if err != nil {
			return o, err
		}
		if done {
			return o, errors.New("the algorithm gave a walk after it had called Options.Done")
		}
		if tooDear(walk, s.MaxCost) {
			break
		}
		clock.stop()
		if o.FirstSeconds == nil {
			o.FirstSeconds = new(clock.total.Seconds())
		}
		if wrong := checker.Add(walk); wrong != nil {
			o.Status, o.Detail = results.Wrong, wrong.Error()
		} else if s.Each != nil {
			fault = s.Each(walk)
		}
		if len(stops) > 0 && checker.Walks() == stops[0] && fault == nil {
			fault = pass()
		}
		clock.start()
		if o.Status != results.OK || fault != nil {
			break
		}
	}
	if !done && o.Status == results.OK && fault == nil {
		fault = errors.New("the algorithm ended without calling Options.Done")
	}
	return o, fault
}

// count puts the algorithm's own counters in an outcome.
func (s Search) count(o *results.Outcome, counters algorithms.Counters) error {
	o.Counters = nil
	for name, n := range counters {
		switch {
		case !slices.Contains(s.Algorithm.Counters, name):
			return fmt.Errorf("%s set a counter that it does not declare: %w", s.Algorithm.Name, suggest.Unknown("counter", name, s.Algorithm.Counters))
		case n < 0:
			return fmt.Errorf("%s set the counter %q to %d, but a counter cannot be negative", s.Algorithm.Name, name, n)
		case o.Counters == nil:
			o.Counters = map[string]float64{}
		}
		o.Counters[name] = float64(n)
	}
	return nil
}

// newChecker returns a checker for the kind of problem that s names.
func newChecker(g check.Graph, k int, s spec.Spec) *check.Checker {
	checker := check.New(g, k)
	if scaled, ok := g.(domains.Scaled); ok {
		checker.CostPlaces = scaled.CostScale().Places
	}
	checker.ThroughTarget, checker.Loopless = s.Kind().ThroughTarget, s.Kind().Loopless
	return checker
}

// describe puts what the checker saw in an outcome.
func describe(o *results.Outcome, c *check.Checker) {
	o.Paths, o.Cost, o.CostPlaces, o.Digest = c.Walks(), c.Cost(), c.CostPlaces, c.Digest()
}
