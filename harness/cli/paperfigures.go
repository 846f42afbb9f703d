package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/internal/results"
)

func paperFiguresCommand() *cobra.Command {
	var opts command.PaperFiguresOptions
	cmd := &cobra.Command{
		Use:   "paper-figures",
		Short: "Draw the paper's figures and tables from its authors' results",
		Long: `Draw the paper's figures and tables, with the report and the appendix, from the
results that its authors published. It starts no search and needs no graph.

Every output says whose measurements it shows. They go into a folder of their
own, never into one that holds your runs.`,
		Example: "  kspbench data fetch published\n  kspbench paper-figures --out results/published",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return command.PaperFigures(cmd.Context(), opts, cmd.ErrOrStderr())
		},
	}
	cmd.Flags().StringVar(&opts.Out, "out", "results/published", "the `folder` of the outputs")
	must(cmd.MarkFlagDirname("out"))
	addDataFlag(cmd, &opts.Data)
	cmd.Flags().StringVar(&opts.Style, "style", "", "full or column (default full)")
	completeFlag(cmd, "style", results.Styles()...)
	return cmd
}
