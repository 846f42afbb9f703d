// Package catalog lists the algorithms and domains that manifests and the solve
// command know. A new one needs a line here and nothing else in the harness.
package catalog

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/algorithms/eppstein"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/gridmap"
	"github.com/kspbench/kspbench/domains/pancake"
	"github.com/kspbench/kspbench/domains/puzzle"
	"github.com/kspbench/kspbench/domains/roadmap"
	"github.com/kspbench/kspbench/internal/suggest"
)

// Algorithm is a built-in algorithm.
type Algorithm struct {
	// Name enters the identity of runs, so it never changes.
	Name    string
	Aliases []string
	// Informed says that it needs a heuristic.
	Informed bool
	// Group is the paper's group of figures, or "" for one the paper does not measure.
	Group string
	// NeedsExplicit says that it visits the whole graph; see [domains.Domain].
	NeedsExplicit bool
	Run           algorithms.Algorithm
}

// Algorithms returns the built-in algorithms in the order of the paper's legends.
func Algorithms() []Algorithm {
	return []Algorithm{
		{Name: "BELA0", Group: "brute-force", Run: algorithms.BELA0},
		{Name: "K0", Group: "brute-force", Run: algorithms.K0},
		{Name: "mDijkstra", Group: "brute-force", Run: algorithms.MDijkstra},
		{Name: "BELA*", Aliases: []string{"belastar"}, Informed: true, Group: "heuristic", Run: algorithms.BELAStar},
		{Name: "K*", Aliases: []string{"kstar"}, Informed: true, Group: "heuristic", Run: algorithms.KStar},
		{Name: "mA*", Aliases: []string{"mastar"}, Informed: true, Group: "heuristic", Run: algorithms.MAStar},
		{Name: "Eppstein", NeedsExplicit: true, Run: eppstein.Search},
	}
}

// Domains returns the domains in the order of the paper.
func Domains() []domains.Domain {
	return []domains.Domain{
		roadmap.Domain,
		gridmap.Domain,
		pancake.Domain,
		puzzle.Domain,
	}
}

// FindAlgorithm looks up a name or an alias in any letter case.
func FindAlgorithm(name string) (Algorithm, error) {
	matches := func(s string) bool { return strings.EqualFold(s, name) }
	var known []string
	for _, a := range Algorithms() {
		if matches(a.Name) || slices.ContainsFunc(a.Aliases, matches) {
			return a, nil
		}
		known = append(known, a.Name)
	}
	return Algorithm{}, suggest.Unknown("algorithm", name, known)
}

// FindDomain looks up a name in any letter case.
func FindDomain(name string) (domains.Domain, error) {
	var known []string
	for _, d := range Domains() {
		if strings.EqualFold(d.Name, name) {
			return d, nil
		}
		known = append(known, d.Name)
	}
	return domains.Domain{}, suggest.Unknown("domain", name, known)
}
