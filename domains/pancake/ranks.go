package pancake

import "github.com/kspbench/kspbench/algorithms"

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
	rank, unused := uint32(s), uint64(0x9876543210) // the discs left, in order, four bits each
	for i := uint(n) - 1; i < uint(n); i-- {
		digit := rank / factorials[i%16]
		rank -= digit * factorials[i%16]
		at := 4 * digit % 64
		words[i/8%2] |= unused >> at & 0xf << (i % 8 * 8)
		unused = unused&(1<<at-1) | unused>>at>>4<<at
	}
	copy(key, words[:])
}

// rankedSuccessors works out the rank after each flip of the stack in hand from
// the one before. A flip puts above a disc those that were below it within the flip.
func (p *problem) rankedSuccessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	var digits [16]uint32 // by position before the flip
	below := uint32(s)    // the part of the rank that lies below the flip
	for last := 1; last < p.discs; last++ {
		top, rank, smaller := uint32(p.stack[last%16]), uint32(0), uint32(0)
		for i := range last {
			isLarger := (top - uint32(p.stack[i%16])) >> 31
			digits[i%16] += isLarger
			smaller += 1 - isLarger
			rank += digits[i%16] * factorials[uint(last-i)%16]
		}
		below -= smaller * factorials[last%16]
		arcs = append(arcs, algorithms.Arc{To: algorithms.State(below + rank), Cost: int64(p.costs[uint8(top)])})
	}
	return arcs
}
