package worker

import (
	"context"
	"errors"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/harness/internal/check"
	"github.com/kspbench/kspbench/internal/results"
)

// Search is one search in this process.
type Search struct {
	Problem interface {
		algorithms.Problem
		check.Graph
	}
	Algorithm     algorithms.Algorithm
	K             int
	ThroughTarget bool
	// Each, if set, gets every walk that passes its check, with the clock
	// stopped. An error from it ends the search.
	Each func(algorithms.Walk) error
}

// Measure runs the search and checks its walks. The outcome is ok or wrong; an
// error is the search's, or that of Each.
func (s Search) Measure(ctx context.Context) (results.Outcome, error) {
	search := s.Algorithm
	if s.ThroughTarget {
		search = algorithms.ThroughTarget(search)
	}
	checker := check.New(s.Problem, s.K)
	checker.ThroughTarget = s.ThroughTarget
	memory, err := newMemoryMeter(checker.Memory()...)
	if err != nil {
		return results.Outcome{}, err
	}

	var (
		o     = results.Outcome{Status: results.OK}
		clock stopwatch
		done  bool
		fault error // of the last walk, or from measuring
	)
	opts := algorithms.Options{K: s.K, Done: func(stats algorithms.Stats) {
		clock.stop()
		clock.measure(&o)
		o.Expansions, o.Centroids, done = stats.Expansions, stats.Centroids, true
		describe(&o, checker)
		fault = errors.Join(fault, memory.measure(&o, checker.Memory()...))
	}}

	clock.start()
	for walk, err := range search(ctx, s.Problem, opts) {
		if err != nil {
			return o, err
		}
		if done {
			return o, errors.New("the algorithm gave a walk after it had called Options.Done")
		}
		clock.stop()
		if wrong := checker.Add(walk); wrong != nil {
			o.Status, o.Detail = results.Wrong, wrong.Error()
		} else if s.Each != nil {
			fault = s.Each(walk)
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

// describe puts what the checker saw in an outcome.
func describe(o *results.Outcome, c *check.Checker) {
	o.Paths, o.Cost, o.Digest = c.Walks(), c.Cost(), c.Digest()
}
