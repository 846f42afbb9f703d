package eppstein

import (
	"context"
	"fmt"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// The distances of states outside the tree, both above every cost.
const (
	// unreached marks a state that the backward search did not come to.
	unreached = tooCostly + 2
	// stranded marks one from which a forward sweep found no way either.
	stranded = tooCostly + 1
)

// state is what the search knows of one state.
type state struct {
	// distance is the cost of the cheapest way to the target, which goes to next.
	distance cost
	next     algorithms.State
	// heap is 1 + the root of H_G, or 0 until that is built.
	heap uint32
}

// tree holds the cheapest way to the target from every state that has one.
type tree struct {
	problem    algorithms.Reversible
	target     algorithms.State
	states     []state
	expansions int64
}

// grow is Dijkstra's algorithm, backwards. No arc improves on the target's
// distance of 0, so no way in the tree leaves the target.
func (t *tree) grow(ctx context.Context, p algorithms.Reversible) error {
	t.problem, t.target = p, p.Target()
	t.at(t.target).distance = 0
	open := queue{{0, int(t.target)}}
	var arcs []algorithms.Arc
	for len(open) > 0 {
		e := open.pop()
		if e.cost > t.states[e.id].distance {
			continue
		}
		if err := t.count(ctx); err != nil {
			return err
		}
		head := algorithms.State(e.id)
		arcs = p.Predecessors(head, arcs[:0])
		for _, a := range arcs {
			if a.Cost < 0 {
				return fmt.Errorf("the arc from state %d to state %d has the negative cost %d", a.To, head, a.Cost)
			}
			if tail, d := t.at(a.To), e.cost.plus(cost(a.Cost)); d < tail.distance {
				tail.distance, tail.next = d, head
				open.push(entry{d, int(a.To)})
			}
		}
	}
	return nil
}

// count counts an expansion, and now and then looks at the context.
func (t *tree) count(ctx context.Context) error {
	if t.expansions%1024 == 0 && ctx.Err() != nil {
		return ctx.Err()
	}
	t.expansions++
	return nil
}

// at returns the record of s, which the next call may move.
func (t *tree) at(s algorithms.State) *state {
	if int(s) >= len(t.states) {
		t.extend(int(s) + 1)
	}
	return &t.states[s]
}

func (t *tree) extend(n int) {
	old := len(t.states)
	t.states = slices.Grow(t.states, n-old)
	t.states = t.states[:cap(t.states)]
	for i := old; i < len(t.states); i++ {
		t.states[i] = state{distance: unreached}
	}
}

// leadsToTarget reports whether s is in the tree. It does not take the tree's
// word for a no: a problem that numbers its states on demand hides them from a
// backward search, and that must be an error, not a list with walks missing.
func (t *tree) leadsToTarget(ctx context.Context, s algorithms.State) (bool, error) {
	if d := t.at(s).distance; d != unreached {
		return d != stranded, nil
	}
	t.states[s].distance = stranded
	var arcs []algorithms.Arc
	for pending := []algorithms.State{s}; len(pending) > 0; pending = pending[1:] {
		if err := t.count(ctx); err != nil {
			return false, err
		}
		arcs = t.problem.Successors(pending[0], arcs[:0])
		for _, a := range arcs {
			switch head := t.at(a.To); head.distance {
			case stranded:
			case unreached:
				head.distance = stranded
				pending = append(pending, a.To)
			default:
				return false, oneSidedArc(pending[0], a.To)
			}
		}
	}
	return false, nil
}

func oneSidedArc(tail, head algorithms.State) error {
	return fmt.Errorf("the problem's Successors and Predecessors differ on the arc from state %d to state %d; "+
		"Eppstein's algorithm needs the whole graph, with its states numbered in advance", tail, head)
}

// follow appends to w the way in the tree from its last state, from, up to to.
func (t *tree) follow(w *algorithms.Walk, from, to algorithms.State) {
	states, steps := w.States, w.Steps
	for at := t.states[from]; from != to; {
		from = at.next
		next := t.states[from]
		states, steps = append(states, from), append(steps, int64(at.distance-next.distance))
		at = next
	}
	w.States, w.Steps = states, steps
}
