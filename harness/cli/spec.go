package cli

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/spec"
)

// addSpecFlags adds the flags of solve that define its run: one for each setting
// that changes the answer, one for each kind of problem, and --param. The function
// that it returns reads them.
func addSpecFlags(cmd *cobra.Command, known *catalog.Catalog) func() (spec.Spec, error) {
	flags := cmd.Flags()
	settings := slices.DeleteFunc(spec.Settings(), func(s spec.Setting) bool { return !s.OfQuery })
	for _, s := range settings {
		flags.String(s.Name, s.Default, s.Help+": "+s.Values())
		completeFlag(cmd, s.Name, s.Choices...)
	}
	kinds := spec.Problems()[1:]
	for _, kind := range kinds {
		flags.Bool(kind.Name, false, kind.Help)
	}
	params := flags.StringArray("param", nil, "set a parameter of the algorithm, as `name=value`; may be repeated")
	cmd.Long = cmd.Short + ".\n" + describeParams(known)

	return func() (s spec.Spec, _ error) {
		for _, setting := range settings {
			value, err := setting.Parse(flags.Lookup(setting.Name).Value.String())
			if err != nil {
				return s, fmt.Errorf("--%s: %w", setting.Name, err)
			}
			setting.Set(&s, value)
		}
		for _, kind := range kinds {
			if wanted, _ := flags.GetBool(kind.Name); !wanted {
				continue
			}
			if other := s.Kind().Name; other != kind.Name && (s.Problem != "" || flags.Changed("problem")) {
				return s, fmt.Errorf("the flags ask for two kinds of problem, %s and %s; choose one", other, kind.Name)
			}
			s.Problem = kind.Name
		}
		s.Params = map[string]string{}
		for _, param := range *params {
			name, value, found := strings.Cut(param, "=")
			if name = strings.ToLower(strings.TrimSpace(name)); !found {
				return s, fmt.Errorf("--param %q: want a name and a value, such as growth=5", param)
			}
			if _, twice := s.Params[name]; twice {
				return s, fmt.Errorf("--param %s is given twice; solve takes one value", name)
			}
			s.Params[name] = value
		}
		return s, nil
	}
}

// describeParams lists the parameters of the algorithms, once for those that have the same.
func describeParams(known *catalog.Catalog) string {
	var text strings.Builder
	rest := slices.DeleteFunc(slices.Clone(known.Algorithms), func(a catalog.Algorithm) bool { return len(a.Params) == 0 })
	for len(rest) > 0 {
		params := rest[0].Params
		var names []string
		rest = slices.DeleteFunc(rest, func(a catalog.Algorithm) bool {
			same := reflect.DeepEqual(a.Params, params)
			if same {
				names = append(names, a.Name)
			}
			return same
		})
		fmt.Fprintf(&text, "\nParameters of %s:\n", strings.Join(names, " and "))
		for _, p := range params {
			fmt.Fprintf(&text, "  %-9s %s\n  %9s (%s; default %q)\n", p.Name, p.Help, "", p.Values(), p.Default)
		}
	}
	return text.String()
}
