package algorithms

import (
	"math"
	"slices"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

// pathGraph holds the heaps of K*. The incoming heap H_in(v) has the sidetracks
// into v. The tree heap H_T(v) has the root of each incoming heap on the way
// from the source to v, and shares all but O(log |V|) nodes with its parent's.
// Both are built for the states that a walk runs through, or by [pathGraph.buildAll].
//
// Every arc but the one from the parent is a sidetrack here, even at delay 0.
type pathGraph struct {
	tree  *tree
	round uint16 // the number of times that A* has resumed

	// An incoming heap is a run of sidetracks in order of delay: each is the
	// only child of the one before.
	sidetracks flat.Array[sidetrack]
	incomingAt []uint32 // by place: where its run starts, or none

	heaps  flat.Array[heapNode] // node 0 is the empty heap
	heapAt []treeHeap           // by place; valid before its stretch's built
	built  []place              // by stretch: the first place without a tree heap
	limit  int64                // the tree heaps leave out delays above it

	found []detour // scratch
	climb []place  // scratch
}

type sidetrack struct {
	detour
	round uint16 // in which it joined its incoming heap
	last  bool   // of its run
}

// treeHeap is the H_T of one state.
type treeHeap struct {
	root uint32
	// omitted is the least delay that the heap leaves out, or noDelay.
	omitted uint64
}

// noDelay is above every sum of two delays.
const noDelay = math.MaxUint64

// heapNode is a node of a persistent leftist heap.
type heapNode struct {
	sidetrack   uint32
	left, right uint32
	rank        uint32
}

func (g *pathGraph) free() {
	g.sidetracks.Free()
	g.heaps.Free()
}

// locate returns the place of a closed state, and builds the incoming heaps of
// the stretch that this may add.
func (g *pathGraph) locate(v State) place {
	last, isNew := g.tree.place(v)
	if isNew {
		first := g.tree.stretches[len(g.tree.stretches)-1].first
		g.built = append(g.built, first)
		g.incomingAt = append(g.incomingAt, make([]uint32, last+1-first)...)
		g.heapAt = append(g.heapAt, make([]treeHeap, last+1-first)...)
		for p := first; p <= last; p++ {
			g.incomingAt[p] = none
			g.found = g.tree.detours(p, g.found[:0])
			g.addIncoming(p, g.found)
		}
	}
	return last
}

// addLate adds the arcs that A* has generated since it resumed to their incoming heaps.
func (g *pathGraph) addLate(late []lateArc) {
	g.found = g.found[:0]
	for _, arc := range late {
		g.found = append(g.found, g.tree.detour(arc))
	}
	slices.SortFunc(g.found, byPlace)
	for rest := g.found; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].to == rest[0].to {
			n++
		}
		g.addIncoming(rest[0].to, rest[:n])
		rest = rest[n:]
	}
}

// addIncoming gives p a new run of its old sidetracks and these.
func (g *pathGraph) addIncoming(p place, detours []detour) {
	if len(detours) == 0 {
		return
	}
	start := len(g.sidetracks.S)
	for i, more := g.incomingAt[p], g.incomingAt[p] != none; more; i++ {
		s := g.sidetracks.S[i]
		more, s.last = !s.last, false
		g.sidetracks.Append(s)
	}
	for _, d := range detours {
		g.sidetracks.Append(sidetrack{detour: d, round: g.round})
	}
	run := g.sidetracks.S[start:]
	slices.SortFunc(run, func(a, b sidetrack) int { return byDelay(a.detour, b.detour) })
	run[len(run)-1].last = true
	g.incomingAt[p] = uint32(start)
}

// dropTreeHeaps forgets the tree heaps. Those built from now on serve walks with
// a delay up to limit.
func (g *pathGraph) dropTreeHeaps(limit int64) {
	g.limit = limit
	g.heaps.Resize(1)
	for i, s := range g.tree.stretches {
		g.built[i] = s.first
	}
}

// buildAll places these closed states, and builds the whole tree heap of every
// placed state anew.
func (g *pathGraph) buildAll(closed []State) {
	// Descendants close after their ancestors, so going backwards makes long stretches.
	for _, v := range slices.Backward(closed) {
		g.locate(v)
	}
	g.dropTreeHeaps(math.MaxInt64)
	for _, s := range g.tree.stretches {
		g.treeHeap(s.last)
	}
}

// treeHeap returns H_T at a place, building what is missing from the top down.
func (g *pathGraph) treeHeap(p place) treeHeap {
	g.climb = g.climb[:0]
	for q := p; q >= g.built[g.tree.stretchOf[q]]; {
		g.climb = append(g.climb, q)
		if g.tree.stretchOf[q] == 0 {
			break
		}
		q = g.tree.stretches[g.tree.stretchOf[q]].joint
	}
	for _, bottom := range slices.Backward(g.climb) {
		index := g.tree.stretchOf[bottom]
		heap := treeHeap{omitted: noDelay}
		q := g.built[index]
		if q > g.tree.stretches[index].first {
			heap = g.heapAt[q-1]
		} else if index != 0 {
			heap = g.heapAt[g.tree.stretches[index].joint]
		}
		for ; q <= bottom; q++ {
			if s := g.incomingAt[q]; s != none {
				if delay := g.sidetracks.S[s].delay; delay <= g.limit {
					heap.root = g.insert(heap.root, s, delay)
				} else {
					heap.omitted = min(heap.omitted, uint64(delay))
				}
			}
			g.heapAt[q] = heap
		}
		g.built[index] = q
	}
	return g.heapAt[p]
}

// insert returns the heap at root with one more sidetrack, and leaves that heap as it is.
func (g *pathGraph) insert(root, sidetrack uint32, delay int64) uint32 {
	n := g.heaps.S[root]
	if root == 0 || delay <= g.sidetracks.S[n.sidetrack].delay {
		return uint32(g.heaps.Append(heapNode{sidetrack: sidetrack, left: root, rank: 1}))
	}
	n.right = g.insert(n.right, sidetrack, delay)
	if g.heaps.S[n.left].rank < g.heaps.S[n.right].rank {
		n.left, n.right = n.right, n.left
	}
	n.rank = g.heaps.S[n.right].rank + 1
	return uint32(g.heaps.Append(n))
}
