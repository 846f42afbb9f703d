package algorithms

// State is the number of a state. Searches index flat arrays with it, so
// numbers should be dense: count them from 0, or let a [Table] hand them out.
type State uint32

// Arc is one step between two states.
type Arc struct {
	// To is the far end: the head of a successor, the tail of a predecessor.
	To State
	// Cost is not negative.
	Cost int64
	// H is the heuristic value of To. Only [Incremental.Expand] sets it.
	H int64
}

// Problem is a directed graph with a source and a target. It is all that a
// search needs; [Informed], [Incremental], [Reversible] and [Previewer] make one
// faster. A search calls a problem from one goroutine. If the problem has a
// method Format(State) string, errors spell states with it.
type Problem interface {
	Source() State
	Target() State
	// Successors appends the arcs that leave s. An arc listed twice is two
	// parallel arcs, and gives two walks.
	Successors(s State, arcs []Arc) []Arc
}

// Informed is a problem with a heuristic. The informed searches take h = 0 on
// any other problem, and the blind ones never ask.
type Informed interface {
	Problem
	// Heuristic must be consistent: 0 at the target, never negative, and
	// falling along an arc by no more than the arc's cost.
	Heuristic(s State) int64
}

// Incremental is an informed problem that works out the heuristic values of
// all successors in one call, and may put off the unpromising ones.
//
// The rise of an arc is Cost + H − h: how much f grows along it. Where most
// successors are never expanded, as on pancakes, numbering them is most of the
// time and memory of a search. Expand may therefore hold back the arcs above
// some rise, and the search asks for them once f has risen that far. Each arc
// is still generated once, and the state counts as expanded once.
type Incremental interface {
	Informed
	// Expand appends arcs that leave s, whose heuristic value is h, with H set.
	// It appends those whose rise is at least from and below held, and returns
	// held: the least rise of the arcs that remain, or 0 if none does. The
	// first call for a state has from = 0, and each later one the last held.
	Expand(s State, h, from int64, arcs []Arc) (_ []Arc, held int64)
}

// Reversible is a problem that can list the arcs into a state, which spares
// BELA, K* and PNC from storing every arc that they generate. It is optional for
// every search of this package; only package eppstein requires it.
type Reversible interface {
	Problem
	// Predecessors appends the arcs that enter s, each with its tail in To. It
	// may leave out tails that the problem has not numbered yet.
	Predecessors(s State, arcs []Arc) []Arc
}

// Previewer is a stored graph too large for the processor's caches, such as a
// continent's roads. A search tells it which states it is about to expand.
type Previewer interface {
	Problem
	// Preview loads what expanding these states will read, perhaps with
	// [Prefetch], and appends their successors to heads. They are only a hint:
	// some may be missing, and other states may be among them.
	Preview(states, heads []State) []State
}
