package manifest

import (
	"slices"
	"sort"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/suggest"
)

// algorithms reads the series of an experiment, each with its values of κ.
func (r *reader) algorithms(d *draft) {
	before := r.failures
	seen := map[string]bool{}
	for _, item := range r.oneOrMore(r.require(d, "algorithms", "want a list such as [BELA0, K0]")) {
		a := r.algorithm(item, d)
		if a.Name != "" && seen[fold(a.Name)] {
			r.failf(item, "the algorithm %q is listed twice", a.Name)
		}
		seen[fold(a.Name)] = true
		d.Algorithms = append(d.Algorithms, a)
	}
	allKnown := r.failures == before && len(d.Algorithms) > 0

	ks := r.ks(r.require(d, "k", "want a list such as [1, 10, 100]"))
	caps := make([]value, len(d.Algorithms))
	for _, f := range d.layers {
		for _, entry := range r.entries(f["max_k"]) {
			r.count(entry, maxK)
			if i := findSeries(d.Algorithms, entry.key); i >= 0 {
				caps[i], r.used[entry.node] = entry, true
			} else if allKnown {
				r.failUnlessUsed(entry, "max_k: among the experiment's algorithms, %v", suggest.Unknown("algorithm", entry.key, seriesNames(d.Algorithms)))
			}
			r.spend(entry, len(d.Algorithms))
		}
	}
	for i, entry := range caps {
		n := sort.SearchInts(ks, int(r.whole(entry, 1, maxK, maxK))+1)
		if n == 0 && len(ks) > 0 {
			r.failf(entry, "max_k leaves %s no run, since the smallest κ is %d; raise it, or remove the algorithm", entry.key, ks[0])
		}
		d.Algorithms[i].Ks = ks[:n:n]
	}
}

// findSeries returns the index of the series that word names, or -1.
func findSeries(series []Algorithm, word string) int {
	if builtin, err := catalog.FindAlgorithm(word); err == nil {
		word = builtin.Name
	}
	return slices.IndexFunc(series, func(a Algorithm) bool { return fold(a.Name) == fold(word) })
}

func seriesNames(series []Algorithm) []string {
	var names []string
	for _, a := range series {
		names = append(names, a.Name)
	}
	return names
}

func (r *reader) algorithm(v value, d *draft) Algorithm {
	if !v.is(yaml.MappingNode) {
		return r.builtin(v, d)
	}
	before := r.failures
	f := r.mapping(v, r.grammar.series)
	var a Algorithm
	switch {
	case f["algorithm"].present() && !f["command"].present():
		a = r.builtin(f["algorithm"], d)
	case f["command"].present() && !f["algorithm"].present():
		a.Command = r.command(f["command"], d)
	case r.failures == before:
		r.failf(v, "algorithms: want either {name: LABEL, command: [PROGRAM, ARGUMENT…]} or {name: LABEL, algorithm: NAME}")
	}
	a.At, a.Name = r.at(v), r.name(f["name"])
	if builtin, err := catalog.FindAlgorithm(a.Name); err == nil {
		r.failf(f["name"], "the name %q is that of the built-in %s; choose another, so that figures tell them apart", a.Name, builtin.Name)
	}
	if r.failures > before || d.Domain.Name == "" {
		return a
	}

	for _, key := range r.grammar.inputKeys {
		switch own := f[key]; {
		case !own.present():
		case !hasKey(d.Domain, key):
			r.failf(own, "%s is no key of the %s domain, which has %s", own.key, d.Domain.Name, keyNames(d.Domain))
		case !a.Informed:
			r.failf(own, "%s: only a built-in algorithm that uses a heuristic takes settings of its own", own.key)
		}
	}
	for _, key := range d.Domain.Keys {
		// A file would belong to the real input, not to its stand-in.
		if own := f[key.Name]; own.present() && (!key.File || !d.standIn) {
			a.Settings = append(a.Settings, r.setting(own, key))
		}
	}
	return a
}

func (r *reader) builtin(v value, d *draft) Algorithm {
	word := r.text(v, "the name of an algorithm")
	if word == "" {
		return Algorithm{}
	}
	a, err := catalog.FindAlgorithm(word)
	switch {
	case err != nil && strings.Contains(word, ","):
		r.failf(v, "%s: put a list in brackets: [%s]", v.key, word)
	case err != nil:
		r.failf(v, "%v", err)
	case a.NeedsExplicit && d.Domain.Name != "" && !d.Domain.Explicit:
		r.failf(v, "%s visits the whole graph, which the %s domain does not hold in memory; remove it", a.Name, d.Domain.Name)
	}
	return Algorithm{At: r.at(v), Name: a.Name, Builtin: a.Name, Informed: a.Informed}
}

func (r *reader) command(v value, d *draft) []string {
	if v.is(yaml.ScalarNode) {
		r.failf(v, "command: want a list of the program and its arguments, such as [./solver, \"{k}\"]; no shell splits it")
		return nil
	}
	before := r.failures
	var args []string
	for _, item := range r.list(v) {
		arg, _ := r.literal(item, "an argument")
		if strings.ContainsRune(arg, 0) {
			r.failf(item, "command: an argument cannot hold a zero byte")
		}
		args = append(args, r.fillArgument(item, arg))
	}
	if r.failures == before && len(args) > 0 && d.Domain.Name != "" {
		if err := worker.CheckArgs(args, d.Domain); err != nil {
			r.failf(v, "command: %v", err)
		}
	}
	return args
}
