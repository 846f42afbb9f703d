package algorithms

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/kspbench/kspbench/algorithms/internal/queue"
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
		if g.incremental, ok = p.(Incremental); !ok {
			g.incremental = atOnce{q}
		}
	}
	return g
}

// atOnce makes an informed problem an [Incremental] one that holds nothing back.
type atOnce struct{ Informed }

func (p atOnce) Expand(s State, _, _ int64, arcs []Arc) ([]Arc, int64) {
	start := len(arcs)
	arcs = p.Successors(s, arcs)
	for i := start; i < len(arcs); i++ {
		arcs[i].H = p.Heuristic(arcs[i].To)
	}
	return arcs, 0
}

// generate is [Incremental.Expand] on a reused buffer, for any search. The loops of A*
// and mA* spell it out, to save a call.
func (g *generator) generate(s State, h, from int64) (arcs []Arc, held int64) {
	if g.informed == nil {
		arcs = g.problem.Successors(s, g.arcs[:0])
	} else {
		arcs, held = g.incremental.Expand(s, h, from, g.arcs[:0])
	}
	g.keep(arcs)
	return arcs, held
}

// takeAll generates the arcs that are held back, for as long as their rise is beyond maxHeld.
func (g *generator) takeAll(s State, h, held int64, arcs []Arc) ([]Arc, int64) {
	for held > maxHeld {
		arcs, held = g.incremental.Expand(s, h, held, arcs)
	}
	return arcs, held
}

// keep reuses a buffer that the problem has had to grow.
func (g *generator) keep(arcs []Arc) {
	if cap(arcs) > cap(g.arcs) {
		g.arcs = arcs
	}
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

// resume queues the entry that resumes an expansion at f = g + rest.
func resume[T any](r *run, open *queue.Monotone[T], item T, g, rest int64) {
	f, tie := g+rest, tie(rest)|resumeBit
	if b := open.Bucket(f); f|rest < 0 {
		r.overflowed = true
	} else if f <= open.Horizon() && tie <= open.MaxTie() && b.HasRoom() {
		open.Put(b, item, open.Rank(f, tie))
	} else {
		open.Push(f, item, tie)
	}
}

// oneIf compiles to no branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
