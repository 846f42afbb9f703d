// Package check checks a list of walks as it streams by, without storing it.
//
// [New] makes a [Checker] for one list. Each walk goes to [Checker.Add], whose error
// says what is wrong with it, and [Checker.Digest] then identifies the list's costs.
package check

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/zeebo/xxh3"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/internal/decimal"
)

// Graph is what walks are checked against; see domains.Problem.
type Graph interface {
	Source() algorithms.State
	Target() algorithms.State
	CountArcs(from, to algorithms.State, cost int64) int
	Format(algorithms.State) string
}

// withoutParallelArcs is a graph that has at most one arc from one state to
// another, so that a walk's states tell it from every other. Were the promise false,
// more walks would be taken for repeats, never fewer.
type withoutParallelArcs interface{ NoParallelArcs() }

// Checker holds each walk to these rules: it runs from the source over real arcs
// to the target, which it meets only there; its steps add up to its cost; it is
// no cheaper than the walk before; and it has not come before. That no cheaper
// walk is missing only the comparison of [Checker.Digest] between algorithms can show.
type Checker struct {
	// ThroughTarget lets walks pass through the target.
	ThroughTarget bool
	// Loopless refuses a walk that repeats a state.
	Loopless bool
	// CostsOnly lets a walk come without states and steps. Only its rank and the
	// order of its cost can then be checked.
	CostsOnly bool
	// CostPlaces is the number of decimal places with which messages spell a cost.
	CostPlaces int

	graph          Graph
	source, target algorithms.State
	k, walks       int
	cost           int64
	costs          *xxh3.Hasher

	// tied counts the walks of the current cost by a hash of states and steps.
	// A dearer walk cannot repeat them, so they are forgotten when the cost rises.
	tied tally
	// statesSuffice lets that hash leave out the steps, which are two thirds of a walk's bytes.
	statesSuffice bool
	known         arcs
	visits        visits
}

// New returns a checker for one list of at most k walks.
func New(g Graph, k int) *Checker {
	_, statesSuffice := g.(withoutParallelArcs)
	return &Checker{
		graph: g, k: k, source: g.Source(), target: g.Target(), costs: xxh3.New(),
		tied: newTally(k), statesSuffice: statesSuffice, known: newArcs(k),
	}
}

// Walks returns the number of walks that passed, and Cost the cost of the last.
func (c *Checker) Walks() int  { return c.walks }
func (c *Checker) Cost() int64 { return c.cost }

// Digest identifies the list of their costs. Records keep it, so it never changes.
func (c *Checker) Digest() string { return fmt.Sprintf("%016x", c.costs.Sum64()) }

// Memory returns the checker's arrays, so that a measure of the search can leave
// them out. Each is over 32 KiB, and so shares no page with another object.
func (c *Checker) Memory() [][]byte {
	return [][]byte{whole(c.tied.slots), whole(c.visits.slots), whole(c.known.table), whole(c.known.states), whole(c.known.steps), whole(c.known.sums)}
}

// Noun is what its errors call a walk.
func (c *Checker) Noun() string {
	if c.Loopless {
		return "path"
	}
	return "walk"
}

// Add checks the next walk.
func (c *Checker) Add(w algorithms.Walk) error {
	if err := c.check(w); err != nil {
		return fmt.Errorf("%s %d %w", c.Noun(), c.walks+1, err)
	}
	c.walks, c.cost = c.walks+1, w.Cost
	var cost [8]byte
	binary.LittleEndian.PutUint64(cost[:], uint64(w.Cost))
	_, _ = c.costs.Write(cost[:]) // never fails
	return nil
}

func (c *Checker) checkOrder(cost int64) error {
	if cost < c.cost {
		return fmt.Errorf("costs %s, less than the %s of the %s before", c.spell(cost), c.spell(c.cost), c.Noun())
	}
	return nil
}

func (c *Checker) check(w algorithms.Walk) error {
	switch {
	case c.walks == c.k:
		return fmt.Errorf("is one more than the %d asked for", c.k)
	case c.CostsOnly && len(w.States)+len(w.Steps) == 0:
		return c.checkOrder(w.Cost)
	case len(w.States) != len(w.Steps)+1:
		return fmt.Errorf("has %d states and %d step costs", len(w.States), len(w.Steps))
	case w.States[0] != c.source:
		return errors.New("does not start at the source")
	case w.States[len(w.Steps)] != c.target:
		return errors.New("does not end at the target")
	}
	if err := c.checkOrder(w.Cost); err != nil {
		return err
	}
	copies, err := c.checkSteps(w)
	if err == nil && c.Loopless {
		err = c.checkLoopless(w.States)
	}
	if err != nil {
		return err
	}

	if w.Cost > c.cost {
		c.tied.forget()
	}
	var steps uint64
	if !c.statesSuffice {
		steps = xxh3.Hash(bytesOf(w.Steps))
	}
	hash := xxh3.Hash128Seed(bytesOf(w.States), steps)
	if c.tied.add([2]uint64{hash.Hi, hash.Lo}) > copies {
		return errors.New("repeats an earlier " + c.Noun())
	}
	return nil
}

func (c *Checker) spell(cost int64) string { return decimal.Format(cost, c.CostPlaces) }

// name spells a state, which a faulty search may have made up.
func (c *Checker) name(s algorithms.State) (name string) {
	defer func() {
		if recover() != nil {
			name = fmt.Sprintf("the unknown state %d", s)
		}
	}()
	return fmt.Sprintf("%q", c.graph.Format(s))
}
