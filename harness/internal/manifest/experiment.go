package manifest

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/textfile"
)

const (
	defaultSeconds = 300
	defaultBytes   = 4 * humanize.GiByte
	defaultSeed    = 1
	// standInPrefix begins the name of every stand-in, and so of its outputs.
	standInPrefix = "generated"
)

// layers are the mappings that make up an experiment, from the weakest to the
// strongest: the top level, defaults, the experiment, its for_each entry and
// its stand_in.
type layers []fields

// sharedLayers is how many layers belong to every experiment of a manifest.
const sharedLayers = 2

// find returns the strongest value of a key and its layer, or -1.
func (l layers) find(key string) (value, int) {
	for i, f := range slices.Backward(l) {
		if f[key].present() {
			return f[key], i
		}
	}
	return value{}, -1
}

func (l layers) get(key string) value {
	v, _ := l.find(key)
	return v
}

// merged reads a key whose own keys override each other one by one.
func (r *reader) merged(l layers, key string, shape *schema) fields {
	all := fields{}
	for _, f := range l {
		maps.Copy(all, r.mapping(f[key], shape))
	}
	return all
}

// draft is an experiment that is being read.
type draft struct {
	Experiment
	layers layers
	// item is the experiment's place in the list.
	item value
	// misspelt says that it has an unknown key, which may be one that seems absent.
	misspelt bool
	standIn  bool
}

func (r *reader) require(d *draft, key, advice string) value {
	v := d.layers.get(key)
	if !v.present() && !d.misspelt {
		r.failf(d.item, "the experiment lacks the key %q; %s", key, advice)
	}
	return v
}

func (r *reader) experiment(item value, l layers, misspelt bool) Experiment {
	d := &draft{layers: l, item: item, misspelt: misspelt}
	r.complete(d)
	if v := l.get("stand_in"); v.present() && d.Domain.Name != "" {
		d.StandIn = r.standIn(v, d)
	}
	return d.Experiment
}

// standIn reads the experiment again, with generated input in place of its files.
func (r *reader) standIn(v value, original *draft) *Experiment {
	own := r.mapping(v, r.grammar.standIn)
	if !own["name"].present() {
		return nil
	}
	d := &draft{layers: append(slices.Clip(original.layers), own), item: v, misspelt: original.misspelt, standIn: true}
	r.complete(d)
	if d.Name != "" && !strings.HasPrefix(fold(d.Name), standInPrefix) {
		r.failf(own["name"], "the name of a stand-in must begin with %q, so that its outputs do not pass for the real set's", standInPrefix)
	}
	switch {
	case d.Instances.File == "":
	case own["instances"].present():
		r.failf(own["instances"], "a stand-in reads no file; give it instances: {generate: N}")
	case d.Instances.Count == 0:
		r.failf(v, "stand_in lacks the key \"instances\"; give it instances: {generate: N}")
	default:
		d.Instances.File, d.Instances.Seed = "", defaultSeed
	}
	return &d.Experiment
}

// complete reads all keys but stand_in.
func (r *reader) complete(d *draft) {
	name := r.require(d, "name", "it names the outputs")
	d.At = r.at(cmp.Or(name, d.item))
	d.Name = r.name(name)

	domain := r.require(d, "domain", "want one of "+strings.Join(r.grammar.domains, ", "))
	if word := r.text(domain, "a domain"); word != "" {
		var err error
		if d.Domain, err = r.catalog.FindDomain(word); err != nil {
			r.failf(domain, "%v", err)
		}
	}
	if d.Domain.Name != "" {
		d.Variant = d.Domain.Variants[0]
		if v := d.layers.get("variant"); v.present() {
			d.Variant = r.choice(v, "variant", d.Domain.Variants)
		}
		r.input(d)
	}
	d.Instances = r.instances(r.require(d, "instances", "want {file: PATH} or {generate: N}"))
	r.spec(d)
	r.algorithms(d)
	d.Repetitions = int(r.whole(d.layers.get("repetitions"), 1, maxRepetitions, 1))

	limits := r.merged(d.layers, "limits", r.grammar.limits)
	d.Limits = results.Limits{
		Seconds: cmp.Or(r.seconds(limits["time"]), defaultSeconds),
		Bytes:   cmp.Or(r.bytes(limits["memory"]), defaultBytes),
	}
	figures := r.merged(d.layers, "figures", r.grammar.figures)
	d.Linear = r.choice(figures["scale"], "scale", r.grammar.scale.Enum) == "linear"
	d.Column = r.choice(figures["style"], "style", r.grammar.style.Enum) == results.ColumnStyle
	for _, item := range r.oneOrMore(figures["formats"]) {
		// PNG is always written.
		if format := r.choice(item, "format", r.grammar.format.Enum); format != "png" && !slices.Contains(d.Formats, format) {
			d.Formats = append(d.Formats, format)
		}
	}
}

// spec reads the settings that define the experiment's runs.
func (r *reader) spec(d *draft) {
	for _, s := range spec.Settings() {
		v := d.layers.get(s.Name)
		if text := r.text(v, s.Values()); text != "" {
			value, err := s.Parse(text)
			if err != nil {
				r.failf(v, "%v", err)
			}
			s.Set(&d.Spec, value)
		}
		if forced := s.Of(&r.force); forced != s.Default {
			s.Set(&d.Spec, forced)
		}
	}
}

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
