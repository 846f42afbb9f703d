package puzzle

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/permutation"
)

const (
	maxCells = 32 // a power of two, so that masking an index proves it in range
	maxWords = 4
)

// problem keys a board by its tiles in the order of the cells: 4 bits each if
// that will do, which makes one word, and otherwise 8.
type problem struct {
	table          permutation.Numbering
	source, target algorithms.State
	cells, width   int
	heavy          bool
	// stuck takes all moves from an unsolvable board, so that a search ends at once.
	stuck bool

	words     int
	fieldBits uint
	ones      uint64 // a 1 in the lowest bit of each field

	neighbours [maxCells][]uint8
	costs      [maxCells]int16           // by tile
	distances  [maxCells][maxCells]int16 // from its goal, by tile and cell, times its cost

	key  [maxWords]uint64     // of the board in hand
	keys [4 * maxWords]uint64 // of its successors
}

func newProblem(start []int, heavy, informed bool) domains.Problem {
	p := &problem{cells: len(start), width: width(len(start)), heavy: heavy, stuck: !solvable(start)}
	p.words, p.fieldBits, p.ones = 1, 4, 0x1111111111111111
	if p.cells > 16 {
		p.words, p.fieldBits, p.ones = maxWords, 8, 0x0101010101010101
	}
	for a := range p.cells {
		p.costs[a] = int16(min(a, 1))
		if heavy {
			p.costs[a] = int16(a)
		}
		for b := range p.cells {
			d := distance(a, b, p.width)
			p.distances[a][b] = p.costs[a] * int16(d)
			if d == 1 && !p.stuck {
				p.neighbours[a] = append(p.neighbours[a], uint8(b))
			}
		}
	}
	var fastest domains.Problem = p
	switch {
	case p.stuck || p.words > 1:
		p.table = algorithms.NewTable(p.words)
	case p.cells == rankedCells && !informed:
		// A blind search sees most boards, and an informed one too few to fill an array.
		fastest = newRankedProblem(p)
	default:
		fastest = newWordProblem(p)
	}
	p.source = p.number(start)
	p.target = p.number(slices.Sorted(slices.Values(start)))
	return fastest
}

func (p *problem) Source() algorithms.State { return p.source }
func (p *problem) Target() algorithms.State { return p.target }
func (p *problem) Close()                   { p.table.Close() }

func (p *problem) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	blank, start := p.load(s), len(arcs)
	for i, cell := range p.neighbours[blank] {
		tile := p.tile(uint(cell))
		p.slide(tile, uint(cell), blank, p.keys[i*p.words:])
		arcs = append(arcs, algorithms.Arc{Cost: int64(p.costs[tile])})
	}
	p.table.NumberAll(p.keys[:], arcs[start:])
	return arcs
}

// Expand gives the moves of one rise at a time.
func (p *problem) Expand(s algorithms.State, h, from int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	blank, start := p.load(s), len(arcs)
	// The rises below from wrap around to the largest numbers, out of min's way.
	beyond := uint64(math.MaxInt64)
	for _, cell := range p.neighbours[blank] {
		tile := p.tile(uint(cell))
		cost, distances := int64(p.costs[tile]), &p.distances[tile]
		rise := cost + int64(distances[blank]-distances[cell%maxCells])
		beyond = min(beyond, uint64(rise-from-1))
		if rise == from {
			p.slide(tile, uint(cell), blank, p.keys[(len(arcs)-start)*p.words:])
			arcs = append(arcs, algorithms.Arc{Cost: cost, H: h + rise - cost})
		}
	}
	p.table.NumberAll(p.keys[:], arcs[start:])
	if beyond == math.MaxInt64 {
		return arcs, 0
	}
	return arcs, from + 1 + int64(beyond)
}

func (p *problem) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	blank := p.load(s)
	for _, cell := range p.neighbours[blank] {
		tile := p.tile(uint(cell))
		p.slide(tile, uint(cell), blank, p.keys[:])
		if tail, ok := p.table.Find(p.keys[:]); ok {
			arcs = append(arcs, algorithms.Arc{To: tail, Cost: int64(p.costs[tile])})
		}
	}
	return arcs
}

func (p *problem) Heuristic(s algorithms.State) (h int64) {
	p.load(s)
	for cell := range uint(p.cells) {
		h += int64(p.distances[p.tile(cell)][cell])
	}
	return h
}

// load takes a board in hand and returns the cell of its blank.
func (p *problem) load(s algorithms.State) uint {
	p.table.Key(s, p.key[:])
	for i := uint(0); ; i++ {
		// Subtracting 1 from each field first borrows at the lowest one that is 0.
		word := p.key[i]
		if zeros := (word - p.ones) &^ word & (p.ones << ((p.fieldBits - 1) % 64)); zeros != 0 {
			return (64*i + uint(bits.TrailingZeros64(zeros))) >> bits.TrailingZeros(p.fieldBits) % maxCells
		}
	}
}

func (p *problem) tile(cell uint) uint {
	at := cell * p.fieldBits
	return uint(p.key[at/64%maxWords]>>(at%64)) & (1<<(p.fieldBits%64) - 1) % maxCells
}

// slide writes the key of the board in hand with a tile moved into the blank.
func (p *problem) slide(tile, cell, blank uint, key []uint64) {
	for i := range p.words {
		key[i] = p.key[i%maxWords]
	}
	from, to := cell*p.fieldBits, blank*p.fieldBits
	key[from/64] ^= uint64(tile) << (from % 64)
	key[to/64] ^= uint64(tile) << (to % 64)
}

func (p *problem) number(tiles []int) algorithms.State {
	clear(p.key[:])
	for cell, tile := range tiles {
		at := uint(cell) * p.fieldBits
		p.key[at/64] |= uint64(tile) << (at % 64)
	}
	return p.table.Number(p.key[:])
}

func (p *problem) board(s algorithms.State) (tiles [maxCells]int) {
	p.load(s)
	for cell := range p.cells {
		tiles[cell] = int(p.tile(uint(cell)))
	}
	return tiles
}

func (p *problem) Format(s algorithms.State) string {
	tiles := p.board(s)
	return permutation.Format(tiles[:p.cells])
}

func (p *problem) Parse(text string) (algorithms.State, error) {
	tiles, err := parse(permutation.Fields(text))
	if err != nil {
		return 0, err
	}
	if len(tiles) != p.cells {
		return 0, fmt.Errorf("the board has %d cells, not %d", len(tiles), p.cells)
	}
	return p.number(tiles), nil
}

func (p *problem) CountArcs(from, to algorithms.State, cost int64) int {
	if int(max(from, to)) >= p.table.Len() {
		return 0
	}
	before, after := p.board(from), p.board(to)
	blank, cell := slices.Index(before[:], 0), slices.Index(after[:], 0)
	want := int64(1)
	if p.heavy {
		want = int64(before[cell])
	}
	before[blank], before[cell] = before[cell], 0
	if distance(blank, cell, p.width) == 1 && before == after && cost == want {
		return 1
	}
	return 0
}
