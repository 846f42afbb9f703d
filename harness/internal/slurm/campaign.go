// Package slurm makes a campaign's runs on a Slurm cluster, as job arrays that
// share the results folder. There it keeps:
//
//	slurm/kspbench-<digest>   the program that the tasks run
//	slurm/<job>/job.sh        the script of one job array
//	slurm/<job>/cluster       the cluster that has it
//	slurm/<job>/<i>.json      the order of task i: its chains, until it has ended
//	slurm/<job>/<i>.owner     names the one attempt at task i that may record
//	slurm/<job>/<i>.log       what its attempts printed
//
// The records alone say what is done. Slurm is asked only whether a task may yet
// do more, and a task is closed before its chains go to another.
//
// A task here is Slurm's. What package schedule calls a task is a chain here.
//
// The run command calls [Look] for the folder's [Queue] and then [Campaign.Run]. On a
// node, each task calls [Attempt].
package slurm

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/progress"
	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

const (
	// fruitlessRounds is how often in a row the tasks may all end with nothing recorded.
	fruitlessRounds = 3
	// Each look at the queue burdens the controller, so they grow rarer.
	shortestPoll = 500 * time.Millisecond
	longestPoll  = 30 * time.Second
	// quotedLines is how much of a log goes into an error.
	quotedLines = 30
)

// Campaign is one command's dealings with the cluster.
type Campaign struct {
	// Queue was settled before the outstanding chains were worked out.
	Queue *Queue
	// Manifests has the options of each chain's manifest, by the chain's ID.
	// Flags amend them.
	Manifests map[string]plan.Slurm
	Flags     plan.Slurm
	// Tasks is how many to submit at most, and Throttle how many of an array may
	// run at a time. Either may be 0.
	Tasks, Throttle int
	Log             io.Writer

	// following is set once the command waits for its tasks.
	following bool
}

func (c *Campaign) optionsOf(chain string) options { return merge(c.Manifests[chain], c.Flags) }

// Run submits the chains that no live task has. Unless it is to detach, it then
// waits for all tasks of the folder and submits what they leave undone, until
// nothing is. It reports whether that point was reached. Tasks outlive it,
// however it ends.
func (c *Campaign) Run(ctx context.Context, chains []schedule.Task, detach bool) (done bool, err error) {
	if live := c.Queue.describe(); live != "" {
		fmt.Fprintf(c.Log, "Attached to %s.\n", live)
	}
	if err = c.submit(ctx, chains); err == nil && !detach {
		err = c.follow(ctx, chains)
	}
	live := c.Queue.describe()
	if live != "" {
		fmt.Fprintf(c.Log, "Leaving %s queued or running. Repeat the command to attach and to get the report, or stop them with `%s`.\n", live, c.Queue.cancelCommand())
	}
	return err == nil && live == "", err
}

// follow waits for the tasks and submits what they leave undone, in rounds. It ends,
// because each round either leaves fewer runs or counts towards fruitlessRounds.
func (c *Campaign) follow(ctx context.Context, chains []schedule.Task) error {
	c.following = true
	for fruitless := 0; len(c.Queue.entries) > 0; {
		jobs := c.Queue.jobs()
		unfinished, err := c.wait(ctx)
		if err != nil {
			return err
		}
		contents, err := store.Read(c.Queue.results)
		if err != nil {
			return err
		}
		before := schedule.Count(chains)
		chains = schedule.Resume(chains, contents.Records)
		left := schedule.Count(chains)
		if fruitless++; left < before {
			fruitless = 0
		}
		switch {
		case left == 0:
			return nil
		case cancelled(jobs, unfinished):
			return fmt.Errorf("the campaign was cancelled with %s left to make; repeat the command to go on", results.Count(left, "run"))
		case fruitless == fruitlessRounds:
			return fmt.Errorf("%s left to make, and %d submissions in a row recorded none%s", results.Count(left, "run"), fruitless, evidence(unfinished))
		}
		if err := c.submit(ctx, chains); err != nil {
			return err
		}
	}
	return nil
}

// wait shows progress until every task has ended, and returns those that did
// not finish.
func (c *Campaign) wait(ctx context.Context) (unfinished []entry, _ error) {
	var labels []string
	total := 0
	for _, e := range c.Queue.entries {
		labels, total = append(labels, e.label()), total+schedule.Count(e.chains)
	}
	tally := store.NewTally(c.Queue.results, labels)
	meter := progress.StartRuns(c.Log, total-tally.Added())
	defer meter.Stop()
	noticed := map[string]bool{}
	noticeOnce := func(line string) {
		if !noticed[line] {
			noticed[line] = true
			meter.Notice(termtable.Safe(line))
		}
	}

	for began := time.Now(); len(c.Queue.entries) > 0; meter.Add(tally.Added()) {
		if err := pause(ctx, min(max(time.Since(began)/10, shortestPoll), longestPoll)); err != nil {
			return nil, err
		}
		if err := c.Queue.refresh(ctx); err != nil {
			if ctx.Err() == nil {
				noticeOnce(fmt.Sprintf("squeue failed, which says nothing of the tasks, so the wait goes on: %v", err))
			}
			continue
		}
		ended, err := c.Queue.settle(noticeOnce)
		if err != nil {
			return nil, err
		}
		unfinished = append(unfinished, ended...)
		for _, e := range c.Queue.entries {
			if why := e.heldUp(); why != "" {
				noticeOnce(why)
			}
		}
	}
	return unfinished, nil
}

// heldUp says why a task waits, if that is for more than its turn.
func (s status) heldUp() string {
	switch s.state {
	case "SPECIAL_EXIT", "REQUEUE_HOLD", "RESV_DEL_HOLD":
		return fmt.Sprintf("Job %s has a task that is held (%s, %s); `scontrol release %[1]s` lets it go on.", s.id, s.state, s.reason)
	case "SUSPENDED", "STOPPED":
		return fmt.Sprintf("Job %s has a task that is %s.", s.id, s.state)
	case "PENDING":
		if !slices.Contains([]string{"None", "Priority", "Resources", "BeginTime", "JobArrayTaskLimit"}, s.reason) {
			return fmt.Sprintf("Job %s is waiting: %s.", s.id, s.reason)
		}
	}
	return ""
}

// cancelled reports whether somebody wanted these jobs to stop, in which case it
// is not for a waiting command to submit them again.
func cancelled(jobs []job, unfinished []entry) bool {
	for _, j := range jobs {
		if _, err := os.Stat(j.path(cancelledFile)); err == nil {
			return true
		}
	}
	for _, e := range unfinished {
		if e.state == "CANCELLED" {
			return true
		}
	}
	return false
}

// evidence quotes the end of a failed task's log.
func evidence(unfinished []entry) string {
	if len(unfinished) == 0 {
		return ""
	}
	e := unfinished[0]
	log, err := os.ReadFile(e.log(e.index))
	if err != nil {
		return fmt.Sprintf("; %s left no log, so see that every node can write to %s", e, e.results)
	}
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(log), "\t", "    ")), "\n")
	text := fmt.Sprintf("; the log of %s, %s, ends:", e, e.log(e.index))
	for _, line := range lines[max(len(lines)-quotedLines, 0):] {
		text += "\n  " + termtable.Safe(line)
	}
	return text
}
