package roadmap

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// blindProblem is a query without a heuristic.
type blindProblem struct{ problem }

func (p *blindProblem) Preview(states, heads []algorithms.State) []algorithms.State {
	return p.appendHeads(states, heads)
}

// appendHeads has no branch that depends on what it loads, so its cache misses overlap.
// It reads shortRow arcs for each state, on into the next row if need be.
func (p *problem) appendHeads(states, heads []algorithms.State) []algorithms.State {
	first, arcs := p.forward.first, p.forward.arcs
	if len(arcs) < shortRow {
		return heads
	}
	heads = slices.Grow(heads, shortRow*len(states))
	for _, s := range states {
		row := (*[shortRow]arc)(arcs[min(int(first[s]), len(arcs)-shortRow):])
		heads = append(heads, algorithms.State(row[0].to), algorithms.State(row[1].to), algorithms.State(row[2].to), algorithms.State(row[3].to))
	}
	return heads
}

// Preview also loads the places of the heads.
func (p *informedProblem) Preview(states, heads []algorithms.State) []algorithms.State {
	start := len(heads)
	heads = p.appendHeads(states, heads)
	algorithms.Prefetch(p.points, heads[start:])
	return heads
}
