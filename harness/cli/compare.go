package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/internal/usage"
)

func compareCommand() *cobra.Command {
	var opts command.CompareOptions
	cmd := &cobra.Command{
		Use:   "compare BEFORE AFTER",
		Short: "Show what changed between two results folders",
		Long: `Show, for each point that two results folders share, the change in time, memory
and expansions, and whether it is more than noise. Runs are matched by content,
not by name.

A changed cost, or an answer that has become wrong, fails the command. With
--fail-above, so does a rise that is above the threshold and beyond noise, and a
run that was ok and no longer is.`,
		Example: `  kspbench compare results/main results/branch
  kspbench compare results/main results/branch --fail-above 10% --format markdown`,
		Args:              cobra.ExactArgs(2),
		ValidArgsFunction: completeFolders(),
		RunE: func(cmd *cobra.Command, args []string) error {
			// An unset variable in a CI script must not switch the gate off.
			if cmd.Flags().Changed("fail-above") && opts.FailAbove == "" {
				return usage.Errorf("--fail-above is empty: want a percentage, such as 10%%")
			}
			opts.Before, opts.After = args[0], args[1]
			return command.Compare(cmd.Context(), opts, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	cmd.Flags().StringVar(&opts.Format, "format", "text", "the output's `format`: text or markdown")
	cmd.Flags().StringVar(&opts.FailAbove, "fail-above", "", "fail on a regression above this `percentage`, such as 10%")
	completeFlag(cmd, "format", "text", "markdown")
	return cmd
}
