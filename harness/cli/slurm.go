package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/usage"
)

// addBackendFlags adds --backend and the flags for Slurm. The function that it
// returns reads them, and gives nil for the local backend.
func addBackendFlags(cmd *cobra.Command) func() (*command.SlurmOptions, error) {
	backends := []string{"local", "slurm"}
	backend := cmd.Flags().String("backend", "local", "`where` the runs are made: local or slurm")
	completeFlag(cmd, "backend", backends...)

	var opts command.SlurmOptions
	flags := pflag.NewFlagSet("slurm", pflag.ContinueOnError)
	flags.StringVar(&opts.Partition, "partition", "", "the `name` of the partition")
	flags.StringVar(&opts.Account, "account", "", "the `name` of the account")
	flags.StringVar(&opts.QoS, "qos", "", "the `name` of the quality of service")
	flags.StringVar(&opts.Constraint, "constraint", "", "the `features` that a node must have")
	flags.StringArrayVar(&opts.Options, "sbatch-option", nil, "a further `option` of sbatch, such as --mail-type=END; may be repeated")
	flags.Var(wholeFlag(&opts.Tasks, 0), "tasks", "submit at most `n` tasks (default: by the amount of work, up to 500)")
	flags.BoolVar(&opts.Detach, "detach", false, "return once the tasks are queued")
	flags.BoolVar(&opts.DryRun, "dry-run", false, "show the sbatch commands and scripts, and submit nothing")
	flags.VisitAll(func(f *pflag.Flag) {
		f.Annotations = map[string][]string{groupKey: {"Slurm flags, with --backend slurm:"}}
	})
	cmd.Flags().AddFlagSet(flags)

	return func() (_ *command.SlurmOptions, err error) {
		switch *backend {
		case "slurm":
			return &opts, nil
		case "local":
			flags.VisitAll(func(f *pflag.Flag) {
				if f.Changed {
					err = usage.Errorf("--%s is for a cluster; add --backend slurm, or leave it out", f.Name)
				}
			})
			return nil, err
		}
		return nil, usage.Errorf("--backend: %w", suggest.Unknown("backend", *backend, backends))
	}
}

func cancelCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "cancel DIR",
		Short: "Cancel the Slurm tasks of a results folder",
		Long: `Cancel ends the queued and running Slurm tasks of the results folder DIR, and
stops a run command that is waiting for them. The recorded runs are kept, and
run goes on from them, on the cluster or locally.`,
		Example: "  kspbench cancel results/paper",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return command.Cancel(cmd.Context(), args[0], cmd.ErrOrStderr())
		},
		ValidArgsFunction: completeFolders(),
	}
}
