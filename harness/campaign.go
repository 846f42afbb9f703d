package harness

import (
	"context"
	"io"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/harness/internal/plan"
)

// Selection narrows a command to some experiments, algorithms, values of κ and
// instances. Its zero value keeps everything.
type Selection struct {
	// Experiments, Algorithms and Ks take what the flags --experiment,
	// --algorithm and --k do, such as "map/octile", "BELA*" and "1-100".
	Experiments, Algorithms, Ks []string
	// Instances is how many of each experiment's first instances to keep.
	Instances int
}

// PlanOptions are the settings of [Plan].
type PlanOptions struct {
	// Manifests are files or folders. With none, the short embedded ones are taken.
	Manifests []string
	// Out is the results folder. Data is the data directory, or empty for the default.
	Out, Data string
	Selection Selection
}

func (o PlanOptions) internal() command.PlanOptions {
	s := o.Selection
	selection := plan.Selection{Experiments: s.Experiments, Algorithms: s.Algorithms, Ks: s.Ks, Instances: s.Instances}
	return command.PlanOptions{Manifests: o.Manifests, Out: o.Out, Data: o.Data, Selection: selection}
}

// Plan validates manifests and their inputs, and prints their runs: how many
// are done, how long the rest should take, and what data is missing. It changes
// nothing in the results folder but the cache of inputs.
func Plan(ctx context.Context, opts PlanOptions, stdout, stderr io.Writer) error {
	return command.Plan(ctx, catalog.Builtin(), opts.internal(), stdout, stderr)
}

// RunOptions are the arguments and flags of the run command.
type RunOptions struct {
	// Manifests are paths. With none, the short embedded manifests are taken.
	Manifests []string
	// Out is the results folder, and Data the data directory or "" for the default.
	Out, Data string
	Selection Selection
	// Jobs is the most workers at a time; 0 means one for each physical core.
	Jobs int
	// Seed picks the order of the chains.
	Seed uint64
	// Retry lists the statuses whose runs are made again. "stale" stands for
	// the runs that another build measured.
	Retry []string
	// Slurm, if set, has the runs made on a cluster. Jobs then bounds the running
	// tasks of each array, unless it is 0.
	Slurm *SlurmOptions
}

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

// Run makes the runs that opts.Out does not hold yet, and then calls [Report]
// while the folder is still locked. It makes no report after a dry run, or if it
// leaves tasks to a cluster.
//
// Workers are processes of the running program, so that must call [Serve].
func Run(ctx context.Context, opts RunOptions, stdout, stderr io.Writer) error {
	return command.Run(ctx, catalog.Builtin(), command.RunOptions{
		PlanOptions: PlanOptions{opts.Manifests, opts.Out, opts.Data, opts.Selection}.internal(),
		Jobs:        opts.Jobs, Seed: opts.Seed, Retry: opts.Retry, Slurm: (*command.SlurmOptions)(opts.Slurm),
	}, stdout, stderr)
}

// Serve must come first in the main function of a program that calls [Run], which
// starts that program again for each run and each Slurm task. In such a process
// Serve does the work and exits. In any other it returns at once.
func Serve() {
	command.Serve(catalog.Builtin())
}

// Cancel ends the Slurm tasks of the results folder dir, and says so on stderr.
// The runs that they have recorded are kept.
func Cancel(ctx context.Context, dir string, stderr io.Writer) error {
	return command.Cancel(ctx, dir, stderr)
}

// Init writes the embedded manifests and their JSON Schema into dir, and lists
// them on stdout. A file that is there already is kept, with a notice.
func Init(dir string, stdout, stderr io.Writer) error {
	return command.Init(catalog.Builtin(), dir, stdout, stderr)
}
