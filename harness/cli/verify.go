package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/command"
)

func verifyCommand() *cobra.Command {
	var opts command.VerifyOptions
	cmd := &cobra.Command{
		Use:   "verify DIR",
		Short: "Compare the recorded costs with those that the paper's authors published",
		Long: `Compare the costs recorded in DIR with those that the paper's authors published:
BELA0's where there is one, else BELA*'s. Runs are matched by their input, start
and goal, not by name. Where the published algorithms disagree among themselves,
their costs are listed with ours beside them.

The exit status is 1 if a cost differs, and 2 if none could be compared.`,
		Example:           "  kspbench data fetch published\n  kspbench verify results/local",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFolders(),
		RunE: func(cmd *cobra.Command, args []string) error {
			opts.Dir = args[0]
			return command.Verify(cmd.Context(), opts, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	addDataFlag(cmd, &opts.Data)
	return cmd
}
