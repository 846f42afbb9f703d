package pancake

import (
	"math/bits"

	"github.com/kspbench/kspbench/algorithms"
)

// maxMasked is the most discs whose differences [apart] can take without a carry.
const maxMasked = 62

const eachByte = 0x0101010101010101

// unitProblem is an informed search with unit costs. Every gap then weighs 1, so the
// gaps of a stack are the bits of one word, and are found eight at a time.
type unitProblem struct{ *problem }

// apart returns a bit for each byte of a and b, set unless the two differ by 1.
func apart(a, b uint64) uint64 {
	x := (a + 0x41*eachByte - b) ^ 0x40*eachByte // 0 or 2 for neighbours
	nonzero := (x&^(2*eachByte) + 0x7f*eachByte) & (0x80 * eachByte)
	return nonzero * 0x0002040810204081 >> 56
}

// gapBits takes a stack in hand. It sets bit i of now if there is a gap under the disc at
// position i, and of flipped if there is one after a flip has put the top disc there.
func (p unitProblem) gapBits(s algorithms.State) (now, flipped uint64) {
	p.load(s)
	top, next := p.key[0]&0xff, uint64(0)
	for i := len(p.key) - 1; i >= 0; i-- {
		under := p.key[i]>>8 | next<<56
		next = p.key[i]
		now, flipped = now<<8|apart(next, under), flipped<<8|apart(top*eachByte, under)
	}
	// The key has no plate, whose one neighbour is the largest disc.
	last := uint64(p.discs-1) & 63
	bottom := uint64(1) << last
	now, flipped = now&(bottom-1), flipped&(bottom-1)
	if uint64(p.stack[last]) != last {
		now |= bottom
	}
	if top != last {
		flipped |= bottom
	}
	return now, flipped
}

func (p unitProblem) Heuristic(s algorithms.State) int64 {
	now, _ := p.gapBits(s)
	return int64(bits.OnesCount64(now))
}

// Expand gives the flips of one rise at a time: 0 if it closes a gap, 2 if it opens one, and otherwise 1.
func (p unitProblem) Expand(s algorithms.State, h, from int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	now, flipped := p.gapBits(s)
	all := uint64(1)<<(p.discs&63) - 2 // a flip of one disc is none
	byRise := [3]uint64{now &^ flipped & all, all &^ (now ^ flipped), flipped &^ now & all}

	if flips := byRise[from]; flips != 0 {
		start := len(arcs)
		for keys := p.keys; flips != 0; flips, keys = flips&(flips-1), keys[len(p.key):] {
			p.flip(bits.TrailingZeros64(flips)+1, keys)
			arcs = append(arcs, algorithms.Arc{Cost: 1, H: h + from - 1})
		}
		p.table.NumberAll(p.keys, arcs[start:])
	}
	for held := from + 1; held <= 2; held++ {
		if byRise[held] != 0 {
			return arcs, held
		}
	}
	return arcs, 0
}
