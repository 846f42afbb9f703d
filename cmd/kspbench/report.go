package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/plots"
)

func reportCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "report DIR",
		Short: "Render the figures, tables and report of a results folder again",
		Long: `Report renders what DIR holds: figures/, tables/, runs.csv, appendix.tex and
report.html. It needs no manifest and no data, and starts no search. It takes no
lock, so it also shows how far a running campaign has come.

It exits with status 1 if a run gave a wrong answer or failed.`,
		Example: "  kspbench report results/local",
		Args:    cobra.ExactArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return render(cmd, args[0]) },
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
	}
}

// render summarises dir, writes its outputs and prints its table. It fails,
// after all that, if a run was wrong or ended in an error.
func render(cmd *cobra.Command, dir string) error {
	summary, err := harness.Summarise(dir)
	if err != nil {
		return err
	}
	// Rendering may be abandoned at any moment, since each file is replaced atomically.
	rendered := make(chan error, 1)
	go func() { rendered <- plots.Render(summary, dir) }()
	select {
	case err = <-rendered:
	case <-cmd.Context().Done():
		fmt.Fprintln(cmd.ErrOrStderr(), "Interrupted while rendering. The records are safe; repeat the command to finish.")
		err = cmd.Context().Err()
	}
	if err != nil {
		return err
	}
	if err := harness.PrintSummary(cmd.OutOrStdout(), summary); err != nil {
		return err
	}
	report := termtable.Safe(filepath.Join(dir, "report.html"))
	fmt.Fprintf(cmd.ErrOrStderr(), "Report: %s, beside figures/, tables/, runs.csv and appendix.tex\n", report)
	if wrong, failed := summary.Tally.ByStatus[results.Wrong], summary.Tally.ByStatus[results.Error]; wrong+failed > 0 {
		return fmt.Errorf("runs with a wrong answer: %d; runs that failed: %d; %s gives their causes and the commands that repeat them", wrong, failed, report)
	}
	return nil
}
