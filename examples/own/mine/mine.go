// Package mine lists walks by best-first search, expanding each state at most κ times.
package mine

import (
	"container/heap"
	"context"
	"iter"
	"runtime"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// Search is an [algorithms.Algorithm]. Its parameter trust scales the heuristic
// down, and it counts the nodes that it has queued.
func Search(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
	return func(yield func(algorithms.Walk, error) bool) {
		trust := int64(opts.Params.Int("trust"))
		informed, _ := p.(algorithms.Informed)
		var (
			stats  algorithms.Stats
			queued int64
			arcs   []algorithms.Arc
			open   = queue{{state: p.Source()}}
			visits = map[algorithms.State]int{}
		)
		for len(open) > 0 && visits[p.Target()] < opts.K && ctx.Err() == nil {
			n := heap.Pop(&open).(*node)
			if visits[n.state]++; visits[n.state] > opts.K {
				continue
			}
			if n.state == p.Target() {
				if !yield(n.walk(), nil) {
					visits[n.state] = opts.K // no more are wanted
				}
				continue
			}
			stats.Expansions++
			arcs = p.Successors(n.state, arcs[:0])
			for _, arc := range arcs {
				next := &node{state: arc.To, parent: n, g: n.g + arc.Cost, f: n.g + arc.Cost}
				if informed != nil {
					next.f += informed.Heuristic(arc.To) * trust / 100
				}
				heap.Push(&open, next)
				queued++
			}
		}

		// Done stops the clock and reads the memory, so the search's data must outlive it.
		opts.Counters.Set("queued", queued)
		if opts.Done != nil {
			opts.Done(stats)
		}
		runtime.KeepAlive(open)
		runtime.KeepAlive(visits)
		if err := ctx.Err(); err != nil && visits[p.Target()] < opts.K {
			yield(algorithms.Walk{}, err)
		}
	}
}

// node is a walk from the source, as its last state and the walk before that.
type node struct {
	state  algorithms.State
	parent *node
	g, f   int64
}

func (n *node) walk() algorithms.Walk {
	w := algorithms.Walk{Cost: n.g, States: []algorithms.State{n.state}}
	for ; n.parent != nil; n = n.parent {
		w.States, w.Steps = append(w.States, n.parent.state), append(w.Steps, n.g-n.parent.g)
	}
	slices.Reverse(w.States)
	slices.Reverse(w.Steps)
	return w
}

// queue is a [heap.Interface] with the least f on top.
type queue []*node

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].f < q[j].f }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)        { *q = append(*q, n.(*node)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
