package landmarks

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

const (
	// active is the number of landmarks that one query consults. The eight that
	// suit it are nearly as good as all, and take far less memory to be read.
	active = 8
	// judges is the number of sampled states, those nearest the way from the source
	// to the target, on which the landmarks are compared.
	judges = 48
)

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
	for i, column := range b.choose() {
		b.chosen[i], b.atTarget[i] = b.column(column), b.value(column, b.target)
	}
	b.ready = true
}

// choose takes, one at a time, the column that adds most to the heuristic values
// of the source and the judges. Those are the states that A* might expand in vain.
func (b *Bound) choose() (chosen [active]int) {
	var behind, ahead [sampleSize]int32
	for c := range b.sample {
		source, target := b.value(c, b.source), b.value(c, b.target)
		for i, v := range &b.sample[c] {
			behind[i], ahead[i] = max(behind[i], b.bound(source, v)), max(ahead[i], b.bound(v, target))
		}
	}
	// A rank is the length of the way over a sampled state, above that state's index.
	var ranks [sampleSize]int64
	for i := range ranks {
		ranks[i] = (int64(behind[i])+int64(ahead[i]))*sampleSize + int64(i)
	}
	slices.Sort(ranks[:])

	bounds := make([][judges + 1]int32, b.columns())
	for c := range bounds {
		target := b.value(c, b.target)
		for i, rank := range ranks[:judges] {
			bounds[c][i] = b.bound(b.sample[c][rank%sampleSize], target)
		}
		bounds[c][judges] = b.bound(b.value(c, b.source), target)
	}
	var h [judges + 1]int32
	for n := range chosen {
		best := int64(-1)
		for c := range bounds {
			var sum int64
			for i, bound := range &bounds[c] {
				sum += int64(max(bound, h[i]))
			}
			if sum > best && !slices.Contains(chosen[:n], c) {
				chosen[n], best = c, sum
			}
		}
		for i, bound := range &bounds[chosen[n]] {
			h[i] = max(h[i], bound)
		}
	}
	return chosen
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

// Prefetch starts to load what [Bound.At] reads for these states.
func (b *Bound) Prefetch(states []algorithms.State) {
	for _, column := range &b.chosen {
		algorithms.Prefetch(column, states)
	}
}
