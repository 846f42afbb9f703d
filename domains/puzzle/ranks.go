package puzzle

import (
	"math/bits"

	"github.com/kspbench/kspbench/algorithms"
)

const (
	// rankedCells is the size of the one board whose states a search can keep an array of.
	rankedCells = 9
	// fronts counts the choices of the first four tiles, and backs the orders of the
	// other four that have one parity.
	fronts, backs = 8 * 7 * 6 * 5, 12
)

// ranks numbers the boards of the 8-puzzle with no table of states to look in. A board
// is the cell of its blank and a sequence: its tiles less one, row by row, three bits
// each. No move changes the parity of the sequence, and the odd ones, which no search
// reaches, come last. A move within a row changes only the blank, which counts least.
type ranks struct {
	// front numbers the first four tiles, and back the order of the last four among those of its parity.
	front [1 << 12]uint16
	back  [1 << 12]uint8
	// parts undoes front, and orders undoes back, given the parity of that order.
	parts  [fronts]part
	orders [2][backs][4]uint8
}

type part struct {
	front uint16
	odd   uint8    // the parity of the sequence that ends with rest
	rest  [4]uint8 // the other tiles, ascending
}

func newRanks() *ranks {
	r := &ranks{}
	count := 0
	for four := range uint16(1 << 12) {
		tiles := [4]uint8{uint8(four & 7), uint8(four >> 3 & 7), uint8(four >> 6 & 7), uint8(four >> 9)}
		used := uint8(1<<tiles[0] | 1<<tiles[1] | 1<<tiles[2] | 1<<tiles[3])
		if bits.OnesCount8(used) < 4 {
			continue
		}
		// Count the smaller tiles after each: among the four, and among all.
		order, within, all, seen := 0, 0, 0, uint8(0)
		for i, tile := range tiles {
			seen |= 1 << tile
			smaller := bits.OnesCount8(used &^ seen & (1<<tile - 1))
			order, within, all = order*(4-i)+smaller, within+smaller, all+bits.OnesCount8(^seen&(1<<tile-1))
		}
		p := part{front: four, odd: uint8(all % 2)}
		for i, left := 0, ^used; left != 0; i, left = i+1, left&(left-1) {
			p.rest[i] = uint8(bits.TrailingZeros8(left))
		}
		r.front[four], r.back[four], r.parts[count] = uint16(count), uint8(order/2), p
		if count++; used == 0xf {
			r.orders[within%2][order/2] = tiles
		}
	}
	return r
}

// rank returns the state of an even sequence with the blank in cell 0.
func (r *ranks) rank(sequence uint32) algorithms.State {
	return (algorithms.State(r.front[sequence&0xfff])*backs + algorithms.State(r.back[sequence>>12&0xfff])) * rankedCells
}

func (r *ranks) unrank(s algorithms.State) (sequence, blank uint32) {
	n := uint32(s) / rankedCells
	p := &r.parts[n/backs%fronts]
	order := &r.orders[(uint32(p.odd)+n/(backs*fronts))&1][n%backs]
	back := uint32(p.rest[order[0]&3]) | uint32(p.rest[order[1]&3])<<3 | uint32(p.rest[order[2]&3])<<6 | uint32(p.rest[order[3]&3])<<9
	return uint32(p.front) | back<<12, uint32(s) - n*rankedCells
}

func (*ranks) Len() int { return 2 * fronts * backs * rankedCells }
func (*ranks) Close()   {}

func (r *ranks) Number(key []uint64) algorithms.State {
	var sequence uint32
	var s algorithms.State
	for cell := rankedCells - 1; cell >= 0; cell-- {
		if tile := uint32(key[0] >> (4 * cell) & 0xf); tile == 0 {
			s = algorithms.State(cell)
		} else {
			sequence = sequence<<3 | (tile - 1)
		}
	}
	s += r.rank(sequence)
	if even, _ := r.unrank(s); even != sequence {
		s += algorithms.State(r.Len() / 2)
	}
	return s
}

func (r *ranks) NumberAll(keys []uint64, arcs []algorithms.Arc) {
	for i := range arcs {
		arcs[i].To = r.Number(keys[i:])
	}
}

func (r *ranks) Find(key []uint64) (algorithms.State, bool) { return r.Number(key), true }

func (r *ranks) Key(s algorithms.State, key []uint64) {
	sequence, blank := r.unrank(s)
	// Spread the tiles to four bits each, add the 1, and open the blank's field.
	x := uint64(sequence)
	x = x&0xfff | x&0xfff000<<4
	x = x&0x003f003f | x&0x0fc00fc0<<2
	x = (x&0x07070707 | x&0x38383838<<1) + 0x11111111
	before := uint64(1)<<(4*blank%64) - 1
	key[0] = x&before | x&^before<<4
}

// rankedProblem is a blind search of the 8-puzzle.
type rankedProblem struct {
	*problem
	ranks *ranks
}

func newRankedProblem(p *problem) rankedProblem {
	r := newRanks()
	p.table = r
	return rankedProblem{p, r}
}

// Successors lists the moves in the order of [problem.Successors]. One between two rows
// takes a tile past the two that lie between its cells.
func (p rankedProblem) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	sequence, blank := p.ranks.unrank(s)
	half := s / (fronts * backs * rankedCells) * (fronts * backs * rankedCells)
	move := func(to algorithms.State, tile uint32) {
		arcs = append(arcs, algorithms.Arc{To: to, Cost: int64(p.costs[tile&7+1])})
	}
	if blank >= 3 {
		at := 3 * (blank - 3) % 32
		three := sequence >> at & 0x1ff
		move(half+p.ranks.rank(sequence^(three^(three>>3|three&7<<6))<<at)+algorithms.State(blank-3), three)
	}
	if blank%3 > 0 {
		move(s-1, sequence>>(3*(blank-1)%32))
	}
	if blank%3 < 2 {
		move(s+1, sequence>>(3*blank%32))
	}
	if blank < 6 {
		at := 3 * blank % 32
		three := sequence >> at & 0x1ff
		move(half+p.ranks.rank(sequence^(three^(three>>6|three&0x3f<<3))<<at)+algorithms.State(blank+3), three>>6)
	}
	return arcs
}

// Predecessors are the successors, since each move can be undone at its cost.
func (p rankedProblem) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	return p.Successors(s, arcs)
}
