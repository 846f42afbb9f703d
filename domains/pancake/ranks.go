package pancake

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// maxRanked is the most discs whose stacks a search can keep an array of.
const maxRanked = 10

var factorials = [16]uint32{1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800}

// ranks numbers the stacks of so many discs with no table to look in. The digit
// of position i is the number of smaller discs above it, and is worth i!. A flip
// leaves the digits below it as they are, so short flips stay close in memory.
type ranks int

func (n ranks) Len() int { return int(factorials[n]) }
func (ranks) Close()     {}

func (n ranks) Number(key []uint64) algorithms.State {
	disc := func(i int) byte { return byte(key[i/8] >> (i % 8 * 8)) }
	var rank uint32
	for i := range int(n) {
		for above := range i {
			if disc(above) < disc(i) {
				rank += factorials[i]
			}
		}
	}
	return algorithms.State(rank)
}

func (n ranks) NumberAll(keys []uint64, arcs []algorithms.Arc) {
	for i := range arcs {
		arcs[i].To = n.Number(keys[i*((int(n)+7)/8):])
	}
}

func (n ranks) Find(key []uint64) (algorithms.State, bool) { return n.Number(key), true }

func (n ranks) Key(s algorithms.State, key []uint64) {
	var words [2]uint64
	discs, _ := n.unrank(s)
	for i := range int(n) {
		words[i/8%2] |= discs >> (4 * i) & 0xf << (i % 8 * 8)
	}
	copy(key, words[:])
}

// unrank returns the discs of a stack and the digits of its rank, four bits each from the top.
func (n ranks) unrank(s algorithms.State) (discs, digits uint64) {
	rank, unused := uint64(s), uint64(0x9876543210) // the discs left, in order
	for i := uint(n) - 1; i < uint(n); i-- {
		digit := rank * reciprocals[i%16] >> 42
		rank -= digit * uint64(factorials[i%16])
		at := 4 * digit % 64
		discs, digits = discs<<4|unused>>at&0xf, digits<<4|digit
		unused ^= (unused ^ unused>>4) >> at << at
	}
	return discs, digits
}

// reciprocals are 2⁴²/i!, rounded up, which divide any rank exactly.
var reciprocals = func() (r [16]uint64) {
	for i, f := range factorials[:maxRanked] {
		r[i] = (1<<42 + uint64(f) - 1) / uint64(f)
	}
	return r
}()

const eachLane = 0x0001000100010001

// lanes spreads the four lowest digits of x over 16 bits each.
func lanes(x uint64) uint64 {
	x = (x&0xffff | x&0xffff<<24) & 0x000000ff000000ff
	return (x | x<<12) & (0xf * eachLane)
}

// flipWeights gives the worth of the digits of four discs after a flip, in such a form
// that one multiplication adds them up: the top lane of digits × relative, times scale.
type flipWeights struct{ inFlip, relative, scale uint64 }

// weights holds them by the last position in the flip, for positions 0 to 3 and 4 to 7.
var weights = func() (w [maxRanked]struct{ upper, lower flipWeights }) {
	for last := 1; last < maxRanked; last++ {
		for i := range min(last, 8) {
			four := &w[last].upper
			if i >= 4 {
				four = &w[last].lower
			}
			four.scale = uint64(factorials[max(last-(i|3), 1)])
			four.inFlip |= 1 << (i % 4 * 16)
			four.relative |= uint64(factorials[last-i]) / four.scale << (48 - i%4*16)
		}
	}
	return w
}()

// rankFlips sets the To of each flip to the rank of the flipped discs among themselves.
// A flip puts above a disc those that were below it within the flip, so taking in one
// more disc adds 1 to the digit of each larger one. That is done for four discs at a time.
func rankFlips(flips []algorithms.Arc, discs uint64) {
	// With 15 added to a disc, taking away a smaller one leaves its lane at 16 or more.
	upper, lower := lanes(discs)+15*eachLane, lanes(discs>>16)+15*eachLane
	var upperDigits, lowerDigits uint64
	all := weights[1:][:len(flips)]
	for i := range flips {
		discs >>= 4
		w, taken := &all[i], discs&0xf*eachLane
		upperDigits += (upper - taken) >> 4 & w.upper.inFlip
		lowerDigits += (lower - taken) >> 4 & w.lower.inFlip
		flips[i].To = algorithms.State(upperDigits*w.upper.relative>>48*w.upper.scale + lowerDigits*w.lower.relative>>48*w.lower.scale)
	}
}

func (p *problem) rankedSuccessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	discs, digits := ranks(p.discs).unrank(s)
	arcs = slices.Grow(arcs, maxRanked)[:len(arcs)+p.discs-1]
	flips := arcs[len(arcs)-p.discs+1:]
	rankFlips(flips, discs)
	below, ninth := uint32(s), discs>>32&0xf // below is the part of the rank that lies below the flip
	for i := range flips {
		discs, digits = discs>>4, digits>>4
		below -= uint32(digits&0xf) * factorials[(i+1)&15]
		flips[i] = algorithms.Arc{To: flips[i].To + algorithms.State(below), Cost: int64(p.costs[discs&0xf])}
	}
	if p.discs == maxRanked && ninth > discs {
		arcs[len(arcs)-1].To++ // the ninth disc has no lane, and its digit is worth 1
	}
	return arcs
}
