// Package cli is the command line of kspbench, and of any program that adds
// algorithms or domains of its own to it. Such a program is one call:
//
//	func main() {
//		cli.Main(cli.Extras{
//			Algorithms: []cli.Algorithm{{Name: "Mine", Informed: true, Run: mine.Search}},
//			Domains:    []domains.Domain{hanoi.Domain},
//		})
//	}
//
// It has every command, and its own algorithms are timed, checked and measured
// just as the built-in ones are. docs/extending.md goes through an example.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// Main runs the command that the program's arguments name, and exits. It must
// come first in the main function, since every run starts the program again.
func Main(extras Extras) {
	known, err := extras.catalog(filepath.Base(os.Args[0]))
	if err != nil {
		fmt.Fprintln(os.Stderr, "cli.Main:", err)
		os.Exit(usage.ExitStatus(usage.Mark(err)))
	}
	command.Serve(known)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := execute(ctx, known, describeVersion(extras.Version), os.Args[1:], os.Stdout, termtable.Fit(os.Stderr))
	stop()
	os.Exit(status)
}

// execute runs one command and returns its exit status.
func execute(ctx context.Context, known *catalog.Catalog, version string, args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   cmp.Or(known.Program, "kspbench"),
		Short: "Benchmark algorithms for the κ shortest-path problem",
		Example: `  kspbench run                       # the short built-in experiments
  kspbench init mine                 # copies of the manifests, to edit
  kspbench run mine/map.yaml --out results/mine
  kspbench solve pancake --from "2 0 3 1" -k 3`,
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(runCommand(known), planCommand(known), reportCommand(), solveCommand(known), verifyCommand(), compareCommand(known),
		dataCommand(), initCommand(known), cancelCommand(), mergeCommand(), exportCommand(), paperFiguresCommand())
	renameExamples(root, root.Use)
	root.SetHelpFunc(printHelp)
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

// renameExamples makes the examples of a command and of those below it call this program.
func renameExamples(cmd *cobra.Command, program string) {
	cmd.Example = strings.ReplaceAll(cmd.Example, "  kspbench ", "  "+program+" ")
	for _, below := range cmd.Commands() {
		renameExamples(below, program)
	}
}
