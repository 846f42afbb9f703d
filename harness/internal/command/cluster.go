package command

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/slurm"
	"github.com/kspbench/kspbench/internal/usage"
)

// SlurmOptions are the flags of the run command for a Slurm cluster.
type SlurmOptions struct {
	// Partition, Account, QoS and Constraint replace those of the manifests.
	Partition, Account, QoS, Constraint string
	// Options are passed to sbatch after those of the manifests.
	Options []string
	// Tasks is the most tasks to submit; 0 leaves that to the amount of work.
	Tasks int
	// Detach returns once the tasks are queued.
	Detach bool
	// DryRun prints what would be submitted, and submits nothing.
	DryRun bool
}

// runOnCluster is [Run] through Slurm.
func runOnCluster(ctx context.Context, known *catalog.Catalog, opts RunOptions, stdout, stderr io.Writer) error {
	s := opts.Slurm
	if s.Tasks < 0 {
		return usage.Errorf("--tasks %d: the number of tasks cannot be negative", s.Tasks)
	}
	if opts.Strict && (s.Detach || s.DryRun) {
		return usage.Errorf("--strict judges finished runs, so it goes with neither --detach nor --dry-run; plan --strict checks the data")
	}
	if !s.DryRun {
		if err := slurm.Installed(); err != nil {
			return err
		}
	}
	c, err := openCampaign(ctx, known, opts, stderr)
	if err != nil {
		return err
	}
	defer c.unlock()
	onCluster := slurm.Campaign{
		Queue:     c.queue,
		Manifests: slurmOptions(c.plans),
		Flags:     plan.Slurm{Partition: s.Partition, Account: s.Account, QoS: s.QoS, Constraint: s.Constraint, Options: s.Options},
		Tasks:     s.Tasks,
		Throttle:  opts.Jobs,
		Log:       stderr,
	}
	if s.DryRun {
		return onCluster.Show(ctx, c.tasks, stdout)
	}
	if done, err := onCluster.Run(ctx, c.tasks, s.Detach); !done {
		if len(opts.Retry) > 0 && c.queue.Idle() != nil {
			fmt.Fprintln(stderr, "Leave out --retry when you attach, or it also picks the runs that these tasks record.")
		}
		return err
	}
	return c.conclude(ctx, opts, stdout, stderr)
}

// slurmOptions gives each chain the options of the first manifest that has it.
func slurmOptions(plans []*plan.Plan) map[string]plan.Slurm {
	options := map[string]plan.Slurm{}
	for _, p := range plans {
		for i := range p.Experiments {
			for c := range p.Experiments[i].Chains() {
				if _, taken := options[c.ID]; !taken {
					options[c.ID] = p.Slurm
				}
			}
		}
	}
	return options
}

// Cancel ends the Slurm tasks of the results folder dir, and says so on stderr.
// The runs that they have recorded are kept.
func Cancel(ctx context.Context, dir string, stderr io.Writer) error {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return usage.Errorf("%s: no such folder; name the one that `kspbench run --out` was given", dir)
	}
	queue, err := slurm.Look(ctx, dir)
	if err != nil {
		return err
	}
	live, err := queue.Cancel(ctx)
	switch {
	case err != nil:
		return err
	case live == "":
		fmt.Fprintf(stderr, "%s has no Slurm task that is queued or running.\n", dir)
	default:
		fmt.Fprintf(stderr, "Cancelled %s. The recorded runs are kept; repeat the run command to go on.\n", live)
	}
	return nil
}
