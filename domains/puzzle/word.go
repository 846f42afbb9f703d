package puzzle

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// wordTable numbers the boards of the 8- or 15-puzzle. Its own key is one word: the
// blank's column and row, two bits each, and then the tiles without the blank. A move
// within a row changes only the column, so its look-up seldom misses the cache.
type wordTable struct {
	*algorithms.Table
	width uint64
}

// place returns the four lowest bits of a word whose blank is in this cell.
func (t wordTable) place(cell uint64) uint64 { return cell/t.width<<2 | cell%t.width }

// word returns the table's key for that of a [problem].
func (t wordTable) word(key []uint64) [1]uint64 {
	blank := uint64(bits.TrailingZeros64((key[0]-0x1111111111111111)&^key[0]&0x8888888888888888) / 4)
	before := uint64(1)<<(4*blank) - 1
	return [1]uint64{key[0]&^before | key[0]&before<<4 | t.place(blank)}
}

func (t wordTable) Key(s algorithms.State, key []uint64) {
	t.Table.Key(s, key)
	upTo := uint64(16)<<(4*(key[0]>>2&3*t.width+key[0]&3)) - 1
	key[0] = key[0]&^upTo | key[0]&upTo>>4
}

func (t wordTable) Number(key []uint64) algorithms.State {
	word := t.word(key)
	return t.Table.Number(word[:])
}

func (t wordTable) Find(key []uint64) (algorithms.State, bool) {
	word := t.word(key)
	return t.Table.Find(word[:])
}

// NumberAll overwrites the keys.
func (t wordTable) NumberAll(keys []uint64, arcs []algorithms.Arc) {
	for i := range arcs {
		keys[i] = t.word(keys[i:])[0]
	}
	t.Table.NumberAll(keys, arcs)
}

// wordProblem is a search over a [wordTable], whose keys it works on directly.
type wordProblem struct {
	*problem
	words *algorithms.Table
	moves [16][4]move // by the place of the blank
}

// move slides a tile into the blank. In a word, that takes it past the tiles between the two cells.
type move struct {
	stay, passed uint64   // the fields that keep their place, and those that shift by one
	rises        [16]int8 // by tile; −1 if the board has no such move
	from, to     uint8    // the shifts of the tile's field
	turn         uint8    // the rotation to the left of the fields passed
	place        uint8    // of the blank afterwards
}

func newWordProblem(p *problem) *wordProblem {
	table := wordTable{algorithms.NewTable(1), uint64(p.width)}
	w := &wordProblem{problem: p, words: table.Table}
	p.table = table
	for blank, cells := range p.neighbours[:p.cells] {
		moves := &w.moves[table.place(uint64(blank))]
		for i := range moves {
			copy(moves[i].rises[:], slices.Repeat([]int8{-1}, 16))
		}
		for i, cell := range cells {
			// A tile before the blank lies one field above its cell, and one after it in its cell.
			m, low, high := &moves[i], 4*(min(cell, uint8(blank))+1), 4*max(cell, uint8(blank))
			m.from, m.to, m.turn, m.place = high, low, 4, uint8(table.place(uint64(cell)))
			if int(cell) < blank {
				m.from, m.to, m.turn = low, high, 64-4
			}
			touched := uint64(16)<<high - 1<<low
			m.stay, m.passed = ^(touched | 0xf), touched&^(0xf<<m.from)
			for tile := range m.rises {
				m.rises[tile] = int8(p.costs[tile] + p.distances[tile][blank] - p.distances[tile][cell])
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
	var key [1]uint64
	p.words.Key(s, key[:])
	word, added := key[0], (*[4]algorithms.Arc)(arcs[len(arcs):len(arcs)+4])
	moves := &p.moves[word&0xf]

	// The rises below from wrap around to the largest numbers, out of min's way.
	beyond, kept, wanted := uint64(math.MaxInt64), 0, uint32(0)
	judge := func(i int) {
		above := int64(moves[i].rises[word>>(moves[i].from&63)&0xf]) - from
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
		tile := word >> (m.from & 63) & 0xf
		cost := int64(p.costs[tile])
		p.keys[kept&3] = word&m.stay | bits.RotateLeft64(word&m.passed, int(m.turn)) | tile<<(m.to&63) | uint64(m.place)
		added[kept&3] = algorithms.Arc{Cost: cost, H: h + from - cost}
	}
	if kept > 0 {
		p.words.NumberAll(p.keys[:], added[:kept])
	}
	if arcs = arcs[:len(arcs)+kept]; beyond == math.MaxInt64 {
		return arcs, 0
	}
	return arcs, from + 1 + int64(beyond)
}
