package manifest

import (
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/suggest"
)

// forEach returns the entries of a for_each, of which there may be room. They
// are a list of mappings, or every combination of the values in a mapping of lists.
func (r *reader) forEach(v value, room int) []fields {
	if v.is(yaml.SequenceNode) {
		var entries []fields
		for _, item := range r.list(v) {
			entry := fields{}
			for _, e := range r.entries(item) {
				entry[fold(e.key)] = e
			}
			entries = append(entries, entry)
		}
		return entries
	}
	if !r.expect(v, yaml.MappingNode, "a mapping of lists, such as {area: [NY, BAY]}, or a list of mappings") {
		return nil
	}
	entries := []fields{{}}
	for _, axis := range r.entries(v) {
		items := r.oneOrMore(axis)
		if len(entries)*len(items) > room {
			r.failTooMany(v)
			return nil
		}
		var product []fields
		for _, entry := range entries {
			for _, item := range items {
				if !r.spend(v, len(entry)) {
					return nil
				}
				next := maps.Clone(entry)
				next[fold(axis.key)] = item
				product = append(product, next)
			}
		}
		entries = product
	}
	return entries
}

func (r *reader) failTooMany(v value) {
	r.failf(v, "the manifest has more than %s experiments; split it", results.Whole(maxExperiments))
}

// overriding returns the keys of a for_each that are also keys of an experiment,
// which they override. The others are only placeholders.
//
// A manifest may use the name of a setting, such as problem, for a placeholder of
// its own. So a setting counts only if one of its values is valid.
func (r *reader) overriding(entries []fields) map[string]bool {
	keys := map[string]bool{}
	settings := spec.Settings()
	for _, entry := range entries {
		for key, v := range entry {
			valid := r.grammar.override.Properties[key] != nil
			if i := slices.IndexFunc(settings, func(s spec.Setting) bool { return s.Name == key }); i >= 0 {
				_, err := settings[i].Parse(v.node.Value)
				valid = err == nil
			}
			keys[key] = keys[key] || valid
		}
	}
	return keys
}

// enter makes every key of a for_each entry a placeholder, and returns those that override.
func (r *reader) enter(entry fields) fields {
	r.placeholders = entry
	overrides := fields{}
	for key, v := range entry {
		_, known := r.idle[v.node]
		switch {
		case r.overrides[key]:
			overrides[key] = v
		case known || r.used[v.node]:
		case key != "for_each" && r.grammar.experiment.Properties[key] != nil:
			r.failUnlessUsed(v, "for_each: nothing uses the placeholder {%s}; to set the key, add %[1]s: \"{%[1]s}\" to the experiment", v.key)
		default:
			r.failUnlessUsed(v, "for_each: nothing uses the placeholder {%s}, and it is an %v", v.key, suggest.Unknown("key", v.key, r.grammar.override.keys()))
		}
	}
	return overrides
}

// fill replaces the placeholders in the text of v, and {{ and }} with braces.
// Outside a for_each, braces are just text.
func (r *reader) fill(v value, text string) string {
	if r.placeholders == nil {
		return text
	}
	return r.replace(v, text, func(token string) string {
		if token == "{{" || token == "}}" {
			return token[:1]
		}
		source, found := r.placeholders[fold(token[1:len(token)-1])]
		if !found {
			r.failf(v, "%s: %v", v.key, suggest.Unknown("placeholder", token[1:len(token)-1], slices.Sorted(maps.Keys(r.placeholders))))
		}
		return r.use(source)
	})
}

// fillArgument is fill for an argument of a command, which the worker fills in
// once more. It leaves escapes and the worker's own placeholders as they are. The key
// of another domain, such as direction on a map, is only a placeholder of the for_each.
func (r *reader) fillArgument(d catalog.Domain, v value, text string) string {
	return r.replace(v, text, func(token string) string {
		key := fold(token[1 : len(token)-1])
		source, found := r.placeholders[key]
		foreign := slices.Contains(r.grammar.inputKeys, key) && !hasKey(d, key)
		if !found || r.overrides[key] && !foreign {
			return token
		}
		return escapeBraces(r.use(source))
	})
}

func (r *reader) use(placeholder value) string {
	r.used[placeholder.node] = true
	text, _ := r.literal(placeholder, "text or a number, since it is used as a placeholder")
	return text
}

// replace passes each {{, }} and {word} of text through with.
func (r *reader) replace(v value, text string, with func(token string) string) string {
	var out strings.Builder
	for text != "" && out.Len() <= maxTextBytes {
		size := 1
		if strings.HasPrefix(text, "{{") || strings.HasPrefix(text, "}}") {
			size = 2
		} else if text[0] == '{' {
			size = max(1, strings.IndexByte(text, '}')+1)
		}
		if size > 1 {
			out.WriteString(with(text[:size]))
		} else {
			out.WriteByte(text[0])
		}
		text = text[size:]
	}
	if !r.fits(v, out.String()) {
		return ""
	}
	return out.String()
}
