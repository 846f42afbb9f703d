package algorithms

import (
	"context"
	"fmt"
	"iter"
	"math"
)

// searcher is one algorithm at work on one problem.
type searcher interface {
	// search emits walks until there are no more or the run has stopped.
	search()
	free()
}

// run is what all searches share: the problem, the counters and the way out.
type run struct {
	gen    generator
	scout  scout
	ctx    context.Context
	source State
	target State
	stats  Stats

	progress  *Stats // nil unless the caller follows the stats
	costsOnly bool   // walk is not read, and need not be written
	maxCost   int64  // of a walk

	walk  trail // the next walk to emit
	left  int   // walks still wanted; 0 once the run has stopped
	yield func(Walk, error) bool
	err   error
	// overflowed says that an arc or a walk was passed over as too dear for an
	// int64 or for maxCost. That is an error only if the cheaper walks run out, and
	// the caller has set no bound.
	overflowed bool
}

// walks turns a searcher into the iterator that an [Algorithm] returns.
func walks(ctx context.Context, p Problem, opts Options, informed bool, start func(*run) searcher) iter.Seq2[Walk, error] {
	return func(yield func(Walk, error) bool) {
		if opts.K < 1 {
			yield(Walk{}, fmt.Errorf("Options.K is %d; it must be at least 1", opts.K))
			return
		}
		r := &run{gen: newGenerator(p, informed), ctx: ctx, source: p.Source(), target: p.Target(), left: opts.K, yield: yield}
		r.progress, r.costsOnly, r.maxCost = opts.Progress, opts.CostsOnly, math.MaxInt64
		if opts.MaxCost != nil {
			r.maxCost = *opts.MaxCost
		}
		r.scout.problem, _ = p.(Previewer)
		s := start(r)
		defer s.free()

		switch err := r.gen.checkEnds(r.source, r.target); {
		case err != nil:
			r.fail(err)
		case ctx.Err() != nil:
			r.fail(ctx.Err())
		case r.source == r.target:
			r.walk = trail{[]State{r.source}, []int64{0}}
			r.emit(0)
		default:
			s.search()
		}
		if !r.stopped() && r.overflowed && opts.MaxCost == nil {
			r.fail(ErrOverflow)
		}
		if opts.Done != nil {
			opts.Done(r.stats)
		}
		if r.err != nil {
			yield(Walk{}, r.err)
		}
	}
}

func (r *run) stopped() bool { return r.left == 0 }

func (r *run) fail(err error) {
	if !r.stopped() {
		r.err, r.left = err, 0
	}
}

// emit hands out r.walk, and reports whether more walks are wanted.
func (r *run) emit(cost int64) bool {
	if cost > r.maxCost {
		r.left = 0
		return false
	}
	w := Walk{Cost: cost}
	if !r.costsOnly {
		w.States, w.Steps = r.walk.states, r.walk.into[1:]
	}
	if r.progress != nil {
		*r.progress = r.stats
	}
	r.left--
	if !r.yield(w, nil) {
		r.left = 0
	}
	r.poll()
	return !r.stopped()
}

// countExpansion also looks at the context now and then.
func (r *run) countExpansion() {
	if r.stats.Expansions++; r.stats.Expansions%1024 == 0 {
		r.poll()
	}
}

func (r *run) countExpansions(n int) {
	before := r.stats.Expansions
	if r.stats.Expansions += int64(n); r.stats.Expansions/1024 != before/1024 {
		r.poll()
	}
}

func (r *run) poll() {
	if err := r.ctx.Err(); err != nil {
		r.fail(err)
	}
}

// follow returns g and h at the head of an arc whose tail has these g and f.
// One quick test covers all that can be amiss: a negative cost or H, a sum that
// overflows, or an f that falls. [run.reject] tells them apart.
func (r *run) follow(a *Arc, g, f int64) (gv, hv int64, ok bool) {
	gv, hv = g+a.Cost, a.H&r.gen.heuristicMask
	return gv, hv, a.Cost|hv|gv >= 0 && gv+hv >= f
}

// reject deals with an arc that [run.follow] refused. h is the heuristic of from.
func (r *run) reject(from State, h int64, a Arc) {
	switch to := a.H & r.gen.heuristicMask; {
	case a.Cost < 0:
		r.fail(fmt.Errorf("the arc from %s to %s has the negative cost %d", r.gen.name(from), r.gen.name(a.To), a.Cost))
	case to < 0 || h-to > a.Cost:
		r.fail(fmt.Errorf("%w on the arc from %s to %s: h goes from %d to %d at a cost of %d",
			ErrInconsistent, r.gen.name(from), r.gen.name(a.To), h, to, a.Cost))
	default:
		r.overflowed = true
	}
}
