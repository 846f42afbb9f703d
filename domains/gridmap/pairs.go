package gridmap

import (
	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains/internal/generate"
)

// farPairs is the paper's rule for instances: the heuristic is at least 90% of
// that between opposite corners. It also wants a walk on land between the two.
func farPairs(g *grid, m metric) generate.Rule {
	far := func(dx, dy int64) bool { return 10*m.distance(dx, dy) >= 9*m.distance(g.width-1, g.height-1) }
	// Only cells that are far from some corner can be in a pair. Drawing among
	// them leaves each pair as likely as before, and fails far less often.
	var cells []algorithms.State
	for s, moves := range g.moves {
		if x, y := g.cell(algorithms.State(s)); moves != 0 && g.cells[s] == land && far(max(x, g.width-1-x), max(y, g.height-1-y)) {
			cells = append(cells, algorithms.State(s))
		}
	}
	region := regions(g, cells)
	return generate.Rule{
		Places: len(cells),
		Accept: func(i, j int) bool {
			x1, y1 := g.cell(cells[i])
			x2, y2 := g.cell(cells[j])
			return far(x1-x2, y1-y2) && region[cells[i]] == region[cells[j]]
		},
		Format: func(i int) string { return g.format(cells[i]) },
		Text:   "connected cells whose heuristic is at least 90% of that between opposite corners",
	}
}

// regions gives connected cells one number, from 1. Cells that no seed reaches
// have 0.
func regions(g *grid, seeds []algorithms.State) []uint32 {
	region, offsets := make([]uint32, len(g.moves)), g.offsets()
	var stack []algorithms.State
	for i, seed := range seeds {
		if region[seed] != 0 {
			continue
		}
		region[seed] = uint32(i + 1)
		for stack = append(stack, seed); len(stack) > 0; {
			s := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for move, offset := range offsets {
				if g.moves[s]>>move&1 != 0 && region[s+offset] == 0 {
					region[s+offset] = region[seed]
					stack = append(stack, s+offset)
				}
			}
		}
	}
	return region
}
