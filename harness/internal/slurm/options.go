package slurm

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/usage"
)

// options are arguments that the user has for sbatch. Of two alike, the later counts.
type options []string

// option is the long name of one of sbatch's options, and its letter if it has one.
type option struct{ long, short string }

// merge returns a manifest's options as the flags amend them.
func merge(manifest, flags plan.Slurm) options {
	var o options
	for _, s := range []plan.Slurm{manifest, flags} {
		for _, named := range [][2]string{{"--partition=", s.Partition}, {"--account=", s.Account}, {"--qos=", s.QoS}, {"--constraint=", s.Constraint}} {
			if prefix, value := named[0], named[1]; value != "" {
				o = append(slices.DeleteFunc(o, func(arg string) bool { return strings.HasPrefix(arg, prefix) }), prefix+value)
			}
		}
		o = append(o, s.Options...)
	}
	return o
}

// valueless are the letters of sbatch's options that take no value, and so may have
// another letter joined to them.
const valueless = "HhOQsVvW"

// lookup returns the value that counts of an option. Like sbatch, it takes the
// beginning of a long name for the name, and letters that are joined.
func (o options) lookup(name option) (value string, found bool) {
	for _, arg := range slices.Backward(o) {
		if long, value, _ := strings.Cut(arg, "="); strings.HasPrefix(arg, "--") {
			if len(long) > 2 && strings.HasPrefix(name.long, long) {
				return value, true
			}
			continue
		}
		for i := 1; i < len(arg); i++ {
			if name.short == "-"+arg[i:i+1] {
				return arg[i+1:], true
			}
			if !strings.Contains(valueless, arg[i:i+1]) {
				break
			}
		}
	}
	return "", false
}

func (o options) has(names ...option) bool {
	return slices.ContainsFunc(names, func(name option) bool {
		_, found := o.lookup(name)
		return found
	})
}

// partition returns "" for the cluster's default.
func (o options) partition() string {
	name, _ := o.lookup(option{"--partition", "-p"})
	return cmp.Or(name, os.Getenv("SBATCH_PARTITION"))
}

// check refuses what would keep kspbench from finding its tasks or their logs.
func (o options) check() error {
	for _, arg := range o {
		if !strings.HasPrefix(arg, "-") || strings.Trim(arg, "-") == "" {
			return usage.Errorf("%q is no option of sbatch; write each option with its value as one word, such as --mail-type=END", arg)
		}
	}
	for _, name := range []option{
		{"--array", "-a"}, {"--job-name", "-J"}, {"--output", "-o"}, {"--error", "-e"}, {"--clusters", "-M"},
		{"--wait", "-W"}, {"--wrap", ""}, {"--test-only", ""}, {"--help", "-h"}, {"--usage", ""}, {"--version", "-V"},
	} {
		if o.has(name) {
			return usage.Errorf("sbatch's %s cannot be passed on, as kspbench names, numbers and follows the tasks itself; leave it out", name.long)
		}
	}
	return nil
}
