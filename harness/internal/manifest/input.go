package manifest

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/textfile"
)

// input reads the domain's keys and generate. Where both name the files, the
// stronger layer wins.
func (r *reader) input(d *draft) {
	r.refuseForeignKeys(d)
	generate, generateLayer := d.layers.find("generate")
	generated := d.Domain.Generator != nil && (generate.present() || d.standIn)
	for _, key := range d.Domain.Keys {
		v, layer := d.layers.find(key.Name)
		switch {
		case !key.File || !v.present() || !generated || d.standIn:
		case layer == generateLayer:
			r.failf(v, "both %s and generate give the input; remove one, or put generate under stand_in", key.Name)
		case layer > generateLayer:
			generated = false
		}
	}
	if generated {
		d.Generate = r.parameters(generate, d.Domain.Generator)
	}
	for _, key := range d.Domain.Keys {
		if key.File && (generated || d.standIn) {
			continue
		}
		if key.Required {
			r.require(d, key.Name, "it is "+key.Help)
		}
		if v := d.layers.get(key.Name); v.present() {
			d.Settings = append(d.Settings, r.setting(v, key))
		}
	}
}

// refuseForeignKeys complains of the keys of other domains. Under defaults they
// may be meant for other experiments.
func (r *reader) refuseForeignKeys(d *draft) {
	for _, key := range r.grammar.inputKeys {
		applies := hasKey(d.Domain, key) || key == "generate" && d.Domain.Generator != nil
		for i, f := range d.layers {
			switch v := f[key]; {
			case !v.present():
			case applies:
				r.used[v.node] = true
			case i < sharedLayers:
				r.failUnlessUsed(v, "%s is a key of no experiment's domain; remove it", v.key)
			default:
				r.failUnlessUsed(v, "%s is no key of the %s domain, which has %s", v.key, d.Domain.Name, keyNames(d.Domain))
			}
		}
	}
}

func hasKey(d catalog.Domain, name string) bool {
	return slices.ContainsFunc(d.Keys, func(k domains.Key) bool { return k.Name == name })
}

func keyNames(d catalog.Domain) string {
	var names []string
	for _, key := range d.Keys {
		names = append(names, key.Name)
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}

func (r *reader) setting(v value, key domains.Key) Setting {
	s := Setting{At: r.at(v), Key: key}
	switch {
	case len(key.Choices) > 0:
		s.Value = r.choice(v, key.Name, key.Choices)
	case key.Number:
		s.Value = strconv.Itoa(r.count(v, math.MaxInt32))
	default:
		s.Value = r.text(v, key.Help)
	}
	return s
}

func (r *reader) parameters(v value, g *domains.Generator) map[string]int64 {
	given := r.mapping(v, generatorShape(g))
	params := map[string]int64{}
	for _, p := range g.Params {
		params[p.Name] = r.whole(given[p.Name], p.Min, p.Max, p.Default)
	}
	return params
}

func (r *reader) instances(v value) Instances {
	if v.is(yaml.ScalarNode) && !textfile.IsDigits(v.node.Value) {
		return Instances{At: r.at(v), File: r.text(v, "a file")}
	}
	if !r.expect(v, yaml.MappingNode, "a file, {file: PATH, first: N} or {generate: N, seed: S}") {
		return Instances{}
	}
	before := r.failures
	f := r.mapping(v, r.grammar.instances)
	switch {
	case f["file"].present() && !f["generate"].present() && !f["seed"].present():
		return Instances{At: r.at(f["file"]), File: r.text(f["file"], "a file"), Count: r.count(f["first"], maxInstances)}
	case f["generate"].present() && !f["file"].present() && !f["first"].present():
		seed := r.whole(f["seed"], 0, math.MaxInt64, defaultSeed)
		return Instances{At: r.at(f["generate"]), Count: r.count(f["generate"], maxInstances), Seed: uint64(seed)}
	case r.failures == before:
		r.failf(v, "instances: want either {file: PATH, first: N} or {generate: N, seed: S}")
	}
	return Instances{}
}
