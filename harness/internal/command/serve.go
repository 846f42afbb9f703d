package command

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/slurm"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/usage"
)

// Serve must come first in the main function of a program that calls [Run], which
// starts that program again for each run and each Slurm task. In such a process
// Serve does the work and exits. In any other it returns at once.
func Serve(known *catalog.Catalog) {
	var err error
	switch args := os.Args[1:]; {
	case len(args) == 1 && args[0] == worker.Command:
		// What an algorithm prints for its author must not pass for the outcome.
		outcomes := os.Stdout
		os.Stdout = os.Stderr
		err = worker.Serve(known, os.Stdin, outcomes)
	case len(args) > 0 && args[0] == slurm.TaskCommand:
		err = serveSlurmTask(args[1:])
	default:
		return
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	os.Exit(usage.ExitStatus(err))
}

func serveSlurmTask(args []string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if len(args) == 3 {
		if index, err := strconv.Atoi(args[2]); err == nil {
			return slurm.Attempt(ctx, args[0], args[1], index, os.Stderr)
		}
	}
	return usage.Errorf("%s is for the scripts that `kspbench run --backend slurm` submits", slurm.TaskCommand)
}
