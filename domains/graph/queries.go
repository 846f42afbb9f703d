package graph

import (
	"math/rand/v2"
	"slices"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/generate"
	"github.com/kspbench/kspbench/domains/internal/stored"
)

// GenerateInstances draws a source among all vertices, and a target among those that it reaches.
func (s *space) GenerateInstances(n int, seed uint64) ([]domains.Instance, error) {
	r := &reach{graph: s.graph, seen: make([]bool, s.graph.Vertices())}
	return generate.Rule{
		Places: s.graph.Vertices(),
		Target: func(source int, random *rand.Rand) int {
			targets := r.from(uint32(source))
			return int(targets[random.IntN(len(targets))])
		},
		Format: func(v int) string { return string(s.names.at(uint32(v))) },
		Text:   "vertices that a walk joins",
	}.Pairs(n, seed)
}

// reach finds the vertices that others lead to. Most graphs have one large strongly
// connected core, whose vertices all reach the same ones, so these are kept.
type reach struct {
	graph *stored.Graph
	seen  []bool // by state, and all false between searches
	// core lists the largest such component that has been met, and beyond what it reaches.
	core, beyond []uint32
}

// from returns the vertices that the source reaches, itself too, in rising order.
func (r *reach) from(source uint32) []uint32 {
	if _, found := slices.BinarySearch(r.core, source); found {
		return r.beyond
	}
	reached := r.search(&r.graph.Forward, source)
	if len(reached) > len(r.core) {
		core := slices.DeleteFunc(r.search(&r.graph.Reverse, source), func(v uint32) bool {
			_, found := slices.BinarySearch(reached, v)
			return !found
		})
		if len(core) > len(r.core) {
			r.core, r.beyond = core, reached
		}
	}
	return reached
}

func (r *reach) search(rows *stored.Rows, source uint32) []uint32 {
	found := []uint32{r.graph.StateOf[source]}
	r.seen[found[0]] = true
	for next := 0; next < len(found); next++ {
		for _, a := range rows.Of(found[next]) {
			if !r.seen[a.To] {
				r.seen[a.To], found = true, append(found, a.To)
			}
		}
	}
	for i, s := range found {
		r.seen[s], found[i] = false, r.graph.VertexOf[s]
	}
	slices.Sort(found)
	return found
}
