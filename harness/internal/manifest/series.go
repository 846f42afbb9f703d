package manifest

import (
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/spec"
)

// series reads an entry of algorithms, which is one series for each combination
// of its parameters' values.
func (r *reader) series(v value, d *draft) []Algorithm {
	if !v.is(yaml.MappingNode) {
		row := r.builtin(v, d)
		return []Algorithm{{At: r.at(v), Name: row.Name, Builtin: row.Name, Informed: row.Informed, Spec: row.Specify(d.Spec, nil)}}
	}
	before := r.failures
	f := r.mapping(v, r.grammar.series)
	// row stays empty for an external solver.
	var row catalog.Algorithm
	var command []string
	var axes []axis
	switch {
	case f["algorithm"].present() && !f["command"].present():
		if row = r.builtin(f["algorithm"], d); row.Name != "" {
			axes = r.axes(f["params"], row.Param)
		}
		if f["informed"].present() {
			r.failf(f["informed"], "informed is for an external solver; whether %s uses a heuristic is known", row.Name)
		}
	case f["command"].present() && !f["algorithm"].present():
		command = r.command(d, f["command"])
		axes = r.axes(f["params"], func(name string) (spec.Param, error) { return externalParam(name, command, d) })
		row.Informed = r.flag(f["informed"])
	case r.failures == before:
		r.failf(v, "algorithms: want either {name: LABEL, command: [PROGRAM, ARGUMENT…]} or {name: LABEL, algorithm: NAME}")
	}
	if r.failures == before && !f["name"].present() && (command != nil || len(axes) == 0) {
		r.failf(v, "%s lacks the key \"name\"", v.key)
	}
	var settings []Setting
	if r.failures == before && d.Domain.Name != "" {
		settings = r.ownSettings(f, d, row)
	}

	var all []Algorithm
	for _, values := range combinations(axes) {
		a := Algorithm{At: r.at(v), Builtin: row.Name, Informed: row.Informed, Settings: settings, Spec: row.Specify(d.Spec, values)}
		a.Name = r.label(f["name"], row.Name, axes, values)
		if taken, err := r.catalog.FindAlgorithm(a.Name); err == nil && f["name"].present() {
			r.failf(f["name"], "the name %q is that of the built-in %s; choose another, so that figures tell them apart", a.Name, taken.Name)
		}
		if command != nil {
			a.Command = r.fillParams(f["command"], command, values)
			if err := worker.CheckArgs(a.Command, d.Domain.Domain); err != nil && r.failures == before && d.Domain.Name != "" {
				r.failf(f["command"], "command: %v", err)
			}
		}
		if !r.spend(v, 1+len(command)) {
			break
		}
		all = append(all, a)
	}
	return all
}

// builtin reads the name of an algorithm of the catalog.
func (r *reader) builtin(v value, d *draft) catalog.Algorithm {
	word := r.text(v, "the name of an algorithm")
	if word == "" {
		return catalog.Algorithm{}
	}
	a, err := r.catalog.FindAlgorithm(word)
	switch {
	case err != nil && strings.Contains(word, ","):
		r.failf(v, "%s: put a list in brackets: [%s]", v.key, word)
	case err != nil:
		r.failf(v, "%v", err)
	case d.Domain.Name != "":
		if err := r.catalog.CheckFit(a, d.Domain, d.Spec.Kind()); err != nil {
			r.failf(v, "%v; remove it", err)
		}
	}
	return a
}

// ownSettings reads the keys of the domain that a series overrides.
func (r *reader) ownSettings(f fields, d *draft, row catalog.Algorithm) (settings []Setting) {
	for _, key := range r.grammar.inputKeys {
		switch own := f[key]; {
		case !own.present():
		case !hasKey(d.Domain, key):
			r.failf(own, "%s is no key of the %s domain, which has %s", own.key, d.Domain.Name, keyNames(d.Domain))
		case !row.Informed || row.Name == "":
			r.failf(own, "%s: only a built-in algorithm that uses a heuristic takes settings of its own", own.key)
		}
	}
	for _, key := range d.Domain.Keys {
		// A file would belong to the real input, not to its stand-in.
		if own := f[key.Name]; own.present() && (!key.File || !d.standIn) {
			settings = append(settings, r.setting(own, key))
		}
	}
	return settings
}

func (r *reader) command(d *draft, v value) []string {
	if v.is(yaml.ScalarNode) {
		r.failf(v, "command: want a list of the program and its arguments, such as [./solver, \"{k}\"]; no shell splits it")
		return nil
	}
	var args []string
	for _, item := range r.list(v) {
		arg, _ := r.literal(item, "an argument")
		if strings.ContainsRune(arg, 0) {
			r.failf(item, "command: an argument cannot hold a zero byte")
		}
		args = append(args, r.fillArgument(d.Domain, item, arg))
	}
	return args
}

// externalParam declares a parameter of an external solver, which is any text
// for a placeholder of its command.
func externalParam(name string, command []string, d *draft) (spec.Param, error) {
	switch err := spec.CheckName("parameter", name); {
	case err != nil:
		return spec.Param{}, err
	case slices.Contains(worker.Placeholders(d.Domain.Domain), name):
		return spec.Param{}, fmt.Errorf("{%s} is a placeholder that kspbench fills; give the parameter another name", name)
	case command != nil && !worker.Mentions(command, name):
		return spec.Param{}, fmt.Errorf("the command has no placeholder {%s}, so the solver would not get the value", name)
	}
	return spec.Param{Name: name}, nil
}
