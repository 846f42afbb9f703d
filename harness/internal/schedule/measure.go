package schedule

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/kspbench/kspbench/harness/internal/supervise"
	"github.com/kspbench/kspbench/internal/results"
)

// Attempts is how often a run or a pass is made while it is disturbed. The last
// attempt is kept whatever came of it: keeping the fastest would favour the disturbed.
const Attempts = 3

// errAgain ends a worker early: either its last run was disturbed and is to be made
// again, or it hit a limit and the runs after it are to be skipped.
var errAgain = errors.New("the process is of no further use")

// heat makes the runs of a heat on one core.
func (e *executor) heat(ctx context.Context, h Heat) error {
	var cpus []int
	if !e.crowded {
		var release func()
		cpus, release = e.cores.Take()
		defer release()
	}
	// A fault leaves the rest of its task outstanding, and the others go on.
	faulted := make([]bool, len(h))
	for _, turn := range h.turns() {
		if faulted[turn.task] {
			continue
		}
		t := &h[turn.task]
		if err := e.turn(ctx, t, turn.runs, cpus); errors.Is(err, supervise.ErrFault) {
			faulted[turn.task] = true
			e.fault.CompareAndSwap(nil, new(fmt.Errorf("%s, instance %s, %s: %w", t.Experiment, t.Job.Instance.ID, t.Algorithm, err)))
		} else if err != nil {
			return err
		}
	}
	return nil
}

// turn records runs of rising κ, and skips those beyond a limit. It starts one
// process for them, and another for the rest if that is disturbed or fails.
func (e *executor) turn(ctx context.Context, t *Task, runs []Run, cpus []int) error {
	limits := results.Limits{Seconds: t.Limits.Seconds, Bytes: min(t.Limits.Bytes, e.memory)}
	for attempt := 1; len(runs) > 0; {
		if err := ctx.Err(); err != nil {
			return err
		}
		if t.Hit.skips(runs[0].K) {
			skipped := results.Outcome{Status: results.Skipped, Detail: fmt.Sprintf("%s at κ=%d", t.Hit.Status, t.Hit.K)}
			if err := e.keep(t, runs[0], results.Record{Outcome: skipped, Limits: t.Hit.Limits}); err != nil {
				return err
			}
			runs = runs[1:]
			continue
		}

		job := t.Job
		job.K = runs[0].K
		for _, run := range runs[1:] {
			if !t.Hit.skips(run.K) {
				job.Stops, job.K = append(job.Stops, job.K), run.K
			}
		}
		err := supervise.Pass(ctx, job, limits, cpus, func(result supervise.Result) error {
			// Workers that share cores disturb each other on every attempt.
			if len(result.Disturbed) > 0 && attempt < Attempts && !e.crowded {
				attempt++
				e.repeated.Add(1)
				return errAgain
			}
			run := runs[0]
			runs = runs[1:]
			if err := e.keep(t, run, e.describe(t, result, limits, cpus)); err != nil || !hitLimit(result.Status) {
				return err
			}
			t.Hit = &Hit{run.K, result.Status, t.Limits}
			return errAgain
		})
		if err != nil && !errors.Is(err, errAgain) {
			return err
		}
	}
	return nil
}

// describe returns the record of a result under the limits that were in force.
func (e *executor) describe(t *Task, result supervise.Result, limits results.Limits, cpus []int) results.Record {
	// The record has the manifest's limits, not the memory that happened to be free.
	// Otherwise every later command would think that the limit had been raised, and
	// make the run again.
	r := results.Record{
		Outcome: result.Outcome, Limits: t.Limits, CPUSeconds: result.CPU.Seconds(), WallSeconds: result.Wall.Seconds(),
		Core: e.cores.Kind(cpus), Warnings: slices.Clone(result.Disturbed),
	}
	if e.crowded {
		r.Warnings = append(r.Warnings, crowdedWarning)
	}
	if r.Status == results.Memout && limits != t.Limits {
		r.Warnings = append(r.Warnings, crampedWarning)
	}
	return r
}

// keep says in r which run it is of and where it was made, and records it.
func (e *executor) keep(t *Task, run Run, r results.Record) error {
	r.RunID, r.Experiment, r.Instance, r.Algorithm, r.Spec = t.ID(run), t.Experiment, t.Job.Instance.ID, t.Algorithm, t.Job.Spec
	r.Machine, r.Build, r.Host = e.machine, e.build, e.host
	r.Ended = max(time.Now().UnixMicro(), run.Replaces+1)
	if err := e.record(r); err != nil {
		return err
	}
	e.announce(&r)
	e.meter.Add(1)
	return nil
}
