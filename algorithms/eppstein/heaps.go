package eppstein

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// sidetrack is an arc that is not in the tree.
type sidetrack struct {
	tail, head algorithms.State
	cost       int64
	// detour is what taking the arc adds to the cost of a walk: Eppstein's δ.
	detour cost
	// last marks the end of the tail's H_out.
	last bool
}

// node is a node of a leftist heap. It never changes, so heaps can share it.
type node struct {
	sidetrack, left, right uint32
	// rank is the length of the right spine, which is the shorter one.
	rank uint32
}

// heaps holds Eppstein's two kinds of heap, both ordered by detour.
//
// H_out(s) has the sidetracks that leave s. States have few, so it is a sorted
// run of sidetracks, each the only child of the one before.
//
// H_G(s) has the first of each H_out on the way from s to the target. It is the
// H_G of the next state with one insertion, and shares all but O(log n) nodes.
type heaps struct {
	tree       tree
	sidetracks []sidetrack
	// nodes[0] is the empty heap.
	nodes   []node
	pending []algorithms.State
	arcs    []algorithms.Arc
}

// heapOf returns the root of H_G(s), for a state in the tree.
func (h *heaps) heapOf(ctx context.Context, s algorithms.State) (uint32, error) {
	if len(h.nodes) == 0 {
		h.nodes = append(h.nodes, node{})
		h.tree.states[h.tree.target].heap = 1 // No walk leaves the target, so its heap is empty.
	}
	h.pending = h.pending[:0]
	for ; h.tree.states[s].heap == 0; s = h.tree.states[s].next {
		h.pending = append(h.pending, s)
	}
	root := h.tree.states[s].heap - 1
	for _, s := range slices.Backward(h.pending) {
		first := len(h.sidetracks)
		if err := h.appendOut(ctx, s); err != nil {
			return 0, err
		}
		if len(h.sidetracks) > first {
			root = h.insert(root, uint32(first))
		}
		if uint64(max(len(h.nodes), len(h.sidetracks))) >= math.MaxUint32 {
			return 0, errors.New("the heaps of Eppstein's algorithm outgrow their 32-bit indices")
		}
		h.tree.states[s].heap = root + 1
	}
	return root, nil
}

// appendOut appends H_out(tail) to the sidetracks.
func (h *heaps) appendOut(ctx context.Context, tail algorithms.State) error {
	if err := h.tree.count(ctx); err != nil {
		return err
	}
	first, own, sawTreeArc := len(h.sidetracks), h.tree.states[tail], false
	h.arcs = h.tree.problem.Successors(tail, h.arcs[:0])
	for _, a := range h.arcs {
		if leads, err := h.tree.leadsToTarget(ctx, a.To); err != nil {
			return err
		} else if !leads {
			continue
		}
		s := sidetrack{tail: tail, head: a.To, cost: a.Cost, detour: tooCostly}
		switch via := h.tree.states[a.To].distance.plus(cost(a.Cost)); {
		case a.Cost < 0 || via < own.distance:
			return oneSidedArc(tail, a.To)
		case via == own.distance && a.To == own.next && !sawTreeArc:
			sawTreeArc = true // Its parallel twins are sidetracks.
			continue
		case via < tooCostly:
			s.detour = via - own.distance
		}
		h.sidetracks = append(h.sidetracks, s)
	}
	if !sawTreeArc {
		return oneSidedArc(tail, own.next)
	}
	if out := h.sidetracks[first:]; len(out) > 0 {
		slices.SortFunc(out, func(a, b sidetrack) int { return cmp.Compare(a.detour, b.detour) })
		out[len(out)-1].last = true
	}
	return nil
}

// insert returns the root of a heap with one more sidetrack, and leaves the old
// heap as it is. It recurs along a right spine, so no deeper than log₂ n.
func (h *heaps) insert(root, sidetrack uint32) uint32 {
	n := h.nodes[root]
	if root == 0 || h.sidetracks[sidetrack].detour <= h.sidetracks[n.sidetrack].detour {
		n = node{sidetrack: sidetrack, left: root}
	} else if n.right = h.insert(n.right, sidetrack); h.nodes[n.right].rank > h.nodes[n.left].rank {
		n.left, n.right = n.right, n.left
	}
	n.rank = h.nodes[n.right].rank + 1
	h.nodes = append(h.nodes, n)
	return uint32(len(h.nodes) - 1)
}
