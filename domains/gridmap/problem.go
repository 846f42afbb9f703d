package gridmap

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// problem is a blind query.
type problem struct {
	grid
	fans           *[256]fan // by a cell's moves
	rules          rules
	source, target algorithms.State
}

// fan lists the steps from a cell with one set of legal moves. The loops below are
// written out, and fill an arc for every step, spare ones too: which neighbours are
// blocked is random, and a test for each would be mispredicted.
type fan struct {
	offsets          [len(directions)]algorithms.State
	costs, direction [len(directions)]uint8
	legal            int
}

func newProblem(g grid, r rules, source, target algorithms.State) problem {
	p := problem{grid: g, fans: new([256]fan), rules: r, source: source, target: target}
	straight, diagonal := r.costs()
	for i, offset := range g.offsets() {
		cost := straight
		if i >= straightMoves {
			if !r.octile {
				break
			}
			cost = diagonal
		}
		// The sets whose last move is i are those before them, with one more step.
		for moves, f := range p.fans[:1<<i] {
			f.offsets[f.legal], f.costs[f.legal], f.direction[f.legal] = offset, uint8(cost), uint8(i)
			f.legal++
			p.fans[1<<i|moves] = f
		}
	}
	return p
}

func (p *problem) Source() algorithms.State { return p.source }
func (p *problem) Target() algorithms.State { return p.target }

func (p *problem) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	if cap(arcs)-len(arcs) < len(directions) {
		arcs = slices.Grow(arcs, len(directions))
	}
	added, f := roomAfter(arcs), &p.fans[p.moves[s]]
	put := func(i int) { added[i] = algorithms.Arc{To: s + f.offsets[i], Cost: int64(f.costs[i])} }
	put(0)
	put(1)
	put(2)
	put(3)
	if p.rules.octile {
		put(4)
		put(5)
		put(6)
		put(7)
	}
	return arcs[:len(arcs)+f.legal]
}

// roomAfter returns the spare capacity of arcs, which has room for every move.
func roomAfter(arcs []algorithms.Arc) *[len(directions)]algorithms.Arc {
	return (*[len(directions)]algorithms.Arc)(arcs[len(arcs) : len(arcs)+len(directions)])
}

// Predecessors are the successors, since each move can be undone at its cost.
func (p *problem) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	return p.Successors(s, arcs)
}

// NoParallelArcs tells the checker that two cells are joined by one move at most.
func (p *problem) NoParallelArcs() {}

// CountArcs goes by the cells and the rules, and not by the table of moves.
func (p *problem) CountArcs(from, to algorithms.State, cost int64) int {
	x1, y1 := p.cell(from)
	x2, y2 := p.cell(to)
	straight, diagonal := p.rules.costs()
	legal, t := false, p.at(x1, y1)
	switch max(x1-x2, x2-x1)<<32 | max(y1-y2, y2-y1) {
	case 1 << 32, 1:
		legal = cost == straight
	case 1<<32 | 1:
		legal = cost == diagonal && p.rules.octile && (p.rules.paper || p.at(x1, y2) == t && p.at(x2, y1) == t)
	}
	if legal && t != blocked && p.at(x2, y2) == t {
		return 1
	}
	return 0
}

func (p *problem) Format(s algorithms.State) string { return p.format(s) }

func (p *problem) Parse(text string) (algorithms.State, error) { return p.parse("cell", text) }

// Close has nothing to release: the grid numbers the states.
func (p *problem) Close() {}

// informedProblem is a query with a heuristic.
type informedProblem struct {
	problem
	metric       metric
	goalX, goalY int64
	// slopes says how h changes in each direction, by the [bearing] of a cell.
	slopes [64][len(directions)]int8
}

// bearing classes the offset of a cell from the goal by all that decides how h changes
// with one move: the signs of dx and dy, and |dx| − |dy| up to 2 either way.
func bearing(dx, dy int64) int64 {
	sx, sy := dx>>63, dy>>63
	ax, ay := dx^sx-sx, dy^sy-sy
	return (15*(sx-(-dx)>>63) + 5*(sy-(-dy)>>63) + min(max(ax-ay, -2), 2)) & 63
}

func newInformedProblem(blind problem) informedProblem {
	p := informedProblem{problem: blind, metric: blind.rules.metric()}
	p.goalX, p.goalY = p.cell(p.target)
	// Every bearing is that of some cell within three of the goal.
	for dx := int64(-3); dx <= 3; dx++ {
		for dy := int64(-3); dy <= 3; dy++ {
			for i, d := range directions {
				p.slopes[bearing(dx, dy)][i] = int8(p.metric.distance(dx+int64(d.x), dy+int64(d.y)) - p.metric.distance(dx, dy))
			}
		}
	}
	return p
}

func (p *informedProblem) Heuristic(s algorithms.State) int64 {
	x, y := p.cell(s)
	return p.metric.distance(x-p.goalX, y-p.goalY)
}

// Expand holds nothing back.
func (p *informedProblem) Expand(s algorithms.State, h, _ int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	if cap(arcs)-len(arcs) < len(directions) {
		arcs = slices.Grow(arcs, len(directions))
	}
	x, y := p.cell(s)
	slopes := &p.slopes[bearing(x-p.goalX, y-p.goalY)]
	added, f := roomAfter(arcs), &p.fans[p.moves[s]]
	put := func(i int) {
		added[i] = algorithms.Arc{To: s + f.offsets[i], Cost: int64(f.costs[i]), H: h + int64(slopes[f.direction[i]&7])}
	}
	put(0)
	put(1)
	put(2)
	put(3)
	if p.rules.octile {
		put(4)
		put(5)
		put(6)
		put(7)
	}
	return arcs[:len(arcs)+f.legal], 0
}
