package roadmap

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// previewed is the number of arcs that Preview reads for each state. Few crossings
// have more, and reading on into the next row costs less than a test for its end.
const previewed = 4

// Preview has no branch that depends on what it loads, so its cache misses overlap.
func (p *problem) Preview(states, heads []algorithms.State) []algorithms.State {
	first, arcs := p.forward.first, p.forward.arcs
	if len(arcs) < previewed {
		return heads
	}
	heads = slices.Grow(heads, previewed*len(states))
	for _, s := range states {
		row := (*[previewed]arc)(arcs[min(int(first[s]), len(arcs)-previewed):])
		heads = append(heads, algorithms.State(row[0].to), algorithms.State(row[1].to), algorithms.State(row[2].to), algorithms.State(row[3].to))
	}
	return heads
}

// Preview also loads the places of the heads.
func (p *informedProblem) Preview(states, heads []algorithms.State) []algorithms.State {
	start := len(heads)
	heads = p.problem.Preview(states, heads)
	algorithms.Prefetch(p.points, heads[start:])
	return heads
}
