package algorithms

import (
	"context"
	"iter"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
	"github.com/kspbench/kspbench/algorithms/internal/queue"
)

// KStar is the [Algorithm] K* of Aljazzar and Leue (2011). A* yields a tree and
// sidetracks, heaps of the sidetracks form the path graph, and Dijkstra's
// algorithm on that gives one walk per node. When the next walk would cost more
// than the least f in OPEN, A* resumes for a fifth more expansions. [KStarKind]
// has other rules for that, and other ways to build the heaps.
//
// Resuming changes the path graph, so Dijkstra's algorithm then starts over, as in
// Lee, Katz and Sohrabi (2023), and passes over the walks that are already out.
// Each of the O(log |V|) rounds takes O(|E| + |V| log |V| + κ log κ) time at
// most, besides the writing of the walks.
func KStar(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return KStarKind{}.KStar(ctx, p, opts)
}

// K0 is [KStar] without a heuristic.
func K0(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return KStarKind{}.K0(ctx, p, opts)
}

type kstar struct {
	kind   KStarKind
	run    *run
	astar  *astar
	tree   tree
	graph  pathGraph
	writer walkWriter

	frontier queue.Radix[candidate] // by the delay of the whole walk
	taken    flat.Array[choice]
	// waiting is the least delay of the walks that the last round found too dear,
	// or noDelay if it met none.
	waiting uint64

	// With eager heaps, expanded lists the states expanded since the last round.
	eager    bool
	expanded flat.Array[State]
}

// choice is a walk, as the sidetrack nearest to the source and the choice that
// holds the others. Choice 0 is the walk without sidetracks.
type choice struct {
	sidetrack uint32
	rest      uint32
	tail      place // of the sidetrack, or the target in choice 0
	// recent says that one of the sidetracks is new in this round.
	recent bool
}

// candidate is a node of the path graph with the way by which it was reached.
type candidate struct {
	node      uint32 // in a tree heap, or 0 within an incoming heap
	sidetrack uint32
	rest      uint32
}

func newKStar(r *run, kind KStarKind) *kstar {
	a := newAStar(r)
	k := &kstar{kind: kind, run: r, astar: a, tree: tree{astar: a}, eager: kind.Heaps == EagerHeaps}
	k.graph.tree, k.writer.tree = &k.tree, &k.tree
	if k.eager || kind.Heaps == IncomingHeaps {
		a.reversible = nil // so that A* stores every arc
	}
	return k
}

func (k *kstar) free() {
	k.astar.free()
	k.graph.free()
	k.frontier.Free()
	k.taken.Free()
	k.expanded.Free()
}

func (k *kstar) search() {
	a, r := k.astar, k.run
	a.start()
	f, ok := a.next()
	for ; ok && a.nodes.S[r.target].marks&closed == 0; f, ok = a.next() {
		if k.eager {
			k.noteNext()
		}
		a.expand(f)
	}
	if r.stopped() || a.nodes.S[r.target].marks&closed == 0 {
		return
	}

	best := a.nodes.S[r.target].g
	k.taken.Append(choice{tail: k.graph.locate(r.target)})
	k.emit(best)

	for done := int64(-1); !r.stopped(); {
		if !ok {
			k.enumerate(best, done, r.maxCost-best)
			r.overflowed = r.overflowed || k.waiting != noDelay
			return
		}
		if k.enumerate(best, done, f-best); r.stopped() {
			return
		}
		done = f - best
		f, ok = k.resume(best, f)
	}
}

// noteNext adds the state that A* is about to expand to expanded.
func (k *kstar) noteNext() { k.expanded.Append(k.astar.open.Top().Item) }

// resume lets A* go on from the least f until the kind's rule stops it, and adds
// the new sidetracks to the path graph. It returns what [astar.next] last did.
func (k *kstar) resume(best, f int64) (_ int64, ok bool) {
	a, stats := k.astar, &k.run.stats
	least, most := k.kind.goals(stats.Expansions)
	for ok = true; ok && stats.Expansions < most; f, ok = a.next() {
		if stats.Expansions >= least && (k.waiting == noDelay || uint64(f-best) >= k.waiting) {
			break
		}
		if k.eager {
			k.noteNext()
		}
		a.expand(f)
	}
	k.graph.round++
	k.graph.addLate(a.late)
	a.late = a.late[:0]
	return f, ok
}

// enumerate is Dijkstra's algorithm on the path graph. It emits the walks with a
// delay up to limit, except those of the last round, whose limit was done.
func (k *kstar) enumerate(best, done, limit int64) {
	g := &k.graph
	if k.eager {
		g.buildAll(k.expanded.S)
		k.expanded.Resize(0)
	} else {
		g.dropTreeHeaps(limit)
	}
	k.taken.Resize(1)
	k.writer.forget()
	k.frontier.Restart()
	k.waiting = noDelay
	// push reaches a node from a walk whose delay, without that node, is base.
	push := func(base int64, c candidate) {
		if delay := g.sidetracks.S[c.sidetrack].delay; delay <= limit-base {
			k.frontier.Push(base+delay, c)
		} else {
			k.waiting = min(k.waiting, uint64(base)+uint64(delay))
		}
	}
	pushNode := func(base int64, node, rest uint32) {
		if node != 0 {
			push(base, candidate{node, g.heaps.S[node].sidetrack, rest})
		}
	}
	// cross follows the edge that adds a sidetrack nearer to the source.
	cross := func(base int64, tail place, rest uint32) {
		heap := g.treeHeap(tail)
		pushNode(base, heap.root, rest)
		if heap.omitted != noDelay {
			k.waiting = min(k.waiting, uint64(base)+heap.omitted)
		}
	}

	cross(0, k.taken.S[0].tail, 0)
	for {
		if _, ok := k.frontier.Min(); !ok {
			return
		}
		delay, c := k.frontier.Pop()
		s := g.sidetracks.S[c.sidetrack]
		this := choice{c.sidetrack, c.rest, g.locate(s.from), s.round == g.round || k.taken.S[c.rest].recent}
		index := uint32(k.taken.Append(this))
		if (delay > done || this.recent) && !k.emit(best+delay) {
			return
		}

		cross(delay, this.tail, index)
		// The heap edges swap this sidetrack for a dearer one.
		if !s.last {
			push(delay-s.delay, candidate{0, c.sidetrack + 1, c.rest})
		}
		if c.node != 0 {
			n := g.heaps.S[c.node]
			pushNode(delay-s.delay, n.left, c.rest)
			pushNode(delay-s.delay, n.right, c.rest)
		}
	}
}

// emit emits the walk of the last choice, and reports whether more are wanted.
func (k *kstar) emit(cost int64) bool {
	if !k.run.costsOnly {
		k.writer.write(&k.run.walk, k.taken.S, k.graph.sidetracks.S)
	}
	return k.run.emit(cost)
}
