package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/command"
)

func completeFlag(cmd *cobra.Command, name string, choices ...string) {
	must(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

func completeFolders() cobra.CompletionFunc {
	return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
}

func completeManifests() cobra.CompletionFunc {
	return cobra.FixedCompletions([]string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt)
}

func completeDownloads(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	return command.DataNames(), cobra.ShellCompDirectiveNoFileComp
}
