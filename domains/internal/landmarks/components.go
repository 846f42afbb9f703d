package landmarks

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// components returns the sets of states that arcs join, in whichever direction,
// each in rising order. They are consecutive parts of members. A state that is
// joined to no other is in none.
func components(g Graph) (members []algorithms.State, all [][]algorithms.State) {
	var arcs []algorithms.Arc
	seen, found := make([]bool, g.States), make([]algorithms.State, 0, g.States)
	for seed := range algorithms.State(g.States) {
		if seen[seed] {
			continue
		}
		start := len(found)
		seen[seed], found = true, append(found, seed)
		for next := start; next < len(found); next++ {
			if arcs = g.Arcs.Successors(found[next], arcs[:0]); !g.Symmetric {
				arcs = g.Arcs.Predecessors(found[next], arcs)
			}
			for _, a := range arcs {
				if !seen[a.To] {
					seen[a.To], found = true, append(found, a.To)
				}
			}
		}
		if component := found[start:]; len(component) > 1 {
			slices.Sort(component)
			all = append(all, component)
		} else {
			found = found[:start]
		}
	}
	return found, all
}
