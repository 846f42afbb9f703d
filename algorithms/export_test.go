package algorithms

import (
	"context"
	"iter"
	"math"
)

// BareAStar makes so many expansions with the A* under BELA, and nothing else.
func BareAStar(informed bool, expansions int64) Algorithm {
	return func(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
		return walks(ctx, p, opts, informed, func(r *run) searcher { return bare{newAStar(r), expansions} })
	}
}

type bare struct {
	astar      *astar
	expansions int64
}

func (b bare) free() { b.astar.free() }

func (b bare) search() {
	b.astar.start()
	for f, ok := b.astar.next(); ok && b.astar.run.stats.Expansions < b.expansions; f, ok = b.astar.next() {
		b.astar.expand(f)
	}
}

// HeapsBuilt runs K0 of a kind for k walks. It returns the number of arcs that A*
// stored, and the number of states that had a tree heap in the last round.
func HeapsBuilt(ctx context.Context, kind KStarKind, p Problem, k int) (stored, treeHeaps int) {
	var search *kstar
	count := func(Stats) {
		stored = len(search.astar.stored.S)
		for i, s := range search.tree.stretches {
			treeHeaps += int(search.graph.built[i] - s.first)
		}
	}
	start := func(r *run) searcher {
		search = newKStar(r, kind)
		return search
	}
	walks(ctx, p, Options{K: k, Done: count}, false, start)(func(Walk, error) bool { return true })
	return stored, treeHeaps
}

// SBELAAlone is sBELA with a census that never gets a turn, so that PNC never takes over.
func SBELAAlone(informed bool) Algorithm {
	return func(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
		return walks(ctx, p, opts, informed, func(r *run) searcher { return newSBELA(r, &census{run: r, lost: math.MinInt}) })
	}
}
