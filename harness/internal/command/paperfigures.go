package command

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/summary"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// PaperFiguresOptions are the flags of [PaperFigures].
type PaperFiguresOptions struct {
	// Out is the folder to write. Data is the data directory, or empty for the default.
	Out, Data string
	// Style is that of the figures and tables, and empty for the full one.
	Style string
}

// PaperFigures renders the results that the paper's authors published. It starts no
// search and opens no input. Sets whose results are missing are named and left out.
func PaperFigures(ctx context.Context, opts PaperFiguresOptions, stderr io.Writer) error {
	if err := checkStyle(opts.Style); err != nil {
		return err
	}
	if err := checkPaperOut(opts.Out); err != nil {
		return err
	}
	data := plan.DataDir(opts.Data)
	s, err := summary.Published(ctx, data)
	if err != nil {
		return err
	}
	var missing []string
	whole := 0
	for _, e := range s.Experiments {
		if missing = append(missing, e.Missing...); len(e.Missing) == 0 {
			whole++
		}
	}
	fetch := termtable.Safe(plan.FetchCommand(missing, data))
	if whole == 0 {
		return usage.Errorf("%s lacks the published results; to fetch them, run: %s", termtable.Safe(data), fetch)
	}
	if len(missing) > 0 {
		fmt.Fprintf(stderr, "Leaving out %d of the paper's %d sets, whose results are missing. To fetch them: %s\n", len(s.Experiments)-whole, len(s.Experiments), fetch)
	}
	fmt.Fprintf(stderr, "Drawing the authors' %s on %s.\n", results.Count(s.Tally.ByStatus[results.OK], "run"), results.Count(whole, "set"))

	if err := os.MkdirAll(opts.Out, 0o777); err != nil {
		return usage.Errorf("--out %s cannot be written: %w", opts.Out, err)
	}
	marker := results.Attribution + "\nkspbench paper-figures drew them and measured nothing. This is not a results folder.\n"
	if err := os.WriteFile(filepath.Join(opts.Out, publishedMarker), []byte(marker), 0o666); err != nil {
		return usage.Errorf("--out %s cannot be written: %w", opts.Out, err)
	}
	if err := render(ctx, s, opts.Out, opts.Style); err != nil {
		return err
	}
	pointToReport(stderr, opts.Out)
	return nil
}
