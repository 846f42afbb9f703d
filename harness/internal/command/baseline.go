package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"time"

	"github.com/kspbench/kspbench/harness/internal/baseline"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/compare"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/harness/internal/summary"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// BaselineOptions say what [CompareBaseline] measures.
type BaselineOptions struct {
	// Out gets a results folder for each build: before and after.
	PlanOptions
	// Program is the other build.
	Program string
	// Budget is the most time to spend on measuring.
	Budget time.Duration
	// Jobs is the most workers at a time; 0 means one for each physical core.
	Jobs int
}

// CompareBaseline measures another build and this one in turns, until every change is
// decided or the budget ends, and then does as [Compare] does. It ignores opts.Before
// and opts.After, since both folders are in b.Out.
func CompareBaseline(ctx context.Context, known *catalog.Catalog, b BaselineOptions, opts CompareOptions, stdout, stderr io.Writer) error {
	gate, err := opts.check()
	switch {
	case err != nil:
		return err
	case b.Budget <= 0:
		return usage.Errorf("--budget %s: want a positive time, such as 90s or 10m", b.Budget)
	}
	if err := cmp.Or(checkJobs(b.Jobs), checkOut(b.Out)); err != nil {
		return err
	}
	opts.Before, opts.After = filepath.Join(b.Out, "before"), filepath.Join(b.Out, "after")
	before, err := baseline.Other(ctx, b.Program, opts.Before)
	if err != nil {
		return err
	}
	b.Out = opts.After
	plans, chains, err := b.turns(ctx, known, stderr)
	if err != nil {
		return err
	}
	for _, dir := range []string{opts.Before, opts.After} {
		unlock, err := baseline.Claim(dir)
		if err != nil {
			return err
		}
		defer unlock()
	}
	if err := before.Prepare(ctx, b.Manifests, plan.DataDir(b.Data)); err != nil {
		return err
	}
	after := baseline.Own(opts.After)
	contest, err := baseline.New(before, after, chains, b.Jobs)
	if err != nil {
		return err
	}
	fmt.Fprintf(stderr, "Measuring build %s (%s) and this one, %s, in turns, for at most %s.\n", before.Build, termtable.Safe(b.Program), after.Build, b.Budget)
	look := func() (*compare.Comparison, error) { return compareRounds(plans, contest.Rounds, opts, gate) }
	c, whole, err := takeTurns(ctx, contest, b.Budget, look, stderr)
	if err := errors.Join(err, contest.Close()); err != nil {
		return err
	}
	err = opts.conclude(c, stdout)
	if !whole && (err == nil || usage.Is(err)) {
		return usage.Errorf("the budget of %s ended before every run was made once; raise --budget, or take a smaller manifest", b.Budget)
	}
	return err
}

// turns resolves the manifests into the chains that two builds can differ on.
func (b BaselineOptions) turns(ctx context.Context, known *catalog.Catalog, log io.Writer) ([]*plan.Plan, []plan.Chain, error) {
	plans, err := b.load(ctx, known, log)
	if err != nil {
		return nil, nil, err
	}
	for e := range plan.Experiments(plans) {
		for j := range e.Algorithms {
			// The builds take turns at each run, so no sweep is made in one pass.
			e.Algorithms[j].Spec.Sweep = ""
		}
	}
	chains, err := plan.Select(plans, b.Selection)
	if err != nil {
		return nil, nil, err
	}
	all := len(chains)
	if chains = slices.DeleteFunc(chains, func(c plan.Chain) bool { return c.Algorithm.External != nil }); len(chains) < all {
		fmt.Fprintln(log, "External solvers are left out, since both builds would start the same program.")
	}
	return plans, chains, nil
}

// takeTurns makes rounds of the runs that are still open, and returns the last
// comparison. whole is false if the budget did not even last for the first round.
func takeTurns(ctx context.Context, contest *baseline.Contest, budget time.Duration, look func() (*compare.Comparison, error), log io.Writer) (_ *compare.Comparison, whole bool, _ error) {
	began := time.Now()
	budgeted, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	wanted := func(results.RunID) bool { return true }
	for {
		var err error
		for next := stats.NextLook(contest.Rounds); err == nil && contest.Rounds < next; {
			err = contest.Round(budgeted, wanted)
		}
		spent := errors.Is(err, context.DeadlineExceeded)
		if err != nil && !spent {
			return nil, false, err
		}
		c, err := look()
		if err != nil {
			return nil, false, err
		}
		open := c.Open()
		fmt.Fprintf(log, "Round %d, after %s: %s still open.\n", contest.Rounds, time.Since(began).Round(100*time.Millisecond), results.Count(len(open), "run"))
		if spent || len(open) == 0 {
			return c, !spent || contest.Rounds > 1, nil
		}
		wanted = func(id results.RunID) bool { return open[id] }
	}
}

// compareRounds saves the plans in both folders with one repetition for each round,
// and compares the folders.
func compareRounds(plans []*plan.Plan, rounds int, opts CompareOptions, gate compare.Gate) (*compare.Comparison, error) {
	for e := range plan.Experiments(plans) {
		e.Repetitions = rounds
	}
	var sides [2]*results.Summary
	for i, dir := range []string{opts.Before, opts.After} {
		err := store.SavePlans(dir, plans)
		if err == nil {
			sides[i], err = summary.Read(dir)
		}
		if err != nil {
			return nil, err
		}
	}
	return compare.InTurns(sides[0], sides[1], gate), nil
}
