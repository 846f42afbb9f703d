package puzzle

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// wordProblem is a search of a board whose key is one word: the 8- or 15-puzzle.
type wordProblem struct {
	*problem
	hashed *algorithms.Table
	moves  [16][4]move // by the cell of the blank
}

// move slides the tile of one cell into the blank.
type move struct {
	cells uint64   // a 1 in the lowest bit of both cells' fields
	shift uint8    // of the tile's field
	rises [16]int8 // by tile; −1 if the board has no such move
}

func newWordProblem(p *problem) *wordProblem {
	w := &wordProblem{problem: p, hashed: algorithms.NewTable(1)}
	p.table = w.hashed
	for blank, cells := range p.neighbours[:p.cells] {
		for i := range w.moves[blank] {
			m := &w.moves[blank][i]
			for tile := range m.rises {
				m.rises[tile] = -1
				if i < len(cells) {
					m.cells, m.shift = 1<<(4*blank)|1<<(4*cells[i]), 4*cells[i]
					m.rises[tile] = int8(p.costs[tile] + p.distances[tile][blank] - p.distances[tile][cells[i]])
				}
			}
		}
	}
	return w
}

// Expand gives the moves of one rise at a time. It judges all four before it makes any,
// since a test for each would be mispredicted.
func (p *wordProblem) Expand(s algorithms.State, h, from int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	if cap(arcs)-len(arcs) < 4 {
		arcs = slices.Grow(arcs, 4)
	}
	var word [1]uint64
	p.hashed.Key(s, word[:])
	key, added := word[0], (*[4]algorithms.Arc)(arcs[len(arcs):len(arcs)+4])
	moves := &p.moves[bits.TrailingZeros64((key-0x1111111111111111)&^key&0x8888888888888888)/4%16]

	// The rises below from wrap around to the largest numbers, out of min's way.
	beyond, kept, wanted := uint64(math.MaxInt64), 0, uint32(0)
	judge := func(i int) {
		above := int64(moves[i].rises[key>>(moves[i].shift&63)&0xf]) - from
		beyond = min(beyond, uint64(above-1))
		if above == 0 {
			wanted |= 1 << i
		}
	}
	judge(0)
	judge(1)
	judge(2)
	judge(3)
	for ; wanted != 0; wanted, kept = wanted&(wanted-1), kept+1 {
		m := &moves[bits.TrailingZeros32(wanted)%4]
		tile := key >> (m.shift & 63) & 0xf
		cost := int64(p.costs[tile])
		p.keys[kept&3], added[kept&3] = key^tile*m.cells, algorithms.Arc{Cost: cost, H: h + from - cost}
	}
	if kept > 0 {
		p.hashed.NumberAll(p.keys[:], added[:kept])
	}
	if arcs = arcs[:len(arcs)+kept]; beyond == math.MaxInt64 {
		return arcs, 0
	}
	return arcs, from + 1 + int64(beyond)
}
