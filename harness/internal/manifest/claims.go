package manifest

import (
	"cmp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/suggest"
)

// claim reads a claim, and spells its names as the experiments do. It checks
// them only if the experiments are complete, having been read without an error.
func (r *reader) claim(v value, experiments []Experiment, complete bool) results.Claim {
	v.key = "the claim"
	before := r.failures
	f := r.mapping(v, r.grammar.claim)
	text, _ := r.literal(f["text"], "the claim in words")
	c := results.Claim{
		Text:    strings.Join(strings.Fields(text), " "),
		Variant: r.text(f["variant"], "a variant"),
		Metric:  results.Metric(strings.ToLower(r.text(f["metric"], "a metric"))),
		Min:     r.number(f["min"]),
		Max:     r.number(f["max"]),
		Most:    r.flag(f["most"]),
	}
	switch {
	case r.failures > before:
	case c.Text == "":
		r.failf(f["text"], "text is empty; state the claim in words")
	case c.Min == nil && c.Max == nil:
		r.failf(v, "the claim has no bound; give it min, max or both")
	case c.Min != nil && c.Max != nil && *c.Min > *c.Max:
		r.failf(f["min"], "min is above max, so the claim can never hold")
	}

	var subjects []*Experiment
	for _, item := range r.oneOrMore(f["experiments"]) {
		if name := r.text(item, "the name of an experiment"); name != "" && complete {
			subjects = append(subjects, r.subjects(item, name, cmp.Or(f["variant"], item), &c, experiments)...)
		}
	}
	c.Of = r.term(f["of"], subjects)
	if f["over"].present() {
		c.Over = new(r.term(f["over"], subjects))
	}
	if c.Metric != "" && c.Metric.IsCounter() {
		r.counter(f["metric"], &c, subjects)
	}
	return c
}

// counter checks a metric that is not built in. The algorithms of the claim must
// declare it, unless they are external solvers, which may report any.
func (r *reader) counter(v value, c *results.Claim, subjects []*Experiment) {
	name := string(c.Metric)
	if results.CheckCounter(name) != nil {
		r.failf(v, "%v", suggest.Unknown("metric", name, r.grammar.metrics))
		return
	}
	for _, e := range subjects {
		for _, a := range e.Algorithms {
			if a.Name != c.Of.Algorithm && (c.Over == nil || a.Name != c.Over.Algorithm) {
				continue
			}
			switch row, external := r.catalog.FindAlgorithm(a.Builtin); {
			case external != nil || slices.Contains(row.Counters, name):
			case slices.Contains(r.grammar.metrics, name):
				r.failf(v, "%s has no counter %q", a.Name, name)
			default:
				r.failf(v, "%v", suggest.Unknown("metric", name, r.grammar.metrics))
			}
		}
	}
}

// subjects returns the experiments of one name, and adds the name to the claim.
func (r *reader) subjects(item value, name string, variant value, c *results.Claim, experiments []Experiment) []*Experiment {
	if !r.spend(item, len(experiments)) {
		return nil
	}
	var names, variants []string
	var found []*Experiment
	for _, e := range withStandIns(experiments) {
		names = append(names, e.Name)
		if fold(e.Name) != fold(name) {
			continue
		}
		variants = append(variants, e.Variant)
		if c.Variant == "" || strings.EqualFold(c.Variant, e.Variant) {
			found = append(found, e)
		}
	}
	switch {
	case len(variants) == 0:
		slices.Sort(names)
		r.failf(item, "%v", suggest.Unknown("experiment", name, slices.Compact(names)))
	case len(found) == 0:
		r.failf(variant, "%q is not run in the variant %q, only in %s", name, c.Variant, strings.Join(variants, ", "))
	case slices.Contains(c.Experiments, found[0].Name):
		r.failf(item, "the experiment %q is listed twice", name)
	default:
		c.Experiments = append(c.Experiments, found[0].Name)
		if c.Variant != "" {
			c.Variant = found[0].Variant
		}
	}
	return found
}

// term reads one point, which each of the subjects must plan to measure.
func (r *reader) term(v value, subjects []*Experiment) results.Term {
	if !r.expect(v, yaml.MappingNode, "{algorithm: NAME, k: N}") {
		return results.Term{}
	}
	f := r.mapping(v, r.grammar.term)
	t := results.Term{Algorithm: r.text(f["algorithm"], "the name of an algorithm"), K: r.count(f["k"], maxK)}
	if t.Algorithm == "" || t.K == 0 {
		return t
	}
	for _, e := range subjects {
		if !r.spend(v, len(e.Algorithms)) {
			break
		}
		i := r.findSeries(e.Algorithms, t.Algorithm)
		if i < 0 {
			r.failf(f["algorithm"], "in %q (%s), %v", e.Name, e.Variant, suggest.Unknown("algorithm", t.Algorithm, seriesNames(e.Algorithms)))
			continue
		}
		t.Algorithm = e.Algorithms[i].Name
		if _, planned := slices.BinarySearch(e.Algorithms[i].Ks, t.K); !planned {
			r.failf(f["k"], "%q (%s) does not run %s at κ=%d; see its k and max_k", e.Name, e.Variant, t.Algorithm, t.K)
		}
	}
	return t
}
