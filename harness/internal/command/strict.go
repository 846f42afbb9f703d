package command

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/strict"
	"github.com/kspbench/kspbench/harness/internal/summary"
	"github.com/kspbench/kspbench/internal/results"
)

// conclude calls [Report], and under --strict also fails on what the command left
// unchecked. What other manifests have put in the folder is not held against it.
func (c *campaign) conclude(ctx context.Context, opts RunOptions, stdout, stderr io.Writer) error {
	reported := Report(ctx, ReportOptions{Dir: opts.Out}, stdout, stderr)
	if !opts.Strict || ctx.Err() != nil {
		return reported
	}
	s, err := summary.Read(opts.Out)
	if err != nil {
		return err
	}
	// The selection was checked as the campaign opened.
	experiments, _ := opts.Selection.Keep(c.plans)
	chains, _ := plan.Select(c.plans, opts.Selection)
	selected := map[results.RunID]bool{}
	for _, chain := range chains {
		for _, k := range chain.Ks {
			selected[results.RunID{Chain: chain.ID, K: k}] = true
		}
	}
	runs := strict.Runs(s, func(r *results.Run) bool { return selected[results.RunID{Chain: r.Chain, K: r.K}] })
	claims := slices.DeleteFunc(s.Claims, func(j results.Judgement) bool {
		return !slices.ContainsFunc(c.plans, func(p *plan.Plan) bool { return p.Key == j.Plan })
	})
	return errors.Join(reported, strict.Error(slices.Concat(strict.Planned(experiments), runs, strict.Claims(claims))))
}
