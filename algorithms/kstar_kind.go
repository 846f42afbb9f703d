package algorithms

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
)

// KStarKind chooses among the ways to build K*. All kinds give the same costs.
// The zero value is the kind of [KStar] and [K0].
type KStarKind struct {
	// Heaps is [LazyHeaps] if empty.
	Heaps Heaps
	// Switch is [SwitchOnGrowth] if empty.
	Switch Switch
	// Growth is the most that A* adds to its expansions each time it resumes, in
	// per cent. 0 means 20.
	Growth int
}

// Heaps says how much of the path graph K* builds before a walk needs it. It
// changes the time and memory of a search, and not its expansions.
type Heaps string

const (
	// LazyHeaps builds both heaps only for the states on a walk. It asks a
	// [Reversible] problem for their sidetracks, and stores no others.
	LazyHeaps Heaps = "lazy"
	// IncomingHeaps stores every sidetrack as A* generates it. Those of a state
	// are put in order, and its tree heap is built, once it is on a walk.
	IncomingHeaps Heaps = "incoming"
	// EagerHeaps also builds both heaps of every closed state, in full, before
	// each search of the path graph.
	EagerHeaps Heaps = "eager"
)

// Switch says when a resumed A* hands back to the search of the path graph.
type Switch string

const (
	// SwitchOnGrowth does so once the expansions have grown by [KStarKind.Growth].
	SwitchOnGrowth Switch = "growth"
	// SwitchOnThreshold follows Lee, Katz and Sohrabi (2023). A* makes at least
	// 1% more expansions, which keeps the restarts few. It then stops once the
	// least f reaches the cost of the next walk that the path graph knows, or at
	// once if that knows none. It never goes beyond [KStarKind.Growth].
	SwitchOnThreshold Switch = "threshold"
)

const defaultGrowth = 20

// KStar is the [Algorithm] [KStar] of this kind.
func (kind KStarKind) KStar(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return kind.walks(ctx, p, opts, true)
}

// K0 is the [Algorithm] [K0] of this kind.
func (kind KStarKind) K0(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return kind.walks(ctx, p, opts, false)
}

func (kind KStarKind) walks(ctx context.Context, p Problem, opts Options, informed bool) iter.Seq2[Walk, error] {
	if err := kind.check(); err != nil {
		return func(yield func(Walk, error) bool) { yield(Walk{}, err) }
	}
	return walks(ctx, p, opts, informed, func(r *run) searcher { return newKStar(r, kind) })
}

func (kind KStarKind) check() error {
	switch kind.Heaps {
	case "", LazyHeaps, IncomingHeaps, EagerHeaps:
	default:
		return fmt.Errorf("unknown heaps %q for K*; choose %s, %s or %s", kind.Heaps, LazyHeaps, IncomingHeaps, EagerHeaps)
	}
	switch kind.Switch {
	case "", SwitchOnGrowth, SwitchOnThreshold:
	default:
		return fmt.Errorf("unknown switch %q for K*; choose %s or %s", kind.Switch, SwitchOnGrowth, SwitchOnThreshold)
	}
	if kind.Growth < 0 {
		return fmt.Errorf("the growth of K* is %d per cent; it must be at least 1", kind.Growth)
	}
	return nil
}

// goals returns the least and the most expansions at which A* stops again, if it
// resumes after so many. Both are at least one more.
func (kind KStarKind) goals(expansions int64) (least, most int64) {
	// A* expands fewer than 2³² states, so the product fits.
	growth := int64(min(cmp.Or(kind.Growth, defaultGrowth), math.MaxInt32))
	most = expansions + max(expansions*growth/100, 1)
	if kind.Switch == SwitchOnThreshold {
		return expansions + max(expansions/100, 1), most
	}
	return most, most
}
