package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/command"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/usage"
)

func solveCommand(known *catalog.Catalog) *cobra.Command {
	var names, examples []string
	solve := &cobra.Command{
		Use:   "solve DOMAIN",
		Short: "List the cheapest walks or loopless paths of one query",
		Long:  "List the κ cheapest walks of one query, each as soon as it is found and checked.\nA walk may repeat states; --loopless lists the paths that repeat none.",
		// The flags after a misspelled domain must not hide that mistake.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return usage.Errorf("solve needs a domain: %s", strings.Join(names, ", "))
			}
			return usage.Mark(suggest.Unknown("domain", args[0], names))
		},
	}
	for _, d := range known.Domains {
		cmd := solveDomainCommand(known, d)
		solve.AddCommand(cmd)
		names, examples = append(names, d.Name), append(examples, cmd.Example)
	}
	solve.Example = strings.Join(examples, "\n")
	return solve
}

func solveDomainCommand(known *catalog.Catalog, d catalog.Domain) *cobra.Command {
	o := command.SolveOptions{Domain: d, Settings: domains.Settings{Values: map[string]string{}}}
	cmd := &cobra.Command{
		Use:     d.Name,
		Short:   d.Help,
		Example: fmt.Sprintf("  kspbench solve %s %s", d.Name, d.Example),
		Args:    cobra.NoArgs,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	choice := func(value *string, name, initial, help string, choices []string) {
		flags.StringVar(value, name, initial, help+": "+strings.Join(choices, ", "))
		completeFlag(cmd, name, choices...)
	}

	for _, key := range d.Keys {
		if len(key.Choices) > 0 {
			choice(new(string), key.Name, key.Choices[0], key.Help, key.Choices)
		} else {
			flags.String(key.Name, "", key.Help)
		}
		if key.Required {
			must(cmd.MarkFlagRequired(key.Name))
		}
	}
	flags.StringVar(&o.From, "from", "", "the source")
	must(cmd.MarkFlagRequired("from"))
	flags.StringVar(&o.To, "to", "", "the target")
	if d.Explicit {
		must(cmd.MarkFlagRequired("to"))
		flags.StringVar(&o.Settings.Cache, "cache", "", "keep the parsed input in this `folder`, for the next query")
	} else {
		must(flags.MarkHidden("to"))
	}
	flags.VarP(wholeFlag(&o.K, 1), "k", "k", "the number of walks or paths")
	flags.StringVar(&o.MaxCost, "max-cost", "", "stop before the first walk or path that costs more than `N`; without -k, list all up to there")
	choice(&o.Settings.Variant, "variant", d.Variants[0], "the moves and costs", d.Variants)
	choice(&o.Algorithm, "algorithm", "", "by default BELA*, or BELA0 without a heuristic (K* or K0 for --format costs on a stored graph), and with --loopless PNC on a stored graph, else sBELA*; one of", known.AlgorithmNames())
	choice(&o.Format, "format", "text", "what to print", command.SolveFormats())
	readSpec := addSpecFlags(cmd, known)
	flags.StringVar(&o.CPUProfile, "cpuprofile", "", "write a profile of the search to this `file`, for go tool pprof")
	if d.Explicit {
		flags.StringVar(&o.Image, "image", "", "draw the walks or paths in this .png, .svg or .pdf `file`")
	}

	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if o.Spec, err = readSpec(); err != nil {
			return usage.Mark(err)
		}
		if o.MaxCost != "" && !flags.Changed("k") {
			o.K = command.AllWalks
		}
		for _, key := range d.Keys {
			if flag := flags.Lookup(key.Name); flag.Changed {
				o.Settings.Values[key.Name] = flag.Value.String()
			}
		}
		return command.Solve(cmd.Context(), known, o, cmd.OutOrStdout(), cmd.ErrOrStderr())
	}
	return cmd
}
