package algorithms

import (
	"github.com/kspbench/kspbench/algorithms/internal/flat"
	"github.com/kspbench/kspbench/algorithms/internal/queue"
)

// astar is the A* under BELA and K*, one expansion at a time. It drops
// duplicates as they are generated and never expands the target.
type astar struct {
	run   *run
	nodes flat.Array[node] // by state
	open  queue.Monotone[State]

	// late collects the arcs generated into watched states, for the caller to
	// take away. Arcs generated before the watch began come from [astar.incoming].
	late []lateArc

	reversible Reversible
	// If reversible is nil, every arc is stored, in one list per head.
	newest flat.Array[uint32] // by state: an index into stored, plus one
	stored flat.Array[storedArc]
}

// node is what A* knows of one state.
type node struct {
	g int64
	// link is the state's parent. Once the state is watched it is the state's
	// place in the [tree] instead, which then knows the parent.
	link uint32
	// The low bits of marks are the flags seen, closed and watched. The bits from
	// heldShift up are the number that [node.held] returns.
	marks uint32
}

const (
	seen      = 1 << iota // the state has been generated
	closed                // its g is final
	watched               // new arcs into it are reported in [astar.late]
	heldShift = iota
)

// held returns the least rise of the state's arcs that an [Incremental] problem
// has yet to generate, or 0 if there are none.
func (n *node) held() int64 { return int64(n.marks >> heldShift) }

// lateArc is an arc that was generated after its head came to be watched.
type lateArc struct {
	from, to State
	cost     int64
}

// storedArc is an element of the list of arcs into a state, newest first.
type storedArc struct {
	from  State
	older uint32 // the index of the next element plus one, or 0 at the end
	cost  int64
}

func newAStar(r *run) *astar {
	a := &astar{run: r}
	a.reversible, _ = r.gen.problem.(Reversible)
	return a
}

// start puts the source in OPEN.
func (a *astar) start() {
	a.nodes.Cover(int(max(a.run.source, a.run.target)))
	a.nodes.S[a.run.source].marks = seen
	h := a.run.gen.heuristic(a.run.source)
	a.open.Push(h, a.run.source, tie(h))
}

func (a *astar) free() {
	a.nodes.Free()
	a.open.Free()
	a.newest.Free()
	a.stored.Free()
}

// next returns the least f in OPEN, or false if OPEN has none within the run's
// bound or the run has stopped. If the target is first in OPEN, it is closed
// and not expanded.
func (a *astar) next() (int64, bool) {
	for r := a.run; !r.stopped() && a.open.Ready(); a.open.Pop() {
		f := a.open.Key()
		if f > r.maxCost {
			break
		}
		if r.scout.due() {
			a.lookAhead()
		}
		e := a.open.Top()
		if n := &a.nodes.S[e.Item]; e.Item == r.target {
			n.marks |= closed
		} else if n.marks&closed == 0 || e.Tie&resumeBit != 0 {
			return f, true
		}
	}
	return 0, false
}

func (a *astar) lookAhead() {
	for _, e := range a.open.Upcoming(scoutBatch) {
		a.run.scout.states = append(a.run.scout.states, e.Item)
	}
	scoutAhead(&a.run.scout, a.nodes.S)
}

// expand generates the arcs of the entry whose f was just returned by next.
func (a *astar) expand(f int64) {
	r, u := a.run, a.open.Pop().Item
	n := &a.nodes.S[u]
	g, from := n.g, n.held()
	if from == 0 {
		r.countExpansion()
	}
	n.marks = n.marks&watched | seen | closed
	if r.gen.informed == nil {
		arcs := r.gen.problem.Successors(u, r.gen.arcs[:0])
		if r.gen.keep(arcs); a.reversible == nil {
			a.store(u, arcs)
		}
		for i := a.relaxBlind(u, arcs, g); i < len(arcs); i = a.relaxBlind(u, arcs, g) {
			a.relax(u, &arcs[i], g, g, 0)
			arcs = arcs[i+1:]
		}
		return
	}
	h := f - g - from
	arcs, held := r.gen.incremental.Expand(u, h, from, r.gen.arcs[:0])
	if held != 0 {
		arcs = a.holdBack(u, arcs, g, h, held)
	}
	if r.gen.keep(arcs); a.reversible == nil {
		a.store(u, arcs)
	}
	for i := a.relaxInformed(u, arcs, g, f); i < len(arcs); i = a.relaxInformed(u, arcs, g, f) {
		a.relax(u, &arcs[i], g, f, h)
		arcs = arcs[i+1:]
	}
}

// holdBack queues the rest of an expansion, and returns the arcs to follow now.
func (a *astar) holdBack(u State, arcs []Arc, g, h, held int64) []Arc {
	if held > maxHeld {
		arcs, held = a.run.gen.takeAll(u, h, held, arcs)
	}
	if held != 0 {
		a.nodes.S[u].marks |= uint32(held) << heldShift
		resume(a.run, &a.open, u, g, h+held)
	}
	return arcs
}

func (a *astar) store(from State, arcs []Arc) {
	for _, arc := range arcs {
		a.newest.Cover(int(arc.To))
		a.newest.S[arc.To] = uint32(a.stored.Append(storedArc{from, a.newest.S[arc.To], arc.Cost})) + 1
	}
}

// incoming appends the arcs into v that have been generated so far.
func (a *astar) incoming(v State, arcs []Arc) []Arc {
	if a.reversible == nil {
		a.newest.Cover(int(v))
		for i := a.newest.S[v]; i != 0; i = a.stored.S[i-1].older {
			arcs = append(arcs, Arc{To: a.stored.S[i-1].from, Cost: a.stored.S[i-1].cost})
		}
		return arcs
	}

	kept := len(arcs)
	arcs = a.reversible.Predecessors(v, arcs)
	for _, arc := range arcs[kept:] {
		if int(arc.To) >= len(a.nodes.S) || arc.To == a.run.target {
			continue
		}
		u := &a.nodes.S[arc.To]
		// An arc has been generated if its tail is closed and its rise is below what the tail holds back.
		if u.marks&closed != 0 && (u.held() == 0 || arc.Cost-a.run.gen.heuristic(arc.To) < u.held()-a.run.gen.heuristic(v)) {
			arcs[kept] = arc
			kept++
		}
	}
	return arcs[:kept]
}
