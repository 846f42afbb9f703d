package roadmap

import (
	"math"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// shortRow is a number of arcs that few crossings exceed.
const shortRow = 4

// problem is what all queries share. It copies the graph's slices so that an
// expansion follows one pointer less.
type problem struct {
	graph
	// An arc's cost is its stored cost&mask | one, so that neither variant
	// branches. widen says whether a cost may then need the table of wide costs.
	mask, one uint32
	widen     bool

	source, target algorithms.State
	atlas          *atlas // nil without coordinates
}

func newProblem(g *graph, a *atlas, unit bool, source, target algorithms.State) problem {
	p := problem{graph: *g, source: source, target: target, atlas: a}
	if unit {
		p.one = 1
	} else {
		p.mask, p.widen = math.MaxUint32, len(g.wide) > 0
	}
	return p
}

func (p *problem) Source() algorithms.State { return p.source }
func (p *problem) Target() algorithms.State { return p.target }

// Successors copies a short row with no loop, whose end would be mispredicted. It
// reads on into the next row, and leaves the spare arcs beyond the result's length.
func (p *problem) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	first, end, n := int(p.forward.first[s]), int(p.forward.first[s+1]), len(arcs)
	if end-first > shortRow || first+shortRow > len(p.forward.arcs) || n+shortRow > cap(arcs) || p.widen {
		return p.appendRow(slices.Grow(arcs, shortRow), &p.forward, s)
	}
	row, added := (*[shortRow]arc)(p.forward.arcs[first:]), (*[shortRow]algorithms.Arc)(arcs[n:n+shortRow])
	mask, one := p.mask, p.one
	put := func(i int) {
		added[i] = algorithms.Arc{To: algorithms.State(row[i].to), Cost: int64(row[i].cost&mask | one)}
	}
	put(0)
	put(1)
	put(2)
	put(3)
	return arcs[:n+end-first]
}

func (p *problem) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	return p.appendRow(arcs, &p.reverse, s)
}

func (p *problem) appendRow(arcs []algorithms.Arc, r *rows, s algorithms.State) []algorithms.Arc {
	row := r.of(uint32(s))
	arcs, added := extend(arcs, len(row))
	mask, one := p.mask, p.one
	for i, a := range row {
		added[i] = algorithms.Arc{To: algorithms.State(a.to), Cost: int64(a.cost&mask | one)}
	}
	if p.widen {
		p.widenCosts(added, row)
	}
	return arcs
}

// extend makes room for n more arcs, so that a loop fills them with no checks.
func extend(arcs []algorithms.Arc, n int) (all, added []algorithms.Arc) {
	all = slices.Grow(arcs, n)[:len(arcs)+n]
	return all, all[len(arcs):][:n]
}

func (p *problem) widenCosts(added []algorithms.Arc, row []arc) {
	for i, a := range row {
		added[i].Cost = p.cost(a)
	}
}

func (p *problem) CountArcs(from, to algorithms.State, cost int64) int {
	if int(from) >= p.vertices() {
		return 0
	}
	unit, count := p.mask == 0, 0
	for _, a := range p.forward.between(uint32(from), uint32(to)) {
		if unit && cost == 1 || !unit && cost == p.cost(a) {
			count++
		}
	}
	return count
}

func (p *problem) Format(s algorithms.State) string { return formatVertex(p.vertexOf[s]) }

func (p *problem) Parse(text string) (algorithms.State, error) {
	v, err := parseVertex("vertex", text, p.vertices())
	return algorithms.State(p.stateOf[v]), err
}

// Close has nothing to release: the graph numbers the states.
func (p *problem) Close() {}

// informedProblem is a query in the dimacs variant, with a straight-line heuristic.
type informedProblem struct {
	problem
	points []point
	goal   point
	gauge  gauge
}

func (p *informedProblem) Heuristic(s algorithms.State) int64 {
	q := p.points[s].squaredChord(p.goal)
	if q > p.gauge.far {
		return int64(greatCircle(q))
	}
	return p.gauge.near(q)
}

// Expand holds nothing back.
func (p *informedProblem) Expand(s algorithms.State, _, _ int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	start := len(arcs)
	arcs = p.Successors(s, arcs)
	if added := arcs[start:]; !p.estimateNear(added) {
		for i := range added {
			added[i].H = p.Heuristic(added[i].To)
		}
	}
	return arcs, 0
}

// estimateNear sets the H of arcs, up to the first whose head is far, and reports whether there is none.
func (p *informedProblem) estimateNear(arcs []algorithms.Arc) bool {
	points, goal := p.points, p.goal
	for i := range arcs {
		q := points[arcs[i].To].squaredChord(goal)
		if q > p.gauge.far {
			return false
		}
		arcs[i].H = p.gauge.near(q)
	}
	return true
}
