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
	*astar
	expansions int64
}

func (b bare) search() {
	b.start()
	for f, ok := b.next(); ok && b.stats.Expansions < b.expansions; f, ok = b.next() {
		b.expand(f)
	}
}
