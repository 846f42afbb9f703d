package worker

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/suggest"
)

// CheckArgs reports a placeholder that an external solver cannot have in a domain.
func CheckArgs(args []string, d domains.Domain) error {
	_, err := Job{External: &External{Args: args}}.arguments(d)
	return err
}

// Placeholders lists those that an external solver can have in a domain.
func Placeholders(d domains.Domain) []string { return slices.Sorted(maps.Keys(Job{}.placeholders(d))) }

// Mentions reports whether any of the arguments has the placeholder.
func Mentions(args []string, placeholder string) bool {
	return slices.ContainsFunc(args, func(arg string) bool {
		return strings.Contains(strings.ReplaceAll(arg, "{{", ""), "{"+placeholder+"}")
	})
}

func (j Job) placeholders(d domains.Domain) map[string]string {
	values := map[string]string{
		"domain": d.Name, "variant": j.Settings.Variant,
		"from": j.Instance.From, "to": j.Instance.To, "k": strconv.Itoa(j.K),
	}
	for _, s := range spec.Settings() {
		if s.OfQuery {
			values[s.Name] = s.Of(&j.Spec)
		}
	}
	for _, key := range d.Keys {
		values[key.Name] = j.Settings.Values[key.Name]
		if values[key.Name] == "" && len(key.Choices) > 0 {
			values[key.Name] = key.Choices[0]
		}
	}
	return values
}

// arguments returns the external solver's command line.
func (j Job) arguments(d domains.Domain) ([]string, error) {
	values := j.placeholders(d)
	args := make([]string, len(j.External.Args))
	for i, arg := range j.External.Args {
		var err error
		if args[i], err = fill(arg, values); err != nil {
			return nil, err
		}
	}
	return args, nil
}

// fill replaces the placeholders in arg. What it puts in is not looked at again.
func fill(arg string, values map[string]string) (string, error) {
	var filled strings.Builder
	for rest := arg; ; {
		i := strings.IndexAny(rest, "{}")
		if i < 0 {
			return filled.String() + rest, nil
		}
		filled.WriteString(rest[:i])
		brace := rest[i : i+1]
		rest = rest[i+1:]
		if strings.HasPrefix(rest, brace) {
			filled.WriteString(brace)
			rest = rest[1:]
			continue
		}
		name, after, closed := strings.Cut(rest, "}")
		if brace == "}" || !closed {
			return "", fmt.Errorf("the argument %.80q has a lone %s; write %s for a brace", arg, brace, brace+brace)
		}
		value, known := values[name]
		if !known {
			return "", suggest.Unknown("placeholder", name, slices.Sorted(maps.Keys(values)))
		}
		filled.WriteString(value)
		rest = after
	}
}
