package landmarks

import "github.com/kspbench/kspbench/algorithms"

// active is the number of landmarks that one query consults. The few that suit it
// are nearly as good as all, and take far less memory to be read.
const active = 8

// Bound is the heuristic for one query. It is consistent on every arc, also
// between states that cannot reach the target. It chooses its landmarks when it
// is first asked for a value, so a search pays for that on its own clock.
type Bound struct {
	table
	source, target algorithms.State

	ready    bool
	chosen   [active][]int32 // columns
	atTarget [active]int32
}

func (b *Bound) start() {
	for i, column := range b.choose(b.source, b.target) {
		b.chosen[i], b.atTarget[i] = b.column(column), b.value(column, b.target)
	}
	b.ready = true
}

// At returns the heuristic value of s.
func (b *Bound) At(s algorithms.State) int64 {
	arc := [1]algorithms.Arc{{To: s}}
	b.Raise(arc[:])
	return arc[0].H
}

// Raise lifts the H of each arc to the heuristic value of its far end, if it is less.
func (b *Bound) Raise(arcs []algorithms.Arc) {
	if !b.ready {
		b.start()
	}
	c, t := &b.chosen, &b.atTarget
	for i := range arcs {
		// Written out, the loads are all under way at once, and nothing branches on them.
		s := arcs[i].To
		d0, d1, d2, d3 := c[0][s]-t[0], c[1][s]-t[1], c[2][s]-t[2], c[3][s]-t[3]
		high, low := max(d0, d1, d2, d3), min(d0, d1, d2, d3)
		d0, d1, d2, d3 = c[4][s]-t[4], c[5][s]-t[5], c[6][s]-t[6], c[7][s]-t[7]
		high, low = max(high, d0, d1, d2, d3), min(low, d0, d1, d2, d3)
		arcs[i].H = max(arcs[i].H, int64(max(high, -low&b.mirror))<<(b.shift&63))
	}
}
