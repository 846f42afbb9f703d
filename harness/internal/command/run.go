package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/harness/internal/supervise"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// RunOptions are the arguments and flags of the run command.
type RunOptions struct {
	PlanOptions
	// Jobs is the most workers at a time; 0 means one for each physical core.
	Jobs int
	// Seed picks the order of the chains.
	Seed uint64
	// Retry lists the statuses whose runs are made again. "stale" stands for
	// the runs that another build measured.
	Retry []string
	// Slurm, if set, has the runs made on a cluster. Jobs then bounds the running
	// tasks of each array, unless it is 0.
	Slurm *SlurmOptions
}

// Run makes the runs that opts.Out does not hold yet, and then calls [Report]
// while the folder is still locked. It makes no report after a dry run, or if it
// leaves tasks to a cluster.
//
// Workers are processes of the running program, so that must call [Serve].
func Run(ctx context.Context, known *catalog.Catalog, opts RunOptions, stdout, stderr io.Writer) error {
	if err := checkJobs(opts.Jobs); err != nil {
		return err
	}
	if opts.Slurm != nil {
		return runOnCluster(ctx, known, opts, stdout, stderr)
	}
	c, err := openCampaign(ctx, known, opts, stderr)
	if err != nil {
		return err
	}
	defer c.unlock()
	if tasks := c.tasks; len(tasks) > 0 {
		// The records that were read are memory that workers can use.
		debug.FreeOSMemory()
		began := time.Now()
		done, err := execute(ctx, known, opts, tasks, stderr)
		if errors.Is(err, context.Canceled) {
			fmt.Fprintf(stderr, "Interrupted after %d of %s, which %s keeps. %s\n", done, results.Count(schedule.Count(tasks), "run"), opts.Out, howToGoOn(opts.Retry))
		}
		if err != nil {
			return err
		}
		fmt.Fprintf(stderr, "Recorded %s in %s.\n", results.Count(done, "run"), time.Since(began).Round(100*time.Millisecond))
	}
	return c.conclude(ctx, opts, stdout, stderr)
}

func checkJobs(jobs int) error {
	if jobs < 0 {
		return usage.Errorf("--jobs %d: the number of workers cannot be negative", jobs)
	}
	return nil
}

// execute makes the tasks' runs. After a fault it prepares the inputs again, which
// mends a cache that was deleted, and goes on for as long as that helps.
func execute(ctx context.Context, known *catalog.Catalog, opts RunOptions, tasks []schedule.Task, log io.Writer) (done int, _ error) {
	for again := false; ; again = true {
		n, fault := schedule.Execute(ctx, opts.Out, tasks, opts.Jobs, log)
		if done += n; !errors.Is(fault, supervise.ErrFault) {
			return done, fault
		}
		said := termtable.Safe(fault.Error())
		if again && n == 0 {
			return done, fmt.Errorf("%s\nThat is no result of the algorithm, so nothing is recorded for %s. Mend the cause and repeat the command", said, results.Count(schedule.Count(tasks), "run"))
		}
		fmt.Fprintf(log, "%s\nPreparing the inputs again, and going on.\n", said)
		if _, err := opts.load(ctx, known, io.Discard); err != nil {
			return done, err
		}
		contents, err := store.Read(opts.Out)
		if err != nil {
			return done, err
		}
		tasks = schedule.Resume(tasks, contents.Records)
	}
}

func howToGoOn(retry []string) string {
	if len(retry) > 0 {
		return "Repeat the command to go on; without --retry, no recorded run is made again."
	}
	return "Repeat the command to go on."
}
