package command

import (
	"context"
	"fmt"
	"io"

	"github.com/kspbench/kspbench/harness/internal/compare"
	"github.com/kspbench/kspbench/harness/internal/strict"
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
	// Strict also fails on what was left unchecked.
	Strict bool
	// Verdicts prints the two folders' verdicts on their claims instead.
	Verdicts bool
}

// Compare prints how each point changed from one results folder to another. It
// fails if an answer changed, and on the regressions that FailAbove rules out.
func Compare(ctx context.Context, opts CompareOptions, stdout, stderr io.Writer) error {
	gate, err := opts.check()
	if err != nil {
		return err
	}
	var sides [2]*results.Summary
	for i, dir := range []string{opts.Before, opts.After} {
		if sides[i], err = summary.Read(dir); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		printNotices(stderr, dir+": ", sides[i].Notices)
	}
	if opts.Verdicts {
		return compare.PrintVerdicts(opts.fit(stdout), sides[0], sides[1], opts.Format == "markdown")
	}
	return opts.conclude(compare.New(sides[0], sides[1], gate), stdout)
}

// check validates the options, and returns their gate.
func (o CompareOptions) check() (compare.Gate, error) {
	if o.Format != "markdown" && o.Format != "text" && o.Format != "" {
		return compare.Gate{}, usage.Errorf("--format %q: want text or markdown", o.Format)
	}
	gate, err := compare.ParseGate(o.FailAbove)
	if err != nil {
		return gate, usage.Errorf("--fail-above %q: %w", o.FailAbove, err)
	}
	return gate, nil
}

// fit wraps text, but not Markdown, at the terminal's width.
func (o CompareOptions) fit(stdout io.Writer) io.Writer {
	if o.Format == "markdown" {
		return stdout
	}
	return termtable.Fit(stdout)
}

// conclude prints a comparison, and returns an error unless it passes.
func (o CompareOptions) conclude(c *compare.Comparison, stdout io.Writer) error {
	if err := c.Print(o.fit(stdout), o.Format == "markdown"); err != nil {
		return err
	}
	err := c.Verdict()
	if err != nil {
		err = fmt.Errorf("%s against %s: %w", o.After, o.Before, err)
	}
	unchecked := strict.Error(c.Unchecked())
	switch {
	case !o.Strict || unchecked == nil:
		return err
	case err == nil:
		return unchecked
	}
	// The verdict is quoted and not wrapped. If it were a usage error, wrapping it
	// would turn the exit status 1 of --strict into 2.
	return fmt.Errorf("%s\n%w", err.Error(), unchecked)
}
