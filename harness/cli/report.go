package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/command"
)

func reportCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "report DIR",
		Short: "Render the figures, tables and report of a results folder again",
		Long: `Report renders what DIR holds: figures/, tables/, runs.csv, appendix.tex and
report.html. It needs no manifest and no data, and starts no search. It takes no
lock, so it also shows how far a running campaign has come.

It exits with status 1 if a run gave a wrong answer or failed.`,
		Example:           "  kspbench report results/local",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFolders(),
		RunE: func(cmd *cobra.Command, args []string) error {
			return command.Report(cmd.Context(), args[0], cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
}
