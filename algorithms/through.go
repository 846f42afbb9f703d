package algorithms

import (
	"context"
	"iter"
	"strconv"
)

// ThroughTarget returns a variant of search whose walks may pass through the
// target before they end there, as in Eppstein's definition of the problem.
func ThroughTarget(search Algorithm) Algorithm {
	return func(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
		return func(yield func(Walk, error) bool) {
			base := &withSink{newGenerator(p, true)}
			var sunk Problem = base
			if _, ok := p.(Reversible); ok {
				sunk = reversibleWithSink{base}
			}
			var states []State
			for w, err := range search(ctx, sunk, opts) {
				if len(w.States) > 0 { // else it is an error, or a cost alone
					states = states[:0]
					for _, s := range w.States[:len(w.States)-1] {
						states = append(states, s-1)
					}
					w.States, w.Steps = states, w.Steps[:len(w.Steps)-1]
				}
				if !yield(w, err) {
					return
				}
			}
		}
	}
}

// withSink adds a free arc from a problem's target to a new target, the sink.
// The sink is state 0, and all other states move up by one.
type withSink struct{ inner generator }

const sink State = 0

func (p *withSink) Source() State { return p.inner.problem.Source() + 1 }
func (p *withSink) Target() State { return sink }

func (p *withSink) Successors(s State, arcs []Arc) []Arc {
	if s == sink {
		return arcs
	}
	if s-1 == p.inner.problem.Target() {
		arcs = append(arcs, Arc{To: sink})
	}
	return moveUp(p.inner.problem.Successors(s-1, arcs), len(arcs))
}

func (p *withSink) Heuristic(s State) int64 {
	if s == sink {
		return 0
	}
	return p.inner.heuristic(s - 1)
}

// Expand is never called for the sink, which is the target.
func (p *withSink) Expand(s State, h, from int64, arcs []Arc) ([]Arc, int64) {
	if s-1 == p.inner.problem.Target() && from == 0 {
		arcs = append(arcs, Arc{To: sink})
	}
	inner, held := p.inner.generate(s-1, h, from)
	for _, a := range inner {
		arcs = append(arcs, Arc{a.To + 1, a.Cost, a.H & p.inner.heuristicMask})
	}
	return arcs, held
}

func (p *withSink) Format(s State) string {
	if s == sink {
		s = p.inner.problem.Target() + 1
	}
	if inner, ok := p.inner.problem.(formatter); ok {
		return inner.Format(s - 1)
	}
	return strconv.Itoa(int(s - 1))
}

type reversibleWithSink struct{ *withSink }

func (p reversibleWithSink) Predecessors(s State, arcs []Arc) []Arc {
	if s == sink {
		return append(arcs, Arc{To: p.inner.problem.Target() + 1})
	}
	return moveUp(p.inner.problem.(Reversible).Predecessors(s-1, arcs), len(arcs))
}

func moveUp(arcs []Arc, from int) []Arc {
	for i := from; i < len(arcs); i++ {
		arcs[i].To++
	}
	return arcs
}
