package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/command"
)

func initCommand(known *catalog.Catalog) *cobra.Command {
	return &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write the embedded manifests, to start from",
		Long: `Write the short manifests, the smoke test's, the paper's and their JSON Schema
into DIR, which is ./experiments by default. No file is overwritten.`,
		Example: `  kspbench init mine
  kspbench run mine/roadmap.yaml`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolders(),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := "experiments"
			if len(args) > 0 {
				dir = args[0]
			}
			return command.Init(known, dir, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
}
