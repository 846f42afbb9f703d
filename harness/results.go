package harness

import (
	"context"
	"io"

	"github.com/kspbench/kspbench/harness/internal/command"
)

// Report summarises the results folder dir, writes its figures, tables and
// report, and prints its table. It needs no manifest and no data. It fails,
// after all that, if a run was wrong or ended in an error.
func Report(ctx context.Context, dir string, stdout, stderr io.Writer) error {
	return command.Report(ctx, command.ReportOptions{Dir: dir}, stdout, stderr)
}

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
	return command.Compare(ctx, command.CompareOptions{Before: opts.Before, After: opts.After, Format: opts.Format, FailAbove: opts.FailAbove}, stdout, stderr)
}

// VerifyOptions are the settings of [Verify].
type VerifyOptions struct {
	// Dir is the results folder.
	Dir string
	// Data is the data directory; empty means $KSPBENCH_DATA, else ./data.
	Data string
}

// Verify holds the costs recorded in a results folder to those that the paper's
// authors published. It fails if one differs, and if none could be compared.
func Verify(ctx context.Context, opts VerifyOptions, stdout, stderr io.Writer) error {
	return command.Verify(ctx, command.VerifyOptions(opts), stdout, stderr)
}
