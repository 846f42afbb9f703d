package catalog

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/suggest"
)

// Algorithm is a row of the table of algorithms.
type Algorithm struct {
	// Name enters the identity of runs, so that of a built-in one never changes.
	Name    string
	Aliases []string
	// Informed says that it needs a heuristic.
	Informed bool
	// Group is the authors' group of figures, or "" for one that they do not measure.
	Group string
	// NeedsExplicit says that it visits the whole graph; see [domains.Domain].
	NeedsExplicit bool
	// Problem names the kind of problem that Run solves; "" stands for walks.
	Problem string
	// OnePass says that one search can serve every κ up to its own.
	OnePass bool
	// Params have their defaults in the spelling of [spec.Param.Parse]. Those of a
	// built-in algorithm never change, since a default does not enter identities.
	Params   []spec.Param
	Counters []string
	Run      algorithms.Algorithm
	// Own marks an algorithm that is not built in. Its code enters the identity of runs.
	Own bool
}

// Search returns the algorithm for a kind of problem, or nil if it cannot solve that.
func (a Algorithm) Search(kind spec.Problem) algorithms.Algorithm {
	switch own := (&spec.Spec{Problem: a.Problem}).Kind().Name; own {
	case kind.Name:
		return a.Run
	case kind.From:
		return kind.Adapt(a.Run)
	}
	return nil
}

// CheckFit says why an algorithm cannot solve a kind of problem in a domain, if so.
func (c *Catalog) CheckFit(a Algorithm, d Domain, kind spec.Problem) error {
	if a.NeedsExplicit && !d.Explicit {
		return fmt.Errorf("%s visits the whole graph, which the %s domain does not hold in memory", a.Name, d.Name)
	}
	if a.Search(kind) != nil {
		return nil
	}
	var able []string
	for _, other := range c.Algorithms {
		if other.Search(kind) != nil && (!other.NeedsExplicit || d.Explicit) {
			able = append(able, other.Name)
		}
	}
	own := ""
	if a.Problem != "" {
		own = fmt.Sprintf(" (%s is for the problem %q)", a.Name, a.Problem)
	}
	return fmt.Errorf("%s cannot solve the problem %q, as %s can%s", a.Name, kind.Name, strings.Join(able, ", "), own)
}

// Param looks up a parameter in any letter case.
func (a Algorithm) Param(name string) (spec.Param, error) {
	if len(a.Params) == 0 {
		return spec.Param{}, fmt.Errorf("%s has no parameters", a.Name)
	}
	if i := slices.IndexFunc(a.Params, func(p spec.Param) bool { return strings.EqualFold(p.Name, name) }); i >= 0 {
		return a.Params[i], nil
	}
	var known []string
	for _, p := range a.Params {
		known = append(known, p.Name)
	}
	return spec.Param{}, fmt.Errorf("for %s, %w", a.Name, suggest.Unknown("parameter", name, known))
}

// Specify returns s as it applies to the algorithm: with those of the checked
// values that are not defaults, and with one pass only if it can make one.
func (a Algorithm) Specify(s spec.Spec, values map[string]string) spec.Spec {
	s.Params = nil
	for _, p := range a.Params {
		if value, given := values[p.Name]; given && value != p.Default {
			if s.Params == nil {
				s.Params = map[string]string{}
			}
			s.Params[p.Name] = value
		}
	}
	if !a.OnePass {
		s.Sweep = ""
	}
	return s
}

// Values returns every parameter's value under s.
func (a Algorithm) Values(s spec.Spec) algorithms.Params {
	values := algorithms.Params{}
	for _, p := range a.Params {
		values[p.Name] = p.Default
	}
	maps.Copy(values, s.Params)
	return values
}
