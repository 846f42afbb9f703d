package algorithms

import (
	"math"
	"slices"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
	"github.com/kspbench/kspbench/algorithms/internal/queue"
)

// mender finds the cheapest way from the source to a state that avoids the blocked
// states. It runs Dijkstra's algorithm on delays, backwards from that state, up to
// the first state to which the tree is clear.
type mender struct {
	tree    *tree
	marks   flat.Array[uint8] // by state
	touched []State           // those that have a mark
	leastG  int64             // of the blocked states

	open    queue.Heap[mendStep] // by delay
	settled []mendStep
	arcs    []Arc // scratch
}

const (
	// excluded marks a state that is blocked, or that the mender has settled.
	excluded = 1 << iota
	// shaded marks a state that the tree reaches only through a blocked one.
	shaded
)

// mendStep is an arc that the mender has followed backwards.
type mendStep struct {
	tail State
	head uint32 // an index in settled
	cost int64
}

// reset unblocks all states.
func (m *mender) reset() {
	for _, v := range m.touched {
		m.marks.S[v] = 0
	}
	m.touched, m.leastG = m.touched[:0], math.MaxInt64
}

func (m *mender) mark(v State, marks uint8) {
	if m.marks.S[v] == 0 {
		m.touched = append(m.touched, v)
	}
	m.marks.S[v] |= marks
}

// block blocks the states from top down to its descendant bottom whose g is at most reach.
func (m *mender) block(top, bottom place, reach int64) {
	t, nodes := m.tree, m.tree.astar.nodes.S
	m.leastG = min(m.leastG, nodes[t.places.states[top]].g)
	for {
		s := &t.stretches[t.stretchOf[bottom]]
		for _, v := range t.places.states[max(top, s.first) : bottom+1] {
			if nodes[v].g > reach {
				break
			}
			m.mark(v, excluded|shaded)
		}
		if top >= s.first {
			return
		}
		bottom = s.joint
	}
}

// mend returns delay plus the least delay of a way to v, or false if there is no
// way or the run has stopped. Any result above giveUp is only a lower bound.
func (m *mender) mend(v State, delay, giveUp int64) (int64, bool) {
	a, nodes := m.tree.astar, m.tree.astar.nodes.S
	m.open.Clear()
	m.settled = m.settled[:0]
	for m.open.Push(delay, mendStep{tail: v}); m.open.Len() > 0; {
		delay, step := m.open.Pop()
		if m.marks.S[step.tail]&excluded != 0 {
			continue
		}
		if delay > giveUp {
			return delay, true
		}
		head := uint32(len(m.settled))
		if m.settled = append(m.settled, step); m.isClear(step.tail) {
			return delay, true
		}
		if len(m.settled)%1024 == 0 {
			if a.run.poll(); a.run.stopped() {
				break
			}
		}
		m.mark(step.tail, excluded)
		m.arcs = a.incoming(step.tail, m.arcs[:0])
		for _, arc := range m.arcs {
			if m.marks.S[arc.To]&excluded != 0 {
				continue
			}
			if g := nodes[arc.To].g + arc.Cost; g >= 0 && g-nodes[step.tail].g <= math.MaxInt64-delay {
				m.open.Push(delay+(g-nodes[step.tail].g), mendStep{arc.To, head, arc.Cost})
			} else {
				a.run.overflowed = true
			}
		}
	}
	return 0, false
}

// isClear reports whether the tree leads to v through no blocked state.
func (m *mender) isClear(v State) bool {
	t, nodes := m.tree, m.tree.astar.nodes.S
	end := v
	for ; m.marks.S[end]&shaded == 0; end = t.parent(end) {
		if nodes[end].g < m.leastG || end == t.astar.run.source {
			return true
		}
	}
	for ; v != end; v = t.parent(v) {
		m.mark(v, shaded)
	}
	return false
}

// spur returns the arcs of the way that mend found, from its end back to the
// tree, each with its tail in To. They are valid until the next mending.
func (m *mender) spur() []Arc {
	m.arcs = m.arcs[:0]
	for i := uint32(len(m.settled) - 1); i != 0; i = m.settled[i].head {
		m.arcs = append(m.arcs, Arc{To: m.settled[i].tail, Cost: m.settled[i].cost})
	}
	slices.Reverse(m.arcs)
	return m.arcs
}
