package algorithms

import (
	"context"
	"errors"
	"iter"
	"slices"
)

// Algorithm lists the cheapest walks from a problem's source to its target, in
// order of cost. The target appears only at the end of a walk, and an algorithm
// for loopless paths lists only the walks that repeat no state. The search runs
// as far as the walks are consumed and no further. It ends after opts.K walks,
// when there are no more within opts.MaxCost, or with an error, which is then the last thing yielded.
type Algorithm func(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error]

// Options are the settings of one search.
type Options struct {
	// K is the number of walks wanted, the paper's κ. It is at least 1.
	K int
	// Done, if set, is called once as the search ends, while the search still
	// holds its memory.
	Done func(Stats)
	// Progress, if set, is brought up to date before each walk is yielded. With
	// all algorithms of this module but mA* and mDijkstra, it then holds what a
	// search would end with whose K is the number of that walk. Those two have K
	// in their pruning rule.
	Progress *Stats
	// CostsOnly lets a search yield walks that have a Cost and no States or Steps.
	// That saves the time to write them, which round a cycle grows as κ². An
	// algorithm may ignore it; those of this package and Eppstein's do not.
	CostsOnly bool
	// MaxCost, if set, ends the search before the first walk that costs more.
	MaxCost *int64
	// Params and Counters are for an algorithm that declares parameters or counters
	// of its own to the harness. The searches of this package use neither.
	Params   Params
	Counters Counters
}

// Stats count the work of one search.
type Stats struct {
	// Expansions is the number of times that a state's successors were generated.
	Expansions int64
	// Centroids is the number of centroids from which BELA drew walks.
	Centroids int64
}

// Walk is a way from the source to the target; it may repeat states. Its slices
// are reused for the next walk, so keep a [Walk.Clone].
type Walk struct {
	Cost   int64
	States []State
	// Steps[i] is the cost of the arc from States[i] to States[i+1]. It tells
	// parallel arcs apart.
	Steps []int64
}

// Clone returns a copy that outlives the search.
func (w Walk) Clone() Walk {
	return Walk{w.Cost, slices.Clone(w.States), slices.Clone(w.Steps)}
}

// ErrOverflow ends a search that has given all walks whose cost fits an int64,
// and met a sum that does not: there may be further walks.
var ErrOverflow = errors.New("a sum of costs overflows 64 bits, so no further walk can be listed")
