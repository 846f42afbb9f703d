package algorithms

import (
	"github.com/kspbench/kspbench/algorithms/internal/flat"
	"github.com/kspbench/kspbench/algorithms/internal/queue"
)

// astar is the A* under BELA and K*, one expansion at a time. It drops
// duplicates as they are generated and never expands the target.
type astar struct {
	*run
	nodes flat.Array[node] // by state
	open  queue.Monotone[State]

	// late collects the arcs generated into watched states, for the caller to
	// take away. Arcs generated before the watch began come from [astar.incoming].
	late []lateArc

	reversible Reversible
	// Without a reversible problem every arc is stored, in one list per head.
	newest flat.Array[uint32] // by state: an index into stored, plus one
	stored flat.Array[storedArc]
}

type node struct {
	g int64
	// link is the parent state, until [tree] replaces it with the state's place.
	link uint32
	// marks holds the flags below, and above them the rise of the arcs that the
	// problem still holds back, or 0.
	marks uint32
}

const (
	seen = 1 << iota
	closed
	watched
	heldShift = iota
)

func (n *node) held() int64 { return int64(n.marks >> heldShift) }

type lateArc struct {
	from, to State
	cost     int64
}

type storedArc struct {
	from  State
	older uint32
	cost  int64
}

func newAStar(r *run) *astar {
	a := &astar{run: r}
	a.reversible, _ = r.problem.(Reversible)
	return a
}

// start puts the source in OPEN.
func (a *astar) start() {
	a.nodes.Cover(int(max(a.source, a.target)))
	a.nodes.S[a.source].marks = seen
	h := a.heuristic(a.source)
	a.open.Push(h, queue.Entry[State]{Item: a.source, Tie: tie(h)})
}

func (a *astar) free() {
	a.nodes.Free()
	a.open.Free()
	a.newest.Free()
	a.stored.Free()
}

// next returns the least f in OPEN, or false if OPEN is empty or the run has
// stopped. It closes the target in passing.
func (a *astar) next() (int64, bool) {
	for !a.stopped() {
		f, ok := a.open.Min()
		if !ok {
			break
		}
		if a.scout.due() {
			a.lookAhead()
		}
		e := a.open.Top()
		if n := &a.nodes.S[e.Item]; e.Item == a.target {
			n.marks |= closed
		} else if n.marks&closed == 0 || e.Tie&resumeBit != 0 {
			return f, true
		}
		a.open.Pop()
	}
	return 0, false
}

func (a *astar) lookAhead() {
	for _, e := range a.open.Upcoming(scoutBatch) {
		a.scout.states = append(a.scout.states, e.Item)
	}
	scoutAhead(&a.scout, a.nodes.S)
}

// expand generates the arcs of the entry whose f was just returned by next.
func (a *astar) expand(f int64) {
	u := a.open.Pop().Item
	n := &a.nodes.S[u]
	g, from := n.g, n.held()
	if from == 0 {
		a.countExpansion()
	}
	h := f - g - from
	arcs, held := a.generate(u, h, from)
	n.marks = n.marks&watched | seen | closed | uint32(held)<<heldShift
	if held != 0 {
		if later := g + h + held; later > f {
			a.open.Push(later, queue.Entry[State]{Item: u, Tie: tie(h+held) | resumeBit})
		} else {
			a.overflowed = true
		}
	}

	for i := range arcs {
		arc := &arcs[i]
		gv, hv, ok := a.follow(arc, g, f)
		if !ok {
			a.reject(u, h, *arc)
			continue
		}
		if int(arc.To) >= len(a.nodes.S) {
			a.nodes.Cover(int(arc.To))
		}
		switch v := &a.nodes.S[arc.To]; {
		case v.marks&watched != 0:
			a.late = append(a.late, lateArc{u, arc.To, arc.Cost})
		case v.marks == 0 || gv < v.g:
			*v = node{gv, uint32(u), seen}
			a.open.Push(gv+hv, queue.Entry[State]{Item: arc.To, Tie: tie(hv)})
		}
	}
	if a.reversible == nil {
		a.store(u, arcs)
	}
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
		if int(arc.To) >= len(a.nodes.S) || arc.To == a.target {
			continue
		}
		u := &a.nodes.S[arc.To]
		if u.marks&closed != 0 && (u.held() == 0 || arc.Cost-a.heuristic(arc.To) < u.held()-a.heuristic(v)) {
			arcs[kept] = arc
			kept++
		}
	}
	return arcs[:kept]
}
