package stored

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"github.com/kspbench/kspbench/domains/internal/snapshot"
)

// Limits on a graph. The full USA has 24 million vertices and 58 million arcs.
const (
	maxVertices = 250_000_000
	maxArcs     = 1_000_000_000
	// maxSpare limits the vertices beyond those that the arcs could touch. Memory
	// is then in proportion to the lines of a file, whatever its header claims.
	maxSpare = 1_000_000
)

// CheckCounts refuses the numbers of vertices and arcs in a file's header if they are
// beyond the limits.
func CheckCounts(vertices, arcs int64) error {
	switch {
	case vertices < 1 || vertices > maxVertices:
		return fmt.Errorf("the header says %d vertices, but the limit is 1 to %d", vertices, maxVertices)
	case arcs < 0 || arcs > maxArcs:
		return fmt.Errorf("the header says %d arcs, but the limit is 0 to %d", arcs, maxArcs)
	case vertices > 2*arcs+maxSpare:
		return fmt.Errorf("the header says %d vertices for %d arcs, but the limit is two an arc and %d more; number the vertices without gaps",
			vertices, arcs, maxSpare)
	}
	return nil
}

// Builder holds arcs in the order of their file. It grows by chunks, so it never
// copies them and never allocates on the word of a header.
type Builder struct {
	// KeepRepeats makes parallel arcs of those that are equal in both ends and in cost.
	// Otherwise they are one arc.
	KeepRepeats bool
	// TwoWay gives each arc but a self-loop a twin that comes back.
	TwoWay bool

	chunks [][]listedArc
	wide   []int64
}

type listedArc struct {
	from uint32
	Arc
}

const chunkArcs = 1 << 14

// Add adds an arc, whose cost is not negative.
func (b *Builder) Add(from, to uint32, cost int64) {
	if cost >= firstWide {
		b.wide = append(b.wide, cost)
		cost = firstWide + int64(len(b.wide)-1)
	}
	if len(b.chunks) == 0 || len(b.chunks[len(b.chunks)-1]) == chunkArcs {
		b.chunks = append(b.chunks, make([]listedArc, 0, chunkArcs))
	}
	last := &b.chunks[len(b.chunks)-1]
	*last = append(*last, listedArc{from, Arc{to, uint32(cost)}})
}

// Build returns the graph of the arcs, and empties the builder.
func (b *Builder) Build(vertices int) *Graph {
	g := &Graph{wide: b.sortWide()}
	forward := newRows(vertices, b.all)
	// The collector would let the heap double before it freed the list for the other rows.
	if b.chunks = nil; len(forward.arcs) > 1<<20 {
		runtime.GC()
	}
	if g.Repeats = forward.repeats(); g.Repeats > 0 && !b.KeepRepeats {
		forward.mergeRepeats()
	}
	g.Digest = snapshot.Digest(snapshot.Bytes(forward.first), snapshot.Bytes(forward.arcs), snapshot.Bytes(g.wide))
	g.numbering = newNumbering(&forward)
	g.Forward = g.apply(&forward)
	if g.Reverse = g.Forward; !b.TwoWay && !g.Forward.symmetric() {
		g.Reverse = newRows(vertices, g.Forward.reversed)
	}
	return g
}

// sortWide returns the table of wide costs, and points the arcs into it. Arcs
// then compare as their costs do. Where costs have many decimals, all are wide.
func (b *Builder) sortWide() []int64 {
	type entry struct {
		cost int64
		arc  uint32
	}
	entries := make([]entry, len(b.wide))
	for i, cost := range b.wide {
		entries[i] = entry{cost, uint32(i)}
	}
	slices.SortFunc(entries, func(x, y entry) int { return cmp.Compare(x.cost, y.cost) })
	table, index := b.wide[:0], make([]uint32, len(entries))
	for i, e := range entries {
		if i == 0 || e.cost != entries[i-1].cost {
			table = append(table, e.cost)
		}
		index[e.arc] = uint32(len(table) - 1)
	}
	for _, chunk := range b.chunks {
		for i, a := range chunk {
			if a.cost >= firstWide {
				chunk[i].cost = firstWide + index[a.cost-firstWide]
			}
		}
	}
	b.wide = nil
	return table
}

func (b *Builder) all(yield func(uint32, Arc) bool) {
	for _, chunk := range b.chunks {
		for _, a := range chunk {
			if !yield(a.from, a.Arc) || b.TwoWay && a.To != a.from && !yield(a.To, Arc{a.from, a.cost}) {
				return
			}
		}
	}
}
