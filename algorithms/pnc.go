package algorithms

import (
	"context"
	"iter"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
	"github.com/kspbench/kspbench/algorithms/internal/queue"
)

// PNC is the [Algorithm] of Al Zoobi, Coudert and Nisse that postpones node
// classification. It lists loopless paths, and is the one to use on a stored graph.
// It ignores a heuristic.
//
// A candidate is the end of a path that is already out, entered by another arc.
// The tree of cheapest ways from the source completes it to a walk, whose cost is
// a lower bound. If that walk loops, a small search mends it, but only once the
// candidate is the cheapest. The authors grow their tree from the target; this
// is the mirror image, which shares its tree and its heaps with [KStar].
//
// A path takes O(|V| (|E| + |V| log |V|)) time at worst, as in Yen's algorithm,
// and on roads and maps little more than its writing.
func PNC(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, false, newPNC)
}

// pnc works in rounds. Each lists the paths that cost less than the least f in
// OPEN, since those run through closed states alone. The tree then grows, and the
// next round starts over and passes over the paths that are already out.
type pnc struct {
	run    *run
	astar  *astar
	tree   tree
	graph  pathGraph
	writer walkWriter
	mender mender

	frontier queue.Radix[deviation] // by a lower bound on the delay of a path
	taken    flat.Array[choice]
	sums     flat.Array[choiceSums] // by choice
	limit    int64                  // on the delays of this round
	beyond   bool                   // this round has passed over a delay above its limit
}

// choiceSums sum up the sidetracks of a choice.
type choiceSums struct {
	delay int64
	// leastG is the least g of their heads, and so of all states from the first head on.
	leastG int64
}

// deviation stands for the loopless paths that end with a sidetrack and the rest
// of a choice. No path belongs to two deviations in the frontier.
type deviation struct {
	candidate
	// alone says that it stands for none of the dearer sidetracks in its heaps.
	alone bool
}

// firstGrowth is the reciprocal of the share by which the tree grows after the
// first path. On a large graph that is room for millions of paths. The share
// doubles with each round up to 1, so that rounds are few.
const firstGrowth = 32

func newPNC(r *run) searcher {
	a := newAStar(r)
	p := &pnc{run: r, astar: a, tree: tree{astar: a}}
	p.graph.tree, p.writer.tree, p.mender.tree = &p.tree, &p.tree, &p.tree
	return p
}

func (p *pnc) free() {
	p.astar.free()
	p.graph.free()
	p.mender.marks.Free()
	p.frontier.Free()
	p.taken.Free()
	p.sums.Free()
}

func (p *pnc) search() {
	a, r := p.astar, p.run
	a.start()
	f, ok := a.next()
	for ; ok && a.nodes.S[r.target].marks&closed == 0; f, ok = a.next() {
		a.expand(f)
	}
	if r.stopped() || a.nodes.S[r.target].marks&closed == 0 {
		return
	}

	best := a.nodes.S[r.target].g
	p.taken.Append(choice{tail: p.graph.locate(r.target)})
	p.sums.Append(choiceSums{leastG: best})
	p.emit(best)

	done := int64(-1)
	for growth := int64(firstGrowth); !r.stopped(); growth = max(growth/2, 1) {
		goal := r.stats.Expansions + r.stats.Expansions/growth
		for ; ok && (r.stats.Expansions < goal || f-best-1 <= done); f, ok = a.next() {
			a.expand(f)
		}
		p.graph.addLate(a.late)
		a.late = a.late[:0]
		if !ok {
			p.enumerate(best, done, r.maxCost-best)
			r.overflowed = r.overflowed || p.beyond
			return
		}
		p.enumerate(best, done, f-best-1)
		done = p.limit
	}
}

// enumerate emits the paths whose delay is above done and at most limit.
func (p *pnc) enumerate(best, done, limit int64) {
	p.limit, p.beyond = limit, false
	p.graph.dropTreeHeaps(limit)
	p.taken.Resize(1)
	p.sums.Resize(1)
	p.writer.forget()
	p.frontier.Restart()
	p.mender.marks.Cover(len(p.astar.nodes.S))

	p.cross(0)
	for steps := 1; !p.run.stopped(); steps++ {
		if _, ok := p.frontier.Min(); !ok {
			return
		}
		bound, d := p.frontier.Pop()
		if !d.alone {
			p.pushDearer(d.candidate)
		}
		if p.classify(bound, d.candidate) {
			if bound > done && !p.emit(best+bound) {
				return
			}
			p.cross(uint32(len(p.taken.S) - 1))
		}
		if steps%1024 == 0 {
			p.run.poll()
		}
	}
}

