package algorithms

import (
	"context"
	"iter"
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
