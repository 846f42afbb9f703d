package roadmap

import (
	"math"
	"slices"
)

// patchSize is the number of vertices whose arcs fill a few pages.
const patchSize = 1024

// numbering maps the vertices, counted from 0 in the order of the file, to the
// states of a search and back. States are numbered patch by patch of neighbouring
// vertices. The frontier of a search on a continent then lies in a few thousand
// pages, where in the file's order it may have one for each of its vertices.
type numbering struct {
	stateOf, vertexOf []uint32
}

// newNumbering grows each patch breadth first, from the rim of an earlier one.
func newNumbering(r *rows) numbering {
	const unnumbered = math.MaxUint32
	vertices := len(r.first) - 1
	n := numbering{make([]uint32, vertices), make([]uint32, 0, vertices)}
	for v := range n.stateOf {
		n.stateOf[v] = unnumbered
	}
	var seeds, queue []uint32
	for start := range uint32(vertices) {
		for seeds = append(seeds, start); len(seeds) > 0; {
			queue, seeds = append(queue[:0], seeds[len(seeds)-1]), seeds[:len(seeds)-1]
			first, next := len(n.vertexOf), 0
			for ; next < len(queue) && len(n.vertexOf) < first+patchSize; next++ {
				v := queue[next]
				if n.stateOf[v] != unnumbered {
					continue
				}
				n.stateOf[v], n.vertexOf = uint32(len(n.vertexOf)), append(n.vertexOf, v)
				for _, a := range r.of(v) {
					if n.stateOf[a.to] == unnumbered {
						queue = append(queue, a.to)
					}
				}
			}
			seeds = append(seeds, queue[next:]...)
			// Within a patch the file's order is kept, since it tends to follow the roads.
			slices.Sort(n.vertexOf[first:])
			for i, v := range n.vertexOf[first:] {
				n.stateOf[v] = uint32(first + i)
			}
		}
	}
	return n
}

// apply returns rows of vertices as rows of states.
func (n numbering) apply(r *rows) rows {
	states := rows{make([]uint32, len(r.first)), make([]arc, 0, len(r.arcs))}
	var sorter rowSorter
	for s, v := range n.vertexOf {
		for _, a := range r.of(v) {
			states.arcs = append(states.arcs, arc{n.stateOf[a.to], a.cost})
		}
		states.first[s+1] = uint32(len(states.arcs))
		sorter.sort(states.of(uint32(s)))
	}
	return states
}
