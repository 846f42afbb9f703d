package command

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/summary"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
	"github.com/kspbench/kspbench/plots"
)

// ReportOptions are the arguments of [Report].
type ReportOptions struct {
	// Dir is the results folder.
	Dir string
	// Style, if set, replaces the style that the manifests give their figures.
	Style string
}

// Report summarises a results folder, writes its figures, tables and
// report, and prints its table. It needs no manifest and no data. It fails,
// after all that, if a run was wrong or ended in an error.
func Report(ctx context.Context, opts ReportOptions, stdout, stderr io.Writer) error {
	if err := checkStyle(opts.Style); err != nil {
		return err
	}
	s, err := summary.Read(opts.Dir)
	if err != nil {
		return err
	}
	if err := render(ctx, s, opts.Dir, opts.Style); err != nil {
		if ctx.Err() != nil {
			fmt.Fprintln(stderr, "Interrupted while rendering. The records are safe; repeat the command to finish.")
		}
		return err
	}
	if err := summary.Print(termtable.Fit(stdout), s); err != nil {
		return err
	}
	if _, onScreen := stderr.(*termtable.Screen); onScreen {
		fmt.Fprintln(stderr)
	}
	report := pointToReport(stderr, opts.Dir)
	if wrong, failed := s.Tally.ByStatus[results.Wrong], s.Tally.ByStatus[results.Error]; wrong+failed > 0 {
		return fmt.Errorf("runs with a wrong answer: %d; runs that failed: %d; %s gives their causes and the commands that repeat them; "+
			"once the cause is mended, run again with --retry error,wrong", wrong, failed, report)
	}
	return nil
}

func checkStyle(style string) error {
	if style != "" && !slices.Contains(results.Styles(), style) {
		return usage.Errorf("--style: %v", suggest.Unknown("style", style, results.Styles()))
	}
	return nil
}

// render writes the outputs of s, in the given style if there is one. It may be
// abandoned at any moment, since each file is replaced atomically.
func render(ctx context.Context, s *results.Summary, dir, style string) error {
	if style != "" {
		for i := range s.Experiments {
			s.Experiments[i].Column = style == results.ColumnStyle
		}
	}
	rendered := make(chan error, 1)
	go func() { rendered <- plots.Render(s, dir) }()
	select {
	case err := <-rendered:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// pointToReport says where the outputs are, and returns the path of the report.
func pointToReport(w io.Writer, dir string) string {
	report := termtable.Safe(filepath.Join(dir, "report.html"))
	fmt.Fprintf(w, "Report: %s, beside figures/, tables/, runs.csv and appendix.tex\n", report)
	return report
}
