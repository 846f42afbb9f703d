package gridmap

// rules say which cells are free, which moves there are and what they cost.
type rules struct {
	octile bool
	// paper frees the T cells, blocks the W cells, and lets a diagonal move pass blocked cells.
	paper bool
}

// directions lists the moves, the straight ones first. Bit i of a cell's moves
// stands for directions[i].
var directions = [8]struct{ x, y int }{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}

const straightMoves = 4

// costs returns the costs of a straight move and of going one cell diagonally,
// which in the unit variant takes two moves.
func (r rules) costs() (straight, diagonal int64) {
	if r.octile {
		return 10, 14
	}
	return 1, 2
}

// terrain is what a cell is. A move stays within one terrain.
type terrain uint8

const (
	blocked terrain = iota
	land
	water
)

// terrain tells what a character of a map stands for, and whether it is a cell at all.
func (r rules) terrain(c byte) (t terrain, known bool) {
	switch c {
	case '.', 'G', 'g', 'S', 's', 'E', 'e':
		return land, true
	case 'T', 't':
		if r.paper {
			return land, true
		}
	case 'W', 'w':
		if !r.paper {
			return water, true
		}
	case '@', 'O', 'o':
	default:
		return blocked, false
	}
	return blocked, true
}

// metric is the cost of the cheapest way across a map without obstacles.
type metric struct{ long, short int64 }

func (r rules) metric() metric {
	straight, diagonal := r.costs()
	return metric{straight, diagonal - straight}
}

// distance compiles to conditional moves, with no branch.
func (m metric) distance(dx, dy int64) int64 {
	dx, dy = max(dx, -dx), max(dy, -dy)
	return m.long*max(dx, dy) + m.short*min(dx, dy)
}
