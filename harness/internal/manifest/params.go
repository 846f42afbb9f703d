package manifest

import (
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/spec"
)

// axis is a parameter with the values that an entry of algorithms gives it.
type axis struct {
	at     value
	name   string
	values []string
}

// axes reads the params of an entry, in the order in which they are written.
// declared looks up the declaration of one.
func (r *reader) axes(v value, declared func(name string) (spec.Param, error)) []axis {
	var axes []axis
	series := 1
	for _, entry := range r.entries(v) {
		p, err := declared(entry.key)
		if err != nil {
			r.failf(entry, "params: %v", err)
			continue
		}
		a := axis{at: entry, name: p.Name}
		items := r.oneOrMore(entry)
		r.refuseThousands(items)
		for _, item := range items {
			for _, text := range r.paramValues(item) {
				if text, err = p.Parse(text); err != nil {
					r.failf(item, "%v", err)
					break
				}
				// Ranges may overlap.
				if !slices.Contains(a.values, text) {
					a.values = append(a.values, text)
				}
			}
			if series*len(a.values) > maxSeries {
				r.failf(entry, "params: the values make more than %d series; take fewer", maxSeries)
				return nil
			}
		}
		axes, series = append(axes, a), series*len(a.values)
	}
	return axes
}

// paramValues spells one value, or those of a range. It stops just past maxSeries.
func (r *reader) paramValues(item value) []string {
	if !item.is(yaml.MappingNode) {
		if text := r.text(item, "a value, a range, or a list of them"); text != "" {
			return []string{text}
		}
		return nil
	}
	var values []string
	if s, ok := r.span(item, r.grammar.paramSpan, r.number); ok && r.spend(item, min(s.size(), maxSeries)) {
		for i := range min(s.size(), maxSeries+1) {
			values = append(values, spec.Spell(s.at(i)))
		}
	}
	return values
}

// combinations lists every choice of one value for each axis. With no axes there is one.
func combinations(axes []axis) []map[string]string {
	all := []map[string]string{{}}
	for _, a := range axes {
		var product []map[string]string
		for _, values := range all {
			for _, value := range a.values {
				next := maps.Clone(values)
				next[a.name] = value
				product = append(product, next)
			}
		}
		all = product
	}
	return all
}

// label names the series of one combination. Its parameters are placeholders in
// the name, and one that tells series apart is appended if the name leaves it
// out. Without a name, all are appended to that of the algorithm.
func (r *reader) label(name value, algorithm string, axes []axis, values map[string]string) string {
	label := algorithm
	if name.present() {
		outer := r.placeholders
		if len(axes) > 0 {
			r.placeholders = fields{}
			maps.Copy(r.placeholders, outer)
		}
		for _, a := range axes {
			r.placeholders[a.name] = value{a.name, a.at.line, &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: values[a.name]}}
		}
		label, r.placeholders = r.name(name), outer
	}
	for _, a := range axes {
		if label != "" && (!name.present() || len(a.values) > 1 && !worker.Mentions([]string{fold(name.node.Value)}, a.name)) {
			label += " " + a.name + "=" + values[a.name]
		}
	}
	return label
}

// fillParams puts the values of an external solver's parameters into its command,
// which the worker fills in once more.
func (r *reader) fillParams(v value, command []string, values map[string]string) []string {
	filled := make([]string, len(command))
	for i, arg := range command {
		filled[i] = r.replace(v, arg, func(token string) string {
			if value, found := values[token[1:len(token)-1]]; found {
				return escapeBraces(value)
			}
			return token
		})
	}
	return filled
}

func escapeBraces(text string) string { return strings.NewReplacer("{", "{{", "}", "}}").Replace(text) }
