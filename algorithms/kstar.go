package algorithms

import (
	"context"
	"iter"
	"math"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
	"github.com/kspbench/kspbench/algorithms/internal/queue"
)

// KStar is the [Algorithm] K* of Aljazzar and Leue (2011). A* yields a tree and
// sidetracks, heaps of the sidetracks form the path graph, and Dijkstra's
// algorithm on that gives one walk per node. When the next walk would cost more
// than the least f in OPEN, A* resumes for a fifth more expansions.
//
// That changes the path graph, so Dijkstra's algorithm then starts over, as in
// Lee, Katz and Sohrabi (2023), and passes over the walks that are already out.
// Each of the O(log |V|) rounds takes O(|E| + |V| log |V| + κ log κ) time at
// most, besides the writing of the walks.
func KStar(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, true, newKStar)
}

// K0 is [KStar] without a heuristic.
func K0(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, false, newKStar)
}

type kstar struct {
	run      *run
	astar    *astar
	tree     tree
	graph    pathGraph
	frontier queue.Monotone[candidate] // by the delay of the whole walk
	taken    flat.Array[choice]
}

// choice is a walk, as the sidetrack nearest to the source and the choice that
// holds the others. Choice 0 is the walk without sidetracks.
type choice struct {
	sidetrack uint32
	rest      uint32
	tail      place
	// recent says that one of the sidetracks is new in this round.
	recent bool
}

// candidate is a node of the path graph with the way by which it was reached.
type candidate struct {
	node      uint32 // in a tree heap, or 0 within an incoming heap
	sidetrack uint32
	rest      uint32
}

func newKStar(r *run) searcher {
	a := newAStar(r)
	k := &kstar{run: r, astar: a, tree: tree{astar: a}}
	k.graph.tree = &k.tree
	return k
}

func (k *kstar) free() {
	k.astar.free()
	k.graph.free()
	k.frontier.Free()
	k.taken.Free()
}

func (k *kstar) search() {
	k.astar.start()
	f, ok := k.astar.next()
	for ; ok && k.astar.nodes.S[k.run.target].marks&closed == 0; f, ok = k.astar.next() {
		k.astar.expand(f)
	}
	if k.run.stopped() || k.astar.nodes.S[k.run.target].marks&closed == 0 {
		return
	}

	best, target := k.astar.nodes.S[k.run.target].g, k.graph.locate(k.run.target)
	k.taken.Append(choice{tail: target})
	k.write(0)
	k.run.emit(best)

	for done := int64(-1); !k.run.stopped(); {
		if !ok {
			f = math.MaxInt64
		}
		k.enumerate(best, done, f-best)
		if !ok {
			k.run.overflowed = k.run.overflowed || k.graph.passedOver
			return
		}
		done = f - best

		k.graph.round++
		for goal := k.run.stats.Expansions + max(k.run.stats.Expansions/5, 1); ok && k.run.stats.Expansions < goal && !k.run.stopped(); f, ok = k.astar.next() {
			k.astar.expand(f)
		}
		k.graph.addLate(k.astar.late)
		k.astar.late = k.astar.late[:0]
	}
}

// enumerate is Dijkstra's algorithm on the path graph. It emits the walks with a
// delay up to limit, except those of the last round, whose limit was done.
func (k *kstar) enumerate(best, done, limit int64) {
	k.graph.dropTreeHeaps(limit)
	k.taken.Resize(1)
	k.frontier.Restart(0)
	// push reaches a node from a walk whose delay, without that node, is base.
	push := func(base int64, c candidate) {
		if delay := k.graph.sidetracks.S[c.sidetrack].delay; delay <= limit-base {
			k.frontier.Push(base+delay, queue.Entry[candidate]{Item: c})
		} else {
			k.graph.passedOver = true
		}
	}
	pushNode := func(base int64, node, rest uint32) {
		if node != 0 {
			push(base, candidate{node, k.graph.heaps.S[node].sidetrack, rest})
		}
	}

	pushNode(0, k.graph.treeHeap(k.taken.S[0].tail), 0)
	for {
		delay, ok := k.frontier.Min()
		if !ok {
			return
		}
		c := k.frontier.Pop().Item
		s := k.graph.sidetracks.S[c.sidetrack]
		this := choice{c.sidetrack, c.rest, k.graph.locate(s.from), s.round == k.graph.round || k.taken.S[c.rest].recent}
		index := uint32(k.taken.Append(this))
		if delay > done || this.recent {
			k.write(index)
			if !k.run.emit(best + delay) {
				return
			}
		}

		// The cross edge adds a sidetrack nearer to the source. The heap edges
		// swap this one for a dearer one.
		pushNode(delay, k.graph.treeHeap(this.tail), index)
		if !s.last {
			push(delay-s.delay, candidate{0, c.sidetrack + 1, c.rest})
		}
		if c.node != 0 {
			n := k.graph.heaps.S[c.node]
			pushNode(delay-s.delay, n.left, c.rest)
			pushNode(delay-s.delay, n.right, c.rest)
		}
	}
}

// write puts the walk of a choice in k.run.walk.
func (k *kstar) write(index uint32) {
	k.run.walk.resize(0)
	top, into := place(0), int64(0) // the source has the first place
	for {
		c := k.taken.S[index]
		k.tree.appendBranch(&k.run.walk, top, c.tail, into)
		if index == 0 {
			return
		}
		s := &k.graph.sidetracks.S[c.sidetrack]
		top, into, index = s.to, s.cost, c.rest
	}
}
