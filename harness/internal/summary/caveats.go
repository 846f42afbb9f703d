package summary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
)

// caveats are what a reader of any of the experiment's figures must be told.
func (g *grid) caveats(chosen []int, begun int) []string {
	var caveats []string
	if 0 < len(chosen) && len(chosen) < len(g.Instances) {
		text := fmt.Sprintf("Leaves out %d of the %d planned instances", len(g.Instances)-len(chosen), len(g.Instances))
		if begun > len(chosen) {
			text += fmt.Sprintf(", %d of them begun but unfinished", begun-len(chosen))
		}
		caveats = append(caveats, text+".")
	}
	return caveats
}

// seriesCaveats are what a reader must be told wherever one algorithm is shown.
func (g *grid) seriesCaveats(algorithm int, chosen []int) []string {
	var caveats []string
	a := &g.Algorithms[algorithm]
	for c := range g.cells() {
		if c.chain.Algorithm == a && 0 < len(c.runs) && len(c.runs) < g.repetitions() && gravest(results.OK, c.runs) == results.OK && slices.Contains(chosen, c.row) {
			caveats = append(caveats, fmt.Sprintf("Some runs have fewer than the %d planned repetitions.", g.repetitions()))
			break
		}
	}
	for _, s := range spec.Settings() {
		if value := s.Of(&a.Spec); s.OfQuery && value != s.Default {
			caveats = append(caveats, fmt.Sprintf("The %s is %s.", s.Name, value))
		}
	}
	for r := range g.runsOf(algorithm) {
		if r.Core == results.EitherCore {
			caveats = append(caveats, "Some runs were not pinned, and may have had either kind of core of a hybrid processor.")
			break
		}
	}
	if a.Preparation.What != "" {
		caveats = append(caveats, a.Preparation.String())
	}
	if a.External != nil {
		caveats = append(caveats, g.methods(algorithm)...)
	}
	return caveats
}

// conditions returns the values of each condition among one algorithm's measured runs.
func (g *grid) conditions(algorithm int) [][]string {
	conditions := results.Conditions()
	values := make([][]string, len(conditions))
	for r := range g.runsOf(algorithm) {
		for i, c := range conditions {
			if value := c.Of(r); value != "" && r.Status != results.Skipped {
				values[i] = appendNew(values[i], value)
			}
		}
	}
	return values
}

// methods says how an external solver was measured, if it solved anything.
func (g *grid) methods(algorithm int) []string {
	var times, memories []string
	for r := range g.runsOf(algorithm) {
		if r.Status == results.OK {
			times, memories = appendNew(times, r.TimeMethod), appendNew(memories, r.MemoryMethod)
		}
	}
	if len(times) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s is an external solver (time: %s; memory: %s).",
		g.Algorithms[algorithm].Name, strings.Join(times, " or "), strings.Join(memories, " or "))}
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
