package gridmap

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/internal/textfile"
)

// The sections of a grid's snapshot.
const (
	factsSection = iota
	cellsSection
	movesSection
)

// grid is a parsed map under one set of rules. The state of a cell is
// y<<shift | x: rows are padded to a power of two, so that finding a state's x
// and y takes no division.
type grid struct {
	facts
	// cells and moves are indexed by state. A cell has a bit for each legal move.
	cells []terrain
	moves []uint8
}

type facts struct {
	// digest takes water for blocked, which it is to any query on land.
	digest, waterDigest  [16]byte
	width, height, shift int64
	// trees counts the T cells.
	trees int64
}

func gridOf(s *snapshot.Snapshot) grid {
	return grid{snapshot.Section[facts](s, factsSection)[0], snapshot.Section[terrain](s, cellsSection), snapshot.Section[uint8](s, movesSection)}
}

func (g *grid) sections() [][]byte {
	return [][]byte{factsSection: snapshot.Bytes([]facts{g.facts}), cellsSection: snapshot.Bytes(g.cells), movesSection: g.moves}
}

func (g *grid) setSize(width, height int64) {
	g.width, g.height, g.shift = width, height, int64(bits.Len64(uint64(width-1)))
}

// The masks on the shifts below spare the compiler its check for a long shift.

func (g *grid) state(x, y int64) algorithms.State { return algorithms.State(y<<(g.shift&63) | x) }

func (g *grid) cell(s algorithms.State) (x, y int64) {
	return int64(s) & (1<<(g.shift&63) - 1), int64(s) >> (g.shift & 63)
}

func (g *grid) inside(x, y int64) bool {
	return uint64(x) < uint64(g.width) && uint64(y) < uint64(g.height)
}

func (g *grid) at(x, y int64) terrain {
	if !g.inside(x, y) {
		return blocked
	}
	return g.cells[g.state(x, y)]
}

func (g *grid) isFree(x, y int64) bool { return g.at(x, y) != blocked }

// offsets returns what each move adds to a state, modulo 2^32.
func (g *grid) offsets() (offsets [len(directions)]algorithms.State) {
	for i, d := range directions {
		offsets[i] = algorithms.State(d.y<<g.shift + d.x)
	}
	return offsets
}

// findMoves sets the moves and the digests from the cells.
func (g *grid) findMoves(r rules) {
	g.moves = make([]uint8, len(g.cells))
	g.digest = g.addMoves(r, land)
	if slices.Contains(g.cells, water) {
		g.waterDigest = g.addMoves(r, water)
	}
}

// addMoves adds the moves within one terrain, and returns a digest of its cells and
// of the moves so far.
func (g *grid) addMoves(r rules, t terrain) [16]byte {
	offered := directions[:straightMoves]
	if r.octile {
		offered = directions[:]
	}
	within := make([]bool, len(g.cells))
	for s, cell := range g.cells {
		if within[s] = cell == t; !within[s] {
			continue
		}
		x, y := g.cell(algorithms.State(s))
		for i, d := range offered {
			toX, toY := x+int64(d.x), y+int64(d.y)
			if g.at(toX, toY) == t && (r.paper || g.at(toX, y) == t && g.at(x, toY) == t) {
				g.moves[s] |= 1 << i
			}
		}
	}
	return snapshot.Digest(snapshot.Bytes([]int64{g.width, g.height}), snapshot.Bytes(within), g.moves)
}

func (g *grid) format(s algorithms.State) string {
	x, y := g.cell(s)
	return strconv.FormatInt(x, 10) + "," + strconv.FormatInt(y, 10)
}

// parse reads a free cell: "x,y", or "x y", in brackets or not.
func (g *grid) parse(what, text string) (algorithms.State, error) {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;()", r) || unicode.IsSpace(r) })
	if len(words) != 2 {
		return 0, fmt.Errorf("the %s is %s; write it as x,y", what, textfile.Quote(text))
	}
	x, err := textfile.Integer("the "+what+"'s x", words[0])
	if err != nil {
		return 0, err
	}
	y, err := textfile.Integer("the "+what+"'s y", words[1])
	switch {
	case err != nil:
		return 0, err
	case !g.inside(x, y):
		return 0, fmt.Errorf("the %s %d,%d is outside the map, whose cells are 0,0 to %d,%d", what, x, y, g.width-1, g.height-1)
	case !g.isFree(x, y):
		return 0, fmt.Errorf("the %s %d,%d is a blocked cell; x is the column and y the row, from 0,0 at the top left", what, x, y)
	}
	return g.state(x, y), nil
}
