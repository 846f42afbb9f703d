// Package eppstein lists the cheapest walks by Eppstein's algorithm (Finding the k
// shortest paths, SIAM Journal on Computing 28(2), 1998). [Search] is an
// [algorithms.Algorithm], and is called like any other.
//
// Its answers are an independent check on the searches of package algorithms, so it
// takes their contract and none of their code: not the queue, and not the heaps of
// K*.
package eppstein

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"

	"github.com/kspbench/kspbench/algorithms"
)

// Search is an [algorithms.Algorithm] for finite graphs. The problem must be an
// [algorithms.Reversible] whose Predecessors leaves no arc out, so its states
// must be numbered in advance. A heuristic is ignored.
//
// Dijkstra's algorithm runs backwards from the target over the whole graph. A
// walk is then a list of sidetracks, the arcs where it leaves the tree of
// cheapest ways, and the lists form a heap: the path graph. With n states and m
// arcs, κ walks take O(m log m + κ log κ) time besides writing them. A state's
// heaps are built when a walk first needs them.
//
// Each listing of a state's arcs counts as an expansion, whichever way they lead.
func Search(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
	return func(yield func(algorithms.Walk, error) bool) {
		var g pathGraph
		if err := g.search(ctx, p, opts, yield); err != nil {
			yield(algorithms.Walk{}, err)
		}
		if opts.Done != nil {
			opts.Done(g.stats())
		}
		runtime.KeepAlive(&g)
	}
}

// choice is a node of the path graph, and so a walk: the sidetracks of the
// choice at index prefix, and one more. Choice 0 is the walk without any.
type choice struct {
	prefix     int
	prefixCost cost
	// sidetrack is the last one taken. If it heads its H_out, node is its place
	// in an H_G, and otherwise 0.
	sidetrack, node uint32
}

// pathGraph is the part of the path graph that the search has met.
type pathGraph struct {
	heaps   heaps
	choices []choice
	// open holds the choices not yet written. Of equal costs the oldest is first,
	// so that walks round a zero-cost cycle grow no faster than they must.
	open  queue
	taken []uint32
	walk  algorithms.Walk
}

func (g *pathGraph) stats() algorithms.Stats {
	return algorithms.Stats{Expansions: g.heaps.tree.expansions}
}

func (g *pathGraph) search(ctx context.Context, p algorithms.Problem, opts algorithms.Options, yield func(algorithms.Walk, error) bool) error {
	if opts.K < 1 {
		return fmt.Errorf("κ is %d; ask for at least one walk", opts.K)
	}
	reversible, ok := p.(algorithms.Reversible)
	if !ok {
		return errors.New("the problem has no Predecessors method, which Eppstein's algorithm needs to search backwards")
	}
	if err := g.heaps.tree.grow(ctx, reversible); err != nil {
		return err
	}
	source := p.Source()
	if leads, err := g.heaps.tree.leadsToTarget(ctx, source); !leads {
		return err
	}
	// Building the source's heap now checks the tree along the first walk.
	if _, err := g.heaps.heapOf(ctx, source); err != nil {
		return err
	}

	g.choices = append(g.choices, choice{})
	g.open.push(entry{g.heaps.tree.states[source].distance, 0})
	for written := 1; len(g.open) > 0; written++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		best := g.open.pop()
		if opts.MaxCost != nil && (best.cost == tooCostly || int64(best.cost) > *opts.MaxCost) {
			break
		}
		if best.cost == tooCostly {
			return algorithms.ErrOverflow
		}
		if g.walk.Cost = int64(best.cost); !opts.CostsOnly {
			g.write(source, best.id)
		}
		if opts.Progress != nil {
			*opts.Progress = g.stats()
		}
		if !yield(g.walk, nil) || written == opts.K {
			break
		}
		if err := g.branch(ctx, source, best); err != nil {
			return err
		}
	}
	return nil
}

// branch opens the children of a choice: at most three that swap its last
// sidetrack for a dearer one, and one that adds to it.
func (g *pathGraph) branch(ctx context.Context, source algorithms.State, e entry) error {
	c, head := g.choices[e.id], source
	if e.id != 0 {
		head = g.heaps.sidetracks[c.sidetrack].head
	}
	root, err := g.heaps.heapOf(ctx, head)
	if err != nil {
		return err
	}
	if e.id != 0 {
		if !g.heaps.sidetracks[c.sidetrack].last {
			g.offer(choice{c.prefix, c.prefixCost, c.sidetrack + 1, 0})
		}
		g.offerNode(c.prefix, c.prefixCost, g.heaps.nodes[c.node].left)
		g.offerNode(c.prefix, c.prefixCost, g.heaps.nodes[c.node].right)
	}
	g.offerNode(e.id, e.cost, root)
	return nil
}

func (g *pathGraph) offerNode(prefix int, prefixCost cost, node uint32) {
	if node != 0 {
		g.offer(choice{prefix, prefixCost, g.heaps.nodes[node].sidetrack, node})
	}
}

func (g *pathGraph) offer(c choice) {
	g.open.push(entry{c.prefixCost.plus(g.heaps.sidetracks[c.sidetrack].detour), len(g.choices)})
	g.choices = append(g.choices, c)
}

// write spells out a choice in g.walk.
func (g *pathGraph) write(source algorithms.State, id int) {
	g.taken = g.taken[:0]
	for ; id != 0; id = g.choices[id].prefix {
		g.taken = append(g.taken, g.choices[id].sidetrack)
	}
	w := &g.walk
	w.States, w.Steps = append(w.States[:0], source), w.Steps[:0]
	at := source
	for i := len(g.taken) - 1; i >= 0; i-- {
		s := &g.heaps.sidetracks[g.taken[i]]
		g.heaps.tree.follow(w, at, s.tail)
		w.States, w.Steps = append(w.States, s.head), append(w.Steps, s.cost)
		at = s.head
	}
	g.heaps.tree.follow(w, at, g.heaps.tree.target)
}
