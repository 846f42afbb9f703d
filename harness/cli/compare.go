package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/internal/usage"
)

func compareCommand(known *catalog.Catalog) *cobra.Command {
	var opts command.CompareOptions
	var turns command.BaselineOptions
	cmd := &cobra.Command{
		Use:   "compare (BEFORE AFTER | --baseline PROGRAM MANIFEST...)",
		Short: "Show what changed between two results folders, or two builds",
		Long: `Show, for each point that two results folders share, the change in time, memory
and expansions, and whether it is more than noise. Runs are matched by content,
not by name.

With --baseline, measure another build and this one on the manifests, in turns,
until every change is decided or the budget ends. Both then meet the same machine,
which makes this the form for CI. The runs are kept in before/ and after/ in --out.

A changed cost, or an answer that has become wrong, fails the command. With
--fail-above, so does a rise that is shown to be above the threshold, and a run
that was ok and no longer is. A rise that cannot be decided, or that looks like
drift between two folders, exits 2.

With --verdicts, show instead what the two folders say of each claim. A claim that
they judge differently is unsettled.`,
		Example: `  kspbench compare results/main results/branch
  kspbench compare results/main results/branch --fail-above 10% --format markdown
  kspbench compare results/first results/second --verdicts
  kspbench compare --baseline old/kspbench gate.yaml --out results/gate --fail-above 10%`,
		Args: func(cmd *cobra.Command, args []string) error {
			for _, name := range []string{"baseline", "fail-above", "strict"} {
				if opts.Verdicts && cmd.Flags().Changed(name) {
					return fmt.Errorf("--%s does not go with --verdicts, which checks nothing", name)
				}
			}
			if cmd.Flags().Changed("baseline") {
				return cobra.MinimumNArgs(1)(cmd, args)
			}
			for _, name := range []string{"out", "data", "budget", "jobs", "experiment", "algorithm", "k", "instances", "claimed"} {
				if cmd.Flags().Changed(name) {
					return fmt.Errorf("--%s goes only with --baseline", name)
				}
			}
			return cobra.ExactArgs(2)(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			// An unset variable in a CI script must not switch the gate off.
			if cmd.Flags().Changed("fail-above") && opts.FailAbove == "" {
				return usage.Errorf("--fail-above is empty: want a percentage, such as 10%%")
			}
			if cmd.Flags().Changed("baseline") {
				turns.Manifests = args
				return command.CompareBaseline(cmd.Context(), known, turns, opts, cmd.OutOrStdout(), cmd.ErrOrStderr())
			}
			opts.Before, opts.After = args[0], args[1]
			return command.Compare(cmd.Context(), opts, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
		ValidArgsFunction: func(cmd *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
			if cmd.Flags().Changed("baseline") {
				return completeManifests()(cmd, args, prefix)
			}
			return completeFolders()(cmd, args, prefix)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&opts.Format, "format", "text", "the output's `format`: text or markdown")
	flags.StringVar(&opts.FailAbove, "fail-above", "", "fail on a regression above this `percentage`, such as 10%")
	flags.BoolVar(&opts.Strict, "strict", false, "also fail on what was left unchecked, such as runs that only one side has")
	flags.BoolVar(&opts.Verdicts, "verdicts", false, "show the two folders' verdicts on their claims instead of their points")
	flags.StringVar(&turns.Program, "baseline", "", "measure this `program`, another build, in turns with this one")
	flags.StringVar(&turns.Out, "out", "results/compare", "the `folder` for the runs of --baseline")
	flags.DurationVar(&turns.Budget, "budget", 5*time.Minute, "the most `time` that --baseline spends on measuring")
	flags.VarP(wholeFlag(&turns.Jobs, 0), "jobs", "j", "at most `n` workers at a time (default: the physical cores)")
	addDataFlag(cmd, &turns.Data)
	addSelectionFlags(cmd, &turns.Selection)
	must(cmd.MarkFlagDirname("out"))
	completeFlag(cmd, "format", "text", "markdown")
	return cmd
}
