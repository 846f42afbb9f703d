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

	"github.com/dustin/go-humanize"
	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/kspbench/kspbench"
	"github.com/kspbench/kspbench/harness/internal/machine"
	"github.com/kspbench/kspbench/harness/internal/progress"
	"github.com/kspbench/kspbench/harness/internal/store"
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
	// machine, build and host are the same in every record.
	machine, build, host string
	record               func(results.Record) error
	meter                *progress.Meter
	cores                *machine.Cores
	crowded              bool
	// memory is what all workers may take together.
	memory int64

	noticed  sync.Map
	failures atomic.Int64
	// repeated counts the attempts that were thrown away as disturbed.
	repeated atomic.Int64
	// fault is the first [supervise.ErrFault].
	fault atomic.Pointer[error]
}

// Execute makes the tasks' runs on this machine, and appends each to a new
// record file in the results folder dir as it ends. It takes no lock.
//
// Heats start in their order, while their memory limits fit together and at most
// jobs at a time; 0 means one for each physical core. Progress and notices go to
// log. Execute returns how many runs it recorded, also if it fails or ctx ends;
// the runs then in hand are not recorded. Nor are those that meet a
// [supervise.ErrFault], which it returns once the others are made.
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
	heats := Heats(tasks)
	jobs = max(min(cmp.Or(jobs, e.cores.Default()), len(heats)), 1)
	e.crowded = jobs > e.cores.Count()
	m := machine.Describe()
	e.machine, e.build = m.ID, kspbench.Build()
	e.host, _ = os.Hostname()

	var err error
	if e.memory, err = machine.Memory(); err != nil {
		return 0, err
	}
	if err := store.SaveMachine(dir, m); err != nil {
		return 0, err
	}
	e.meter = progress.StartRuns(log, Count(tasks))
	if notice := e.cores.Notice(jobs); notice != "" {
		e.meter.Notice(notice)
	}
	err = e.dispatch(ctx, heats, jobs)
	if n := int(e.repeated.Load()); n > 0 {
		e.meter.Notice(results.Count(n, "disturbed attempt") + " had to be made again.")
	}
	if fault := e.fault.Load(); err == nil && fault != nil {
		err = *fault
	}
	return e.meter.Stop(), err
}

func (e *executor) dispatch(ctx context.Context, heats []Heat, jobs int) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	memory := semaphore.NewWeighted(e.memory)
	for _, h := range heats {
		share := min(h.Bytes(), e.memory)
		if err := memory.Acquire(ctx, share); err != nil {
			return cmp.Or(group.Wait(), err)
		}
		limit, free := humanize.IBytes(uint64(h.Bytes())), humanize.IBytes(uint64(e.memory))
		switch fit := e.memory / max(h.Bytes(), 1); {
		case fit == 0:
			e.noticeOnce(fmt.Sprintf("A memory limit of %s is more than this machine has free; such runs go alone, under %s.", limit, free))
		case fit < int64(jobs):
			e.noticeOnce(fmt.Sprintf("With %s free, runs limited to %s go %d at a time, not %d; lower the limit to use more cores.", free, limit, fit, jobs))
		}
		group.Go(func() error {
			defer memory.Release(share)
			return e.heat(ctx, h)
		})
	}
	return group.Wait()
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
		e.meter.Notice(termtable.Safe(fmt.Sprintf("%s: %s: %.200s", r.Label(r.Experiment), r.Status, reason)))
	case n == announcedFailures+1:
		e.meter.Notice("More runs are failing; the report will list them.")
	}
}

func (e *executor) noticeOnce(line string) {
	if _, seen := e.noticed.LoadOrStore(line, true); !seen {
		e.meter.Notice(line)
	}
}
