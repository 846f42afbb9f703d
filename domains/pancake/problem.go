package pancake

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/permutation"
)

// problem keys a stack by its discs, counted from 0, a byte each from the top.
type problem struct {
	table          permutation.Numbering
	source, target algorithms.State
	discs          int
	first          int // the number on the smallest disc
	heavy          bool

	costs [256]uint8   // of a flip, by the disc that comes to the top
	gaps  [][256]uint8 // the weight of the gap between two discs, or 0

	// The stack in hand, as its key and as bytes that end with the plate.
	key   []uint64
	stack [maxDiscs + 1]byte
	keys  []uint64 // of its successors
}

func newProblem(start []int, heavy, informed bool) domains.Problem {
	n, words := len(start), (len(start)+7)/8
	p := &problem{
		discs: n, first: slices.Min(start), heavy: heavy,
		gaps: make([][256]uint8, n+1), key: make([]uint64, words), keys: make([]uint64, n*words),
	}
	for a := range n {
		p.costs[a] = 1
		if heavy {
			p.costs[a] = uint8(a + p.first)
		}
		for b := a + 2; b <= n; b++ {
			p.gaps[a][b], p.gaps[b][a] = p.costs[a], p.costs[a]
		}
	}
	// A blind search sees most stacks, and an informed one too few to fill an array.
	if !informed && n <= maxRanked {
		p.table = ranks(n)
	} else {
		p.table = algorithms.NewTable(words)
	}
	p.source = p.number(start)
	p.target = p.number(slices.Sorted(slices.Values(start)))
	if informed && !heavy && n <= maxMasked {
		return unitProblem{p}
	}
	return p
}

func (p *problem) Source() algorithms.State { return p.source }
func (p *problem) Target() algorithms.State { return p.target }
func (p *problem) Close()                   { p.table.Close() }

func (p *problem) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	if _, ok := p.table.(ranks); ok {
		return p.rankedSuccessors(s, arcs)
	}
	p.load(s)
	start := len(arcs)
	for i, disc := range p.stack[1:p.discs] {
		p.flip(i+2, p.keys[i*len(p.key):])
		arcs = append(arcs, algorithms.Arc{Cost: int64(p.costs[disc])})
	}
	p.table.NumberAll(p.keys, arcs[start:])
	return arcs
}

// Expand gives the flips of one rise at a time. A flip changes one gap only, so
// its rise is known before the stack is flipped.
func (p *problem) Expand(s algorithms.State, h, from int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	p.load(s)
	start, topGaps := len(arcs), &p.gaps[p.stack[0]]
	// The rises below from wrap around to the largest numbers, out of min's way.
	beyond := uint64(math.MaxInt64)
	disc := p.stack[1]
	for i, below := range p.stack[2 : p.discs+1] {
		cost := int64(p.costs[disc])
		rise := cost + int64(topGaps[below]) - int64(p.gaps[disc][below])
		beyond = min(beyond, uint64(rise-from-1))
		if rise == from {
			p.flip(i+2, p.keys[(len(arcs)-start)*len(p.key):])
			arcs = append(arcs, algorithms.Arc{Cost: cost, H: h + rise - cost})
		}
		disc = below
	}
	p.table.NumberAll(p.keys, arcs[start:])
	if beyond == math.MaxInt64 {
		return arcs, 0
	}
	return arcs, from + 1 + int64(beyond)
}

func (p *problem) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	p.load(s)
	for n := 2; n <= p.discs; n++ {
		p.flip(n, p.keys)
		if tail, ok := p.table.Find(p.keys); ok {
			arcs = append(arcs, algorithms.Arc{To: tail, Cost: int64(p.costs[p.stack[0]])})
		}
	}
	return arcs
}

func (p *problem) Heuristic(s algorithms.State) (h int64) {
	p.load(s)
	for i := range p.discs {
		h += int64(p.gaps[p.stack[i]][p.stack[i+1]])
	}
	return h
}

func (p *problem) load(s algorithms.State) {
	p.table.Key(s, p.key)
	for i, word := range p.key {
		binary.LittleEndian.PutUint64(p.stack[8*i:], word)
	}
	p.stack[p.discs] = byte(p.discs)
}

// flip writes the key of the stack in hand with its top n discs reversed, eight at a time.
func (p *problem) flip(n int, key []uint64) {
	for i, word := range p.key {
		if n >= 8 {
			word = bits.ReverseBytes64(binary.LittleEndian.Uint64(p.stack[n-8:]))
		} else if n > 0 {
			word = word>>(8*n&63)<<(8*n&63) | bits.ReverseBytes64(p.key[0])>>((64-8*n)&63)
		}
		key[i] = word
		n -= 8
	}
}

func (p *problem) number(discs []int) algorithms.State {
	clear(p.key)
	for i, disc := range discs {
		p.key[i/8] |= uint64(disc-p.first) << (i % 8 * 8)
	}
	return p.table.Number(p.key)
}

func (p *problem) Format(s algorithms.State) string {
	p.load(s)
	discs := make([]int, p.discs)
	for i := range discs {
		discs[i] = int(p.stack[i]) + p.first
	}
	return permutation.Format(discs)
}

func (p *problem) Parse(text string) (algorithms.State, error) {
	fields := permutation.Fields(text)
	if len(fields) != p.discs {
		return 0, fmt.Errorf("the stack has %d discs, not %d", len(fields), p.discs)
	}
	discs, err := permutation.Parse(fields, p.first, "disc")
	if err != nil {
		return 0, err
	}
	return p.number(discs), nil
}

func (p *problem) CountArcs(from, to algorithms.State, cost int64) int {
	if int(max(from, to)) >= p.table.Len() {
		return 0
	}
	p.load(to)
	after := p.stack
	p.load(from)
	before := p.stack[:p.discs]

	want := int64(1)
	if p.heavy {
		want = int64(int(after[0]) + p.first)
	}
	flipped := slices.Index(before, after[0]) + 1
	slices.Reverse(before[:flipped])
	if flipped >= 2 && cost == want && slices.Equal(before, after[:p.discs]) {
		return 1
	}
	return 0
}
