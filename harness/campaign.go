package harness

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/kspbench/kspbench"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// openCampaign does all that comes before the first run, wherever that is to be
// made: it resolves the manifests, locks the results folder and saves the plans
// there. It returns the outstanding tasks in their seeded order.
func openCampaign(ctx context.Context, opts RunOptions, log io.Writer) (tasks []schedule.Task, unlock func(), err error) {
	if opts.Out == "" {
		return nil, nil, usage.Errorf("--out is empty; name a folder for the results")
	}
	retry, err := parseRetry(opts.Retry)
	if err != nil {
		return nil, nil, err
	}
	plans, err := plan.Load(ctx, plan.Request{Manifests: opts.Manifests, Data: plan.DataDir(opts.Data), Cache: plan.CacheDir(opts.Out), Notices: log})
	if err != nil {
		return nil, nil, err
	}
	chains, err := plan.Select(plans, opts.Selection)
	if err != nil {
		return nil, nil, err
	}
	release, err := store.Lock(opts.Out)
	if err != nil {
		return nil, nil, err
	}
	defer func() {
		if err != nil {
			release()
		}
	}()

	// Reading comes first, so that a folder of a newer format is left as it is.
	contents, err := store.Read(opts.Out)
	if err != nil {
		return nil, nil, err
	}
	for _, notice := range contents.Notices {
		fmt.Fprintln(log, termtable.Safe(notice))
	}
	if err := store.SavePlans(opts.Out, plans); err != nil {
		return nil, nil, err
	}
	if err := published.Keep(opts.Out, plan.DataDir(opts.Data), plans); err != nil {
		return nil, nil, err
	}
	if slices.Contains(retry.Statuses, results.Wrong) {
		if retry.Runs, err = wrongRuns(opts.Out); err != nil {
			return nil, nil, err
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	tasks = schedule.Outstanding(chains, contents.Records, retry)
	schedule.Shuffle(tasks, opts.Seed)

	kept, stale := schedule.Reused(chains, contents.Records, tasks, kspbench.Build())
	fmt.Fprintf(log, "%s to make, %s already recorded in %s.\n", countRuns(schedule.Count(tasks)), humanize.Comma(int64(kept)), opts.Out)
	if stale > 0 {
		fmt.Fprintf(log, "Keeping %s of another build than this one (%s); add --retry stale to measure them again.\n", countRuns(stale), kspbench.Build())
	}
	return tasks, release, nil
}

func parseRetry(words []string) (schedule.Retry, error) {
	const stale = "stale"
	known := []string{stale}
	for _, s := range []results.Status{results.Error, results.Wrong, results.Timeout, results.Memout, results.Skipped, results.OK} {
		known = append(known, string(s))
	}
	var retry schedule.Retry
	for _, word := range words {
		switch name := strings.ToLower(strings.TrimSpace(word)); {
		case name == stale:
			retry.Build = kspbench.Build()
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
	s, err := Summarise(dir)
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

func countRuns(n int) string {
	return humanize.Comma(int64(n)) + " " + english.PluralWord(n, "run", "")
}
