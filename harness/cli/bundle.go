package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/command"
)

func mergeCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "merge DIR... --out DIR",
		Short: "Join results folders into one, and write its report",
		Long: `Merge joins results folders, such as those of two machines or two people, and
changes none of them. A run that several have counts once, with the measures of
the first that solved it. If their answers differ, it is wrong.

It exits with status 1 if a run of the result is wrong or failed.`,
		Example:           "  kspbench merge results/desk results/cluster --out results/all",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeFolders(),
		RunE: func(cmd *cobra.Command, dirs []string) error {
			return command.Merge(cmd.Context(), dirs, out, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the results `folder` to add them to")
	must(cmd.MarkFlagRequired("out"))
	must(cmd.MarkFlagDirname("out"))
	return cmd
}

func exportCommand() *cobra.Command {
	var out string
	var anonymous bool
	cmd := &cobra.Command{
		Use:   "export DIR --out FILE.tar.gz",
		Short: "Pack a results folder into an archive to share",
		Long: `Export packs the records and plans of DIR, its manifests and the commands that
repeat them. The archive unpacks into one folder, named as it is, which report,
compare, verify and merge take as a results folder.`,
		Example:           "  kspbench export results/paper --out artifact.tar.gz --anonymous",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFolders(),
		RunE: func(cmd *cobra.Command, args []string) error {
			return command.Export(cmd.Context(), args[0], out, anonymous, cmd.ErrOrStderr())
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the archive `file` to write")
	cmd.Flags().BoolVar(&anonymous, "anonymous", false, "leave out host names, user names and local paths")
	must(cmd.MarkFlagRequired("out"))
	return cmd
}
