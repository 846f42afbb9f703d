package stored

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// Blind is a query without a heuristic.
type Blind struct{ Query }

func (p *Blind) Preview(states, heads []algorithms.State) []algorithms.State {
	return p.AppendHeads(states, heads)
}

// AppendHeads has no branch that depends on what it loads, so its cache misses overlap.
// It reads shortRow arcs for each state, on into the next row if need be.
func (p *Query) AppendHeads(states, heads []algorithms.State) []algorithms.State {
	first, arcs := p.Forward.first, p.Forward.arcs
	if len(arcs) < shortRow {
		return heads
	}
	heads = slices.Grow(heads, shortRow*len(states))
	for _, s := range states {
		row := (*[shortRow]Arc)(arcs[min(int(first[s]), len(arcs)-shortRow):])
		heads = append(heads, algorithms.State(row[0].To), algorithms.State(row[1].To), algorithms.State(row[2].To), algorithms.State(row[3].To))
	}
	return heads
}
