package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/command"
)

func planCommand(known *catalog.Catalog) *cobra.Command {
	var opts command.PlanOptions
	cmd := &cobra.Command{
		Use:   "plan [MANIFEST...]",
		Short: "Validate manifests, and show what is done and what is left",
		Long: `Validate manifests and their inputs, and show the runs of each experiment: how many
are recorded in --out, how long the rest should take, and what data is missing.

A folder stands for the manifests in it. With no manifest, the short embedded ones
are taken. Nothing is run, and missing data is an error only with --strict.`,
		Example: `  kspbench plan
  kspbench plan experiments/paper --experiment roadmap/unit --instances 5`,
		ValidArgsFunction: completeManifests(),
		RunE: func(cmd *cobra.Command, args []string) error {
			opts.Manifests = args
			return command.Plan(cmd.Context(), known, opts, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	addFolderFlags(cmd, &opts.Out, &opts.Data)
	addSelectionFlags(cmd, &opts.Selection)
	cmd.Flags().BoolVar(&opts.Strict, "strict", false, "fail if data is missing, or a stand-in takes its place")
	addOnePassFlag(cmd, &opts.Force)
	return cmd
}
