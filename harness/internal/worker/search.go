package worker

import (
	"context"
	"errors"
	"time"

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
	base, err := baseMemory()
	if err != nil {
		return results.Outcome{}, err
	}

	var (
		o     = results.Outcome{Status: results.OK}
		clock stopwatch
		done  bool
		fault error // of the last walk, or from measuring
	)
	checker := check.New(s.Problem, s.K)
	checker.ThroughTarget = s.ThroughTarget
	opts := algorithms.Options{K: s.K, Done: func(stats algorithms.Stats) {
		clock.stop()
		o.Seconds, o.Expansions, o.Centroids = clock.total.Seconds(), stats.Expansions, stats.Centroids
		describe(&o, checker)
		checker, done = nil, true // its memory is not the search's
		held, err := settledMemory()
		o.MemoryBytes, o.PeakRSSBytes = max(held-base, 0), peakMemory()
		fault = errors.Join(fault, err)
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

// stopwatch adds up spans of monotonic time.
type stopwatch struct {
	origin       time.Time
	since, total time.Duration
}

// start uses time.Since, which reads one clock where time.Now reads two.
func (w *stopwatch) start() {
	if w.origin.IsZero() {
		w.origin = time.Now()
	}
	w.since = time.Since(w.origin)
}

func (w *stopwatch) stop() { w.total += time.Since(w.origin) - w.since }
