package command

import (
	"context"
	"fmt"
	"io"

	"github.com/kspbench/kspbench/harness/internal/compare"
	"github.com/kspbench/kspbench/harness/internal/summary"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// CompareOptions are the arguments of [Compare].
type CompareOptions struct {
	// Before and After are results folders.
	Before, After string
	// Format is "text", which is the default, or "markdown".
	Format string
	// FailAbove, if set, is the largest regression that passes, such as "10%".
	FailAbove string
}

// Compare prints how each point changed from one results folder to another. It
// fails if an answer changed, and on the regressions that FailAbove rules out.
func Compare(ctx context.Context, opts CompareOptions, stdout, stderr io.Writer) error {
	markdown := opts.Format == "markdown"
	if !markdown && opts.Format != "text" && opts.Format != "" {
		return usage.Errorf("--format %q: want text or markdown", opts.Format)
	}
	gate, err := compare.ParseGate(opts.FailAbove)
	if err != nil {
		return usage.Errorf("--fail-above %q: %w", opts.FailAbove, err)
	}
	var sides [2]*results.Summary
	for i, dir := range []string{opts.Before, opts.After} {
		if sides[i], err = summary.Read(dir); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, notice := range sides[i].Notices {
			fmt.Fprintln(stderr, termtable.Safe(dir+": "+notice))
		}
	}
	c := compare.New(sides[0], sides[1], gate)
	if err := c.Print(stdout, markdown); err != nil {
		return err
	}
	if err := c.Verdict(); err != nil {
		return fmt.Errorf("%s against %s: %w", opts.After, opts.Before, err)
	}
	return nil
}
