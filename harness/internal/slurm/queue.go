package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/shell"
	"github.com/kspbench/kspbench/internal/usage"
)

// Queue is the open tasks of a results folder, as Slurm last showed them.
type Queue struct {
	// results is the absolute path of the folder, and shown the user's for it.
	results, shown string
	entries        []entry
	// home is the name of this machine's cluster, once it has been asked for.
	home string
}

type entry struct {
	task
	status
	chains []schedule.Task
}

// status is a line of squeue. It is zero for a task that Slurm does not know:
// one that ended some minutes ago, or was never submitted.
type status struct{ id, state, reason string }

// live reports whether the task may yet do more. It assumes so of a state that it
// does not know.
func (s status) live() bool {
	switch s.state {
	case "", "BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT":
		return false
	}
	return true
}

// live is [status.live], but false for a task whose order is damaged, since nobody
// knows which chains it has.
func (e entry) live() bool { return e.status.live() && len(e.chains) > 0 }

// Look finds out what has become of the open tasks of the results folder dir. It
// changes nothing, and needs Slurm only if there are some.
func Look(ctx context.Context, dir string) (*Queue, error) {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	tasks, err := openTasks(abs)
	if err != nil {
		return nil, usage.Errorf("%s: cannot be read as a results folder: %w", dir, err)
	}
	q := &Queue{results: abs, shown: dir}
	for _, t := range tasks {
		o, err := t.readOrder()
		switch {
		case errors.Is(err, fs.ErrNotExist), isCopy(abs, o.Results):
			// The task has just finished, or works for another folder.
		case err == nil, errors.Is(err, errDamaged):
			q.entries = append(q.entries, entry{task: t, chains: o.Chains})
		default:
			return nil, err
		}
	}
	if err := q.refresh(ctx); err != nil {
		return nil, fmt.Errorf("%s: cannot tell whether its Slurm tasks have ended: %w\nIf you know that they have, delete %s", dir, err, filepath.Join(dir, jobsDir))
	}
	return q, nil
}

func isCopy(dir, original string) bool {
	a, errA := os.Stat(dir)
	b, errB := os.Stat(original)
	return errA == nil && errB == nil && !os.SameFile(a, b)
}

// refresh asks squeue. If that fails, the queue stays as it was.
func (q *Queue) refresh(ctx context.Context) error {
	if len(q.entries) == 0 {
		return nil
	}
	names := map[string][]string{}
	for _, j := range q.jobs() {
		cluster, err := q.clusterOf(ctx, j)
		if err != nil {
			return err
		}
		names[cluster] = append(names[cluster], j.name)
	}
	var table string
	for cluster, names := range names {
		lines, err := callOn(ctx, cluster, "squeue", "--all", "--array", "--states=all", "--noheader", "--name="+strings.Join(names, ","), "--format=%j|%K|%F|%T|%r")
		if err != nil {
			return err
		}
		table += lines + "\n"
	}
	// A line whose index is no number stands for the tasks that never started.
	const others = -1
	statuses := map[task]status{}
	for line := range strings.Lines(table) {
		if f := strings.SplitN(strings.TrimSpace(line), "|", 5); len(f) == 5 {
			index, err := strconv.Atoi(f[1])
			if err != nil {
				index = others
			}
			statuses[task{job{q.results, f[0]}, index}] = status{f[2], f[3], f[4]}
		}
	}
	for i := range q.entries {
		e := &q.entries[i]
		e.status = cmp.Or(statuses[e.task], statuses[task{e.job, others}])
	}
	return nil
}

// jobs lists the jobs of the entries, in which the tasks of each job lie side by
// side.
func (q *Queue) jobs() []job {
	var jobs []job
	for _, e := range q.entries {
		jobs = append(jobs, e.job)
	}
	return slices.Compact(jobs)
}

// Settle closes the tasks that have ended, after which their records are final.
// It is for the holder of the folder's lock, before reading the records.
func (q *Queue) Settle(notice func(string)) error {
	_, err := q.settle(notice)
	return err
}

// settle returns the tasks that ended with work undone.
func (q *Queue) settle(notice func(string)) (unfinished []entry, _ error) {
	for _, e := range q.entries {
		if e.live() {
			continue
		}
		wasOpen, err := e.close()
		if err != nil {
			return nil, err
		}
		if wasOpen {
			unfinished = append(unfinished, e)
		}
	}
	q.entries = slices.DeleteFunc(q.entries, func(e entry) bool { return !e.live() })
	if len(unfinished) > 0 {
		e := unfinished[0]
		notice(fmt.Sprintf("%s ended with runs left to make, such as %s, whose log is %s.", results.Count(len(unfinished), "Slurm task"), e, e.log(e.index)))
	}
	return unfinished, nil
}

func (e entry) String() string {
	if e.state == "" {
		return fmt.Sprintf("task %d of %s", e.index, e.name)
	}
	return fmt.Sprintf("%s_%d (%s)", e.id, e.index, e.state)
}

// describe counts the live tasks and names their jobs. It returns "" for none.
func (q *Queue) describe() string {
	var ids []string
	for _, e := range q.entries {
		if e.live() {
			ids = append(ids, e.id)
		}
	}
	if len(ids) == 0 {
		return ""
	}
	return fmt.Sprintf("%s (job %s)", results.Count(len(ids), "Slurm task"), strings.Join(slices.Compact(ids), ", "))
}

func (q *Queue) cancelCommand() string { return shell.Join("kspbench", "cancel", q.shown) }

// Idle fails if the folder has tasks that are queued or running.
func (q *Queue) Idle() error {
	if live := q.describe(); live != "" {
		return usage.Errorf("%s: in use by %s; add --backend slurm to wait for them, or stop them with `%s`", q.shown, live, q.cancelCommand())
	}
	return nil
}

// unclaimed leaves out the chains that live tasks have. Those are held whole,
// because a run may depend on how the one before it ends.
func (q *Queue) unclaimed(chains []schedule.Task) []schedule.Task {
	held := map[string]bool{}
	for _, e := range q.entries {
		for i := range e.chains {
			held[e.chains[i].Chain] = held[e.chains[i].Chain] || e.live()
		}
	}
	return slices.DeleteFunc(slices.Clone(chains), func(t schedule.Task) bool { return held[t.Chain] })
}

// Cancel ends the folder's tasks, and describes those that were live. It needs
// no lock: a command that is waiting for them finds the mark, and stops.
func (q *Queue) Cancel(ctx context.Context) (string, error) {
	for _, j := range q.jobs() {
		cluster, err := q.clusterOf(ctx, j)
		if err != nil {
			return "", err
		}
		if err := os.WriteFile(j.path(cancelledFile), nil, 0o666); err != nil {
			return "", err
		}
		if _, err := callOn(ctx, cluster, "scancel", "--name="+j.name); err != nil {
			return "", errors.Join(err, os.Remove(j.path(cancelledFile)))
		}
	}
	for _, e := range q.entries {
		if _, err := e.close(); err != nil {
			return "", err
		}
	}
	return q.describe(), nil
}
