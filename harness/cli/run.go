package cli

import (
	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/command"
)

func runCommand(known *catalog.Catalog) *cobra.Command {
	var opts command.RunOptions
	cmd := &cobra.Command{
		Use:   "run [MANIFEST...]",
		Short: "Run what is not yet recorded, then write the figures, tables and report",
		Long: `Run makes each run of the manifests that the results folder does not hold yet,
in a process of its own, and then writes the figures, tables and report.
With no manifest it takes the short built-in ones.

Runs are recorded as they end, so it is safe to stop the command at any time;
repeat it to go on. Raising a limit reruns the runs that hit it.

With --backend slurm the runs are made by job arrays, which need the results
folder on a file system that the nodes share. They go on when the command is
stopped; repeating it attaches to them.`,
		Example: `  kspbench run
  kspbench run experiments/paper/*.yaml --data data --out results/paper
  kspbench run sweep.yaml --algorithm BELA0,K0 --k 1-100 --instances 5
  kspbench run sweep.yaml --retry error,stale
  kspbench run sweep.yaml --backend slurm --partition short --detach`,
		ValidArgsFunction: completeManifests(),
	}
	readBackend := addBackendFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		opts.Manifests = args
		if opts.Slurm, err = readBackend(); err != nil {
			return err
		}
		return command.Run(cmd.Context(), known, opts, cmd.OutOrStdout(), cmd.ErrOrStderr())
	}
	addFolderFlags(cmd, &opts.Out, &opts.Data)
	addSelectionFlags(cmd, &opts.Selection)
	addOnePassFlag(cmd, &opts.Force)
	flags := cmd.Flags()
	flags.VarP(wholeFlag(&opts.Jobs, 0), "jobs", "j", "at most `n` workers at a time (default: the physical cores); on Slurm, tasks of each array")
	flags.BoolVar(&opts.Strict, "strict", false, "also fail on missing data, a stand-in, a limit hit, and a claim that fails or is not measured")
	flags.Uint64Var(&opts.Seed, "seed", 1, "the `number` that picks the order of the runs")
	flags.StringSliceVar(&opts.Retry, "retry", nil, "rerun the runs of these `statuses`: error, wrong, timeout, memout, skipped, ok, stale for those of another build, or disturbed for those with a warning")
	return cmd
}
