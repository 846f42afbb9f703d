package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/textfile"
)

// addFolderFlags adds --out and --data. An empty data directory stands for the default.
func addFolderFlags(cmd *cobra.Command, out, data *string) {
	cmd.Flags().StringVar(out, "out", "results/local", "the `folder` of records and outputs")
	must(cmd.MarkFlagDirname("out"))
	addDataFlag(cmd, data)
}

func addDataFlag(cmd *cobra.Command, data *string) {
	cmd.Flags().StringVar(data, "data", "", "the data `folder` (default $KSPBENCH_DATA, else ./data)")
	must(cmd.MarkFlagDirname("data"))
}

// whole is the value of a flag that takes a whole number, which a script may spell 3.0.
type whole int

func wholeFlag(n *int, initial int) *whole {
	*n = initial
	return (*whole)(n)
}

func (w *whole) String() string { return strconv.Itoa(int(*w)) }
func (w *whole) Type() string   { return "int" }

func (w *whole) Set(text string) error {
	n, err := strconv.ParseInt(text, 0, 64)
	if err != nil {
		n, err = textfile.Integer("the value", text)
	}
	*w = whole(n)
	return err
}

// must is for the errors that only a misspelled flag name in this package causes.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// addSelectionFlags adds the flags that narrow a command to part of its manifests.
func addSelectionFlags(cmd *cobra.Command, s *plan.Selection) {
	flags := cmd.Flags()
	flags.StringSliceVar(&s.Experiments, "experiment", nil, "only these experiments, by `name`, domain, domain/variant or domain/variant/name; * is a wildcard")
	flags.StringSliceVar(&s.Algorithms, "algorithm", nil, "only the algorithms of these `names`")
	flags.StringSliceVarP(&s.Ks, "k", "k", nil, "only these `values` of κ, such as 1,10 or 1-100")
	flags.Var(wholeFlag(&s.Instances, 0), "instances", "only the first `n` instances of each experiment (default all)")
	flags.BoolVar(&s.Claimed, "claimed", false, "only the runs that the manifests' claims rest on")
}

// addOnePassFlag adds --one-pass, which sets the sweep of every experiment.
func addOnePassFlag(cmd *cobra.Command, force *spec.Spec) {
	cmd.Flags().BoolFunc("one-pass", "measure all κ of an instance in one search, for each algorithm that can", func(text string) error {
		wanted, err := strconv.ParseBool(text)
		if force.Sweep = ""; wanted {
			force.Sweep = spec.OnePass
		}
		return err
	})
}
