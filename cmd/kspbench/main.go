// Kspbench benchmarks algorithms for the κ shortest-path problem.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness"
	"github.com/kspbench/kspbench/internal/usage"
)

func main() {
	harness.Serve()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := execute(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// execute runs one command and returns its exit status.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "kspbench",
		Short: "Benchmark algorithms for the κ shortest-path problem",
		Example: `  kspbench run                       # the short built-in experiments
  kspbench init mine                 # copies of the manifests, to edit
  kspbench run mine/map.yaml --out results/mine
  kspbench solve pancake --from "2 0 3 1" -k 3`,
		Version:       describeVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(runCommand(), planCommand(), reportCommand(), solveCommand(), verifyCommand(), compareCommand(),
		dataCommand(), initCommand(), cancelCommand())
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	// What fails before a command starts is cobra refusing the command line.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil, errors.Is(err, context.Canceled):
	case started:
		fmt.Fprintln(stderr, err)
	default:
		fmt.Fprintf(stderr, "%v\nSee '%s --help'.\n", err, cmd.CommandPath())
		err = usage.Mark(err)
	}
	return usage.ExitStatus(err)
}
