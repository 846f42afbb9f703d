package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/internal/results"
)

func reportCommand() *cobra.Command {
	var opts command.ReportOptions
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Render the figures, tables and report of a results folder again",
		Long: `Report renders what DIR holds: figures/, tables/, runs.csv, appendix.tex and
report.html. It needs no manifest and no data, and starts no search. It takes no
lock, so it also shows how far a running campaign has come.

With --style column, figures and tables fit one column of a two-column paper.
Each figure is then also a PDF, and has its title and notes in a caption file.

It exits with status 1 if a run gave a wrong answer or failed.`,
		Example:           "  kspbench report results/local\n  kspbench report results/local --style column",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFolders(),
		RunE: func(cmd *cobra.Command, args []string) error {
			opts.Dir = args[0]
			return command.Report(cmd.Context(), opts, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	cmd.Flags().StringVar(&opts.Style, "style", "", "full or column (default: as the manifests say)")
	completeFlag(cmd, "style", results.Styles()...)
	return cmd
}
