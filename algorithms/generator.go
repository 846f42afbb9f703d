package algorithms

import (
	"errors"
	"fmt"
	"math"
	"strconv"
)

// ErrInconsistent is wrapped by the error that ends a search whose heuristic
// breaks the rules of [Informed]. That error names the arc or the state.
var ErrInconsistent = errors.New("the heuristic is not consistent")

// maxHeld is the largest rise that a search can remember for a state.
const maxHeld = 1<<29 - 1

// generator gives a search one way to ask for successors, whichever of the
// optional interfaces its problem has.
type generator struct {
	problem     Problem
	informed    Informed    // nil in a blind search
	incremental Incremental // nil in a blind search
	// heuristicMask is 0 in a blind search and all ones otherwise. Arc.H is read
	// through it, which spares a pass to clear what the problem left there.
	heuristicMask int64
	arcs          []Arc
}

func newGenerator(p Problem, informed bool) generator {
	g := generator{problem: p}
	if q, ok := p.(Informed); ok && informed {
		g.informed, g.heuristicMask = q, -1
		g.incremental, _ = p.(Incremental)
	}
	return g
}

// generate is [Incremental.Expand] on a reused buffer, with held at most maxHeld.
func (g *generator) generate(s State, h, from int64) (arcs []Arc, held int64) {
	if g.incremental != nil {
		arcs, held = g.incremental.Expand(s, h, from, g.arcs[:0])
		for held > maxHeld {
			arcs, held = g.incremental.Expand(s, h, held, arcs)
		}
	} else {
		arcs = g.problem.Successors(s, g.arcs[:0])
		if g.informed != nil {
			for i := range arcs {
				arcs[i].H = g.informed.Heuristic(arcs[i].To)
			}
		}
	}
	if cap(arcs) > cap(g.arcs) {
		g.arcs = arcs
	}
	return arcs, held
}

func (g *generator) heuristic(s State) int64 {
	if g.informed == nil {
		return 0
	}
	return g.informed.Heuristic(s)
}

// checkEnds checks the heuristic at the source and the target. Every other value
// is checked on the arc that leads to its state.
func (g *generator) checkEnds(source, target State) error {
	if h := g.heuristic(target); h != 0 {
		return fmt.Errorf("%w: h is %d at the target %s, not 0", ErrInconsistent, h, g.name(target))
	}
	if h := g.heuristic(source); h < 0 {
		return fmt.Errorf("%w: h is %d at the source %s", ErrInconsistent, h, g.name(source))
	}
	return nil
}

type formatter interface{ Format(State) string }

// name spells a state for an error, as the problem does if it can.
func (g *generator) name(s State) string {
	if p, ok := g.problem.(formatter); ok {
		return strconv.Quote(p.Format(s))
	}
	return "state " + strconv.Itoa(int(s))
}

// An entry of OPEN either stands for a state to expand, or resumes an expansion
// whose problem held arcs back. Its tie is f − g, so that among equal f the
// larger g leaves first, with a last bit for which of the two it is.
const (
	resumeBit = 1
	maxRest   = math.MaxUint32 >> 1
)

// tie returns the tie of an entry with rest = f − g. Any rest from maxRest on has the same tie.
func tie(rest int64) uint32 { return uint32(min(rest, maxRest)) << 1 }
