package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kspbench/kspbench"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/harness/internal/slurm"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/harness/internal/summary"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// campaign is a results folder that is ready for its runs.
type campaign struct {
	plans []*plan.Plan
	// tasks are outstanding, and in their seeded order.
	tasks []schedule.Task
	// queue has the folder's live Slurm tasks, of which a local run allows none.
	queue  *slurm.Queue
	unlock func()
}

// openCampaign does all that comes before the first run, wherever that is to be
// made: it resolves the manifests, locks the results folder and saves the plans
// there. A dry run does only the first.
func openCampaign(ctx context.Context, known *catalog.Catalog, opts RunOptions, log io.Writer) (_ *campaign, err error) {
	c := &campaign{unlock: func() {}}
	defer func() {
		if err != nil {
			c.unlock()
		}
		if errors.Is(err, context.Canceled) {
			fmt.Fprintln(log, "Interrupted before the first run. Repeat the command to go on.")
		}
	}()
	if err := checkOut(opts.Out); err != nil {
		return nil, err
	}
	retry, err := parseRetry(opts.Retry)
	if err != nil {
		return nil, err
	}
	c.plans, err = opts.load(ctx, known, log)
	if err != nil {
		return nil, err
	}
	chains, err := plan.Select(c.plans, opts.Selection)
	if err != nil {
		return nil, err
	}
	notice := func(line string) { fmt.Fprintln(log, termtable.Safe(line)) }
	dryRun := opts.Slurm != nil && opts.Slurm.DryRun
	if dryRun {
		c.queue, err = slurm.Look(ctx, opts.Out)
	} else {
		err = c.take(ctx, opts, notice)
	}
	if err != nil {
		return nil, err
	}

	// Reading comes first, so that a folder of a newer format is left as it is.
	contents, err := store.Read(opts.Out)
	if err != nil {
		return nil, err
	}
	printNotices(log, "", contents.Notices)
	if !dryRun {
		if err := store.SavePlans(opts.Out, c.plans); err != nil {
			return nil, err
		}
		// Only a claim asks for the published values, so without one the runs go on.
		if err := published.Keep(opts.Out, plan.DataDir(opts.Data), c.plans); err != nil {
			if slices.ContainsFunc(c.plans, func(p *plan.Plan) bool { return len(p.Claims) > 0 }) {
				return nil, err
			}
			notice("The published values are left out: " + err.Error())
		}
	}
	if slices.Contains(retry.Statuses, results.Wrong) {
		if retry.Runs, err = wrongRuns(opts.Out); err != nil {
			return nil, err
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	c.tasks = schedule.Outstanding(chains, contents.Records, retry)
	schedule.Shuffle(c.tasks, opts.Seed)

	kept := schedule.Reused(chains, contents.Records, c.tasks, kspbench.Build())
	fmt.Fprintf(log, "%s to make, %s already recorded in %s.\n", results.Count(schedule.Count(c.tasks), "run"), results.Whole(kept.All), opts.Out)
	if kept.Stale > 0 {
		fmt.Fprintf(log, "Keeping %s of another build than this one (%s); add --retry stale to measure them again.\n", results.Count(kept.Stale, "run"), kspbench.Build())
	}
	if kept.Failed > 0 {
		fmt.Fprintf(log, "Keeping %s that ended in an error; add --retry error to make them again.\n", results.Count(kept.Failed, "run"))
	}
	if kept.Disturbed > 0 {
		fmt.Fprintf(log, "Keeping %s with a warning; add --retry disturbed to make them again.\n", results.Count(kept.Disturbed, "run"))
	}
	return c, nil
}

// take locks the folder, and closes its Slurm tasks that have ended, so that only
// those left in the queue can still add records.
func (c *campaign) take(ctx context.Context, opts RunOptions, notice func(string)) error {
	unlock, err := store.Lock(opts.Out)
	if err != nil {
		return err
	}
	c.unlock = unlock
	if c.queue, err = slurm.Look(ctx, opts.Out); err != nil {
		return err
	}
	if err := c.queue.Idle(); err != nil && opts.Slurm == nil {
		return err
	}
	return c.queue.Settle(notice)
}

func parseRetry(words []string) (schedule.Retry, error) {
	const stale, disturbed = "stale", "disturbed"
	known := []string{stale, disturbed}
	for _, s := range results.Statuses() {
		known = append(known, string(s))
	}
	var retry schedule.Retry
	for _, word := range words {
		switch name := strings.ToLower(strings.TrimSpace(word)); {
		case name == stale:
			retry.Build = kspbench.Build()
		case name == disturbed:
			retry.Disturbed = true
		case slices.Contains(known, name):
			retry.Statuses = append(retry.Statuses, results.Status(name))
		default:
			return retry, usage.Errorf("--retry: %w", suggest.Unknown("status", word, known))
		}
	}
	return retry, nil
}

// wrongRuns includes the runs that are recorded as ok but lose the comparison
// between algorithms.
func wrongRuns(dir string) (map[results.RunID]bool, error) {
	s, err := summary.Read(dir)
	if err != nil {
		return nil, err
	}
	wrong := map[results.RunID]bool{}
	for _, e := range s.Experiments {
		for i := range e.Runs {
			if r := &e.Runs[i]; r.Status == results.Wrong {
				wrong[r.RunID] = true
			}
		}
	}
	return wrong, nil
}
