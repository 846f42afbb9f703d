package schedule

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"
	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/kspbench/kspbench"
	"github.com/kspbench/kspbench/harness/internal/machine"
	"github.com/kspbench/kspbench/harness/internal/progress"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/harness/internal/supervise"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

const (
	// Like those of package supervise, these warnings are fixed phrases.
	crowdedWarning = "there were more workers than physical cores"
	crampedWarning = "the machine had less memory than the limit"
	// announcedFailures is how many failed runs are named as they happen.
	announcedFailures = 10
)

// executor holds what the workers of one [Execute] share.
type executor struct {
	// stamp has the fields that are the same in every record.
	stamp   results.Record
	record  func(results.Record) error
	meter   *progress.Meter
	cores   *machine.Cores
	crowded bool
	// memory is what all workers may take together.
	memory int64

	noticed  sync.Map
	failures atomic.Int64
}

// Execute makes the tasks' runs on this machine, and appends each to a new
// record file in the results folder dir as it ends. It takes no lock.
//
// Tasks start in their order, while their memory limits fit together and at most
// jobs at a time; 0 means one for each physical core. Progress and notices go to
// log. Execute returns how many runs it recorded, also if it fails or ctx ends;
// the runs then in hand are not recorded.
func Execute(ctx context.Context, dir string, tasks []Task, jobs int, log io.Writer) (int, error) {
	writer, err := store.NewWriter(dir)
	if err != nil {
		return 0, err
	}
	done, err := ExecuteWith(ctx, dir, tasks, jobs, log, writer.Append)
	return done, cmp.Or(writer.Close(), err)
}

// ExecuteWith is [Execute] for a caller that keeps the records itself. An error
// from record ends it.
func ExecuteWith(ctx context.Context, dir string, tasks []Task, jobs int, log io.Writer, record func(results.Record) error) (int, error) {
	e := &executor{record: record, cores: machine.AllowedCores()}
	jobs = max(min(cmp.Or(jobs, e.cores.Default()), len(tasks)), 1)
	e.crowded = jobs > e.cores.Count()
	m := machine.Describe()
	e.stamp.Machine, e.stamp.Build = m.ID, kspbench.Build()
	e.stamp.Host, _ = os.Hostname()

	var err error
	if e.memory, err = machine.Memory(); err != nil {
		return 0, err
	}
	if err := store.SaveMachine(dir, m); err != nil {
		return 0, err
	}
	e.meter = progress.Start(log, Count(tasks))
	if notice := e.cores.Notice(jobs); notice != "" {
		e.meter.Notice(notice)
	}
	err = e.dispatch(ctx, tasks, jobs)
	return e.meter.Stop(), err
}

func (e *executor) dispatch(ctx context.Context, tasks []Task, jobs int) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	memory := semaphore.NewWeighted(e.memory)
	for i := range tasks {
		t := &tasks[i]
		share := min(t.Limits.Bytes, e.memory)
		if err := memory.Acquire(ctx, share); err != nil {
			return cmp.Or(group.Wait(), err)
		}
		limit, free := humanize.IBytes(uint64(t.Limits.Bytes)), humanize.IBytes(uint64(e.memory))
		switch fit := e.memory / max(t.Limits.Bytes, 1); {
		case fit == 0:
			e.noticeOnce(fmt.Sprintf("A memory limit of %s is more than this machine has free; such runs go alone, under %s.", limit, free))
		case fit < int64(jobs):
			e.noticeOnce(fmt.Sprintf("With %s free, runs limited to %s go %d at a time, not %d; lower the limit to use more cores.", free, limit, fit, jobs))
		}
		group.Go(func() error {
			defer memory.Release(share)
			return e.chain(ctx, t)
		})
	}
	return group.Wait()
}

// chain makes one task's runs in order, and skips those beyond a limit.
func (e *executor) chain(ctx context.Context, t *Task) error {
	hit := t.Hit
	for _, run := range t.Runs {
		if err := ctx.Err(); err != nil {
			return err
		}
		r := e.stamp
		r.RunID, r.Experiment, r.Instance, r.Algorithm = t.ID(run), t.Experiment, t.Job.Instance.ID, t.Algorithm
		r.Spec = t.Job.Spec
		if hit.skips(run.K) {
			r.Status, r.Limits = results.Skipped, hit.Limits
			r.Detail = fmt.Sprintf("%s at κ=%d", hit.Status, hit.K)
		} else if err := e.measure(ctx, t, &r); err != nil {
			return err
		} else if hitLimit(r.Status) {
			hit = &Hit{r.K, r.Status, r.Limits}
		}
		r.Ended = max(time.Now().UnixMicro(), run.Replaces+1)
		if err := e.record(r); err != nil {
			return err
		}
		e.announce(&r)
		e.meter.Add(1)
	}
	return nil
}

// measure makes the run that r names, and fills in what came of it.
func (e *executor) measure(ctx context.Context, t *Task, r *results.Record) error {
	job := t.Job
	job.K = r.K
	var cpus []int
	if !e.crowded {
		var release func()
		cpus, release = e.cores.Take()
		defer release()
	}
	limits := results.Limits{Seconds: t.Limits.Seconds, Bytes: min(t.Limits.Bytes, e.memory)}
	result, err := supervise.Run(ctx, job, limits, cpus)
	if err != nil {
		return err
	}
	// The record has the manifest's limits. With what happened to be free in
	// their place, every later call would take them for raised.
	r.Outcome, r.Limits = result.Outcome, t.Limits
	r.CPUSeconds, r.WallSeconds = result.CPU.Seconds(), result.Wall.Seconds()
	r.Core, r.Warnings = e.cores.Kind(cpus), result.Disturbed
	if e.crowded {
		r.Warnings = append(r.Warnings, crowdedWarning)
	}
	if r.Status == results.Memout && limits != t.Limits {
		r.Warnings = append(r.Warnings, crampedWarning)
	}
	return nil
}

// announce tells early of what the user may want to stop the campaign for.
func (e *executor) announce(r *results.Record) {
	for _, w := range r.Warnings {
		e.noticeOnce("Warning: " + w + ". The records of the runs concerned say so.")
	}
	if r.Status != results.Error && r.Status != results.Wrong {
		return
	}
	switch n := e.failures.Add(1); {
	case n <= announcedFailures:
		reason, _, _ := strings.Cut(r.Detail, "\n")
		e.meter.Notice(termtable.Safe(fmt.Sprintf("%s, instance %s, %s, κ=%d: %s: %.200s", r.Experiment, r.Instance, r.Algorithm, r.K, r.Status, reason)))
	case n == announcedFailures+1:
		e.meter.Notice("More runs are failing; the report will list them.")
	}
}

func (e *executor) noticeOnce(line string) {
	if _, seen := e.noticed.LoadOrStore(line, true); !seen {
		e.meter.Notice(line)
	}
}
