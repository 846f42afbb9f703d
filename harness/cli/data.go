package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/internal/usage"
)

const namesHelp = `A download is one of the paper's inputs with its instances and published results.
A NAME is that of a download (NY, random512-10, 20pancake, 15puzzle and so on), a
domain (roadmap, map, pancake, puzzle) for all of its downloads, or "published"
for the results alone. The default is all.`

func dataCommand() *cobra.Command {
	data := &cobra.Command{
		Use:     "data",
		Short:   "List and fetch the paper's inputs and published results",
		Example: "  kspbench data status\n  kspbench data fetch NY map",
		// Without these two, a mistyped subcommand would print help and succeed.
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	data.AddCommand(statusCommand(), fetchCommand())
	return data
}

func statusCommand() *cobra.Command {
	var opts command.DataOptions
	cmd := &cobra.Command{
		Use:               "status [NAME...]",
		Short:             "Show which of the paper's files the data directory holds",
		Long:              "Show which of the paper's files the data directory holds, by their checksums.\n\n" + namesHelp,
		Example:           "  kspbench data status\n  kspbench data status roadmap --data ~/ksp-data",
		ValidArgsFunction: completeDownloads,
		RunE: func(cmd *cobra.Command, names []string) error {
			opts.Names = names
			return command.DataStatus(cmd.Context(), opts, cmd.OutOrStdout())
		},
	}
	addDataFlag(cmd, &opts.Data)
	return cmd
}

func fetchCommand() *cobra.Command {
	var opts command.DataOptions
	cmd := &cobra.Command{
		Use:   "fetch [NAME...]",
		Short: "Fetch the files that the data directory lacks",
		Long: `Fetch the files that the data directory lacks, and check their checksums.
After a failure or an interruption, the same command goes on where it stopped.

` + namesHelp,
		Example:           "  kspbench data fetch NY BAY map\n  kspbench data fetch roadmap --from ~/Downloads",
		ValidArgsFunction: completeDownloads,
		RunE: func(cmd *cobra.Command, names []string) error {
			// An unset shell variable must not turn a local copy into a download.
			if cmd.Flags().Changed("from") && opts.From == "" {
				return usage.Errorf("--from is empty; name a folder or an address, or leave the flag out")
			}
			opts.Names = names
			return command.FetchData(cmd.Context(), opts, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	addDataFlag(cmd, &opts.Data)
	cmd.Flags().StringVar(&opts.From, "from", "", "take the files from this `DIR|URL` alone: a mirror, or files fetched by hand")
	return cmd
}