// classify takes the cheapest path of a deviation if its delay is bound, and
// reports whether it did. Otherwise it queues the deviation at a better bound,
// unless it has no path.
func (p *pnc) classify(bound int64, c candidate) bool {
	s, rest, nodes := p.graph.sidetracks.S[c.sidetrack], p.sums.S[c.rest], p.astar.nodes.S
	head := p.tree.places.states[s.to]
	// The tree cannot lead through a state whose g is higher than the tail's.
	if nodes[s.from].g < min(nodes[head].g, rest.leastG) {
		p.take(c.sidetrack, c.rest)
		return true
	}

	// The mending gives up at a bound that rises with each try, since a suffix that
	// cuts off the source would otherwise cost a search of all that lies behind it.
	giveUp := bound + min(bound/2, p.limit-bound)
	p.blockSuffix(s.to, c.rest, nodes[head].g+(giveUp-rest.delay))
	delay, ok := p.mender.mend(s.from, rest.delay+s.delay, giveUp)
	switch {
	case ok && delay == bound:
		p.takeSpur(bound, p.take(c.sidetrack, c.rest), p.mender.spur())
		return true
	case ok:
		p.push(delay, 0, deviation{c, true})
	}
	return false
}

// blockSuffix blocks the states from top to the target along a choice. It leaves
// out those whose g is above reach, which a mending cannot meet before it gives up.
func (p *pnc) blockSuffix(top place, index uint32, reach int64) {
	p.mender.reset()
	for {
		c := &p.taken.S[index]
		p.mender.block(top, c.tail, reach)
		if index == 0 || p.sums.S[index].leastG > reach {
			return
		}
		top, index = p.graph.sidetracks.S[c.sidetrack].to, c.rest
	}
}

// take adds the choice of one more sidetrack, and returns its index.
func (p *pnc) take(sidetrack, rest uint32) uint32 {
	s, sums := p.graph.sidetracks.S[sidetrack], p.sums.S[rest]
	p.sums.Append(choiceSums{sums.delay + s.delay, min(sums.leastG, p.astar.nodes.S[p.tree.places.states[s.to]].g)})
	return uint32(p.taken.Append(choice{sidetrack: sidetrack, rest: rest, tail: p.graph.locate(s.from)}))
}

// takeSpur extends a choice by the arcs that mended it, from its tail back, and
// queues the other arcs into their heads. None of those can beat bound. The last
// arc is a sidetrack, since the tree is no clearer from a state's parent.
func (p *pnc) takeSpur(bound int64, index uint32, spur []Arc) {
	g, at := &p.graph, p.taken.S[index].tail
	behind := p.tree.places.states[g.sidetracks.S[p.taken.S[index].sidetrack].to]
	for _, arc := range spur {
		base := p.sums.S[index].delay
		offer := func(sidetrack uint32) {
			if s := &g.sidetracks.S[sidetrack]; s.from != behind {
				from := max(base, bound-s.delay)
				p.push(from, s.delay, deviation{candidate{0, sidetrack, index}, true})
			}
		}
		// A mended state is not the source, from which the tree is always clear.
		treeArc := detour{from: p.tree.places.states[p.tree.above(at)], to: at, cost: p.tree.places.into[at]}
		onTree, used := arc.To == treeArc.from && arc.Cost == treeArc.cost, uint32(none)
		for i, more := g.incomingAt[at], g.incomingAt[at] != none; more; i++ {
			s := &g.sidetracks.S[i]
			if more = !s.last; !onTree && used == none && s.from == arc.To && s.cost == arc.Cost {
				used = i
			} else {
				offer(i)
			}
		}
		if !onTree {
			offer(uint32(g.sidetracks.Append(sidetrack{detour: treeArc, last: true})))
			index = p.take(used, index)
		}
		behind, at = p.tree.places.states[at], g.locate(arc.To)
	}
}

// cross queues the deviations from the branch of the tree that starts a choice.
func (p *pnc) cross(index uint32) {
	heap := p.graph.treeHeap(p.taken.S[index].tail)
	p.beyond = p.beyond || heap.omitted != noDelay
	p.pushNode(heap.root, index)
}

// pushDearer queues the deviations that swap a candidate's sidetrack for a dearer one.
func (p *pnc) pushDearer(c candidate) {
	if g := &p.graph; !g.sidetracks.S[c.sidetrack].last {
		p.push(p.sums.S[c.rest].delay, g.sidetracks.S[c.sidetrack+1].delay, deviation{candidate: candidate{0, c.sidetrack + 1, c.rest}})
	}
	if c.node != 0 {
		n := p.graph.heaps.S[c.node]
		p.pushNode(n.left, c.rest)
		p.pushNode(n.right, c.rest)
	}
}

func (p *pnc) pushNode(node, rest uint32) {
	if node != 0 {
		s := p.graph.heaps.S[node].sidetrack
		p.push(p.sums.S[rest].delay, p.graph.sidetracks.S[s].delay, deviation{candidate: candidate{node, s, rest}})
	}
}

// push queues a deviation at base + delay, unless that is beyond the round.
func (p *pnc) push(base, delay int64, d deviation) {
	if delay <= p.limit-base {
		p.frontier.Push(base+delay, d)
	} else {
		p.beyond = true
	}
}

// emit emits the path of the last choice, and reports whether more are wanted.
func (p *pnc) emit(cost int64) bool {
	if !p.run.costsOnly {
		p.writer.write(&p.run.walk, p.taken.S, p.graph.sidetracks.S)
	}
	return p.run.emit(cost)
}
