package stored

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
	// StateOf and VertexOf are the halves of both.
	StateOf, VertexOf, both []uint32
}

func numberingIn(both []uint32) numbering {
	return numbering{both[:len(both)/2], both[len(both)/2:], both}
}

// newNumbering grows each patch breadth first, from the rim of an earlier one.
func newNumbering(r *Rows) numbering {
	const unnumbered = math.MaxUint32
	vertices := len(r.first) - 1
	n := numberingIn(make([]uint32, 2*vertices))
	n.VertexOf = n.VertexOf[:0]
	for v := range n.StateOf {
		n.StateOf[v] = unnumbered
	}
	var seeds, queue, heads []uint32
	for start := range uint32(vertices) {
		for seeds = append(seeds, start); len(seeds) > 0; {
			queue, seeds = append(queue[:0], seeds[len(seeds)-1]), seeds[:len(seeds)-1]
			if len(seeds)%batchSize == 0 {
				Prefetch(n.StateOf, seeds[max(0, len(seeds)-batchSize):])
			}
			if n.StateOf[queue[0]] != unnumbered {
				continue
			}
			first, next, fetched := len(n.VertexOf), 0, 0
			for ; next < len(queue) && len(n.VertexOf) < first+patchSize; next++ {
				if next == fetched {
					fetched = min(len(queue), next+batchSize)
					heads = n.prefetchHeads(r, queue[next:fetched], heads)
				}
				v := queue[next]
				if n.StateOf[v] != unnumbered {
					continue
				}
				n.StateOf[v], n.VertexOf = uint32(len(n.VertexOf)), append(n.VertexOf, v)
				for _, a := range r.Of(v) {
					if n.StateOf[a.To] == unnumbered {
						queue = append(queue, a.To)
					}
				}
			}
			seeds = append(seeds, queue[next:]...)
			// Within a patch the file's order is kept, since it tends to follow the roads.
			slices.Sort(n.VertexOf[first:])
			for i, v := range n.VertexOf[first:] {
				n.StateOf[v] = uint32(first + i)
			}
		}
	}
	return n
}

// prefetchHeads starts to load the states that a batch of vertices leads to, but for
// most of a hub's. It lists them in room, which it returns.
func (n numbering) prefetchHeads(r *Rows, vertices, room []uint32) []uint32 {
	r.prefetch(vertices)
	room = room[:0]
	for _, v := range vertices {
		row := r.Of(v)
		for _, a := range row[:min(len(row), batchSize)] {
			room = append(room, a.To)
		}
	}
	Prefetch(n.StateOf, room)
	return room
}

// apply returns rows of vertices as rows of states.
func (n numbering) apply(r *Rows) Rows {
	states := Rows{make([]uint32, len(r.first)), make([]Arc, 0, len(r.arcs))}
	var sorter rowSorter
	var heads []uint32
	for s, v := range n.VertexOf {
		if s%batchSize == 0 {
			heads = n.prefetchHeads(r, n.VertexOf[s:min(s+batchSize, len(n.VertexOf))], heads)
		}
		for _, a := range r.Of(v) {
			states.arcs = append(states.arcs, Arc{n.StateOf[a.To], a.cost})
		}
		states.first[s+1] = uint32(len(states.arcs))
		sorter.sort(states.Of(uint32(s)))
	}
	return states
}
