package manifest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
)

const (
	defaultSeconds = 300
	defaultBytes   = 4 * humanize.GiByte
	defaultSeed    = 1
	// standInPrefix begins the name of every stand-in, and so of its outputs.
	standInPrefix = "generated"
)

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
