package gridmap

import (
	"math/bits"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// problem is a blind query.
type problem struct {
	grid
	steps          [len(directions)]step
	directions     int // how many of the steps the variant has
	rules          rules
	source, target algorithms.State
}

// step is a direction, ready for the loops below.
type step struct {
	offset algorithms.State
	cost   int32
	x, y   int32
}

func newProblem(g grid, r rules, source, target algorithms.State) problem {
	p := problem{grid: g, rules: r, source: source, target: target}
	p.directions = straightMoves
	if r.octile {
		p.directions = len(directions)
	}
	straight, diagonal := r.costs()
	for i, offset := range g.offsets() {
		p.steps[i] = step{offset, int32(straight), int32(directions[i].x), int32(directions[i].y)}
		if i >= straightMoves {
			p.steps[i].cost = int32(diagonal)
		}
	}
	return p
}

func (p *problem) Source() algorithms.State { return p.source }
func (p *problem) Target() algorithms.State { return p.target }

// Successors writes every direction, and keeps those that are legal moves: which
// neighbours are blocked is random, and a test for each would be mispredicted.
func (p *problem) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	n, room := len(arcs), roomAfter(arcs)
	added := (*[len(directions)]algorithms.Arc)(room[n:])
	i, moves := 0, int(p.moves[s])
	for _, step := range p.steps[:p.directions] {
		added[i&7] = algorithms.Arc{To: s + step.offset, Cost: int64(step.cost)}
		i, moves = i+moves&1, moves>>1
	}
	return room[:n+i]
}

// roomAfter returns arcs with room for every move at its end. With that, and the
// masks on their indices, the loops need no bounds checks.
func roomAfter(arcs []algorithms.Arc) []algorithms.Arc {
	return slices.Grow(arcs, len(directions))[:len(arcs)+len(directions)]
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
}

func (p *informedProblem) Heuristic(s algorithms.State) int64 {
	x, y := p.cell(s)
	return p.metric.distance(x-p.goalX, y-p.goalY)
}

// Expand holds nothing back.
func (p *informedProblem) Expand(s algorithms.State, _, _ int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	n, room := len(arcs), roomAfter(arcs)
	added := (*[len(directions)]algorithms.Arc)(room[n:])
	x, y := p.cell(s)
	dx, dy := x-p.goalX, y-p.goalY
	i := 0
	for moves := p.moves[s]; moves != 0; moves &= moves - 1 {
		step := &p.steps[bits.TrailingZeros8(moves)&7]
		added[i&7] = algorithms.Arc{To: s + step.offset, Cost: int64(step.cost), H: p.metric.distance(dx+int64(step.x), dy+int64(step.y))}
		i++
	}
	return room[:n+i], 0
}
