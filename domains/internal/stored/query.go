package stored

import (
	"math"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// shortRow is a number of arcs that few crossings exceed.
const shortRow = 4

// Query is a problem on a graph, but for the spelling of its states. It copies the graph's slices so that an
// expansion follows one pointer less.
type Query struct {
	Graph
	// An arc's cost is its stored cost&mask | one, so that neither variant
	// branches. widen says whether a cost may then need the table of wide costs.
	mask, one uint32
	widen     bool

	source, target algorithms.State
}

// Query returns the query between two vertices, with every page of the arcs mapped
// in. With unit, each arc costs 1.
func (g *Graph) Query(unit bool, from, to uint32) Query {
	g.Snapshot.Prefault(firstSection, arcsSection, wideSection, reverseFirstSection, reverseArcsSection)
	return g.query(unit, algorithms.State(g.StateOf[from]), algorithms.State(g.StateOf[to]))
}

func (g *Graph) query(unit bool, source, target algorithms.State) Query {
	p := Query{Graph: *g, source: source, target: target}
	if unit {
		p.one = 1
	} else {
		p.mask, p.widen = math.MaxUint32, len(g.wide) > 0
	}
	return p
}

func (p *Query) Source() algorithms.State { return p.source }
func (p *Query) Target() algorithms.State { return p.target }

// Successors copies a short row with no loop, whose end would be mispredicted. It
// reads on into the next row, and leaves the spare arcs beyond the result's length.
func (p *Query) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	first, end, n := int(p.Forward.first[s]), int(p.Forward.first[s+1]), len(arcs)
	if end-first > shortRow || first+shortRow > len(p.Forward.arcs) || n+shortRow > cap(arcs) || p.widen {
		return p.appendRow(slices.Grow(arcs, shortRow), &p.Forward, s)
	}
	row, added := (*[shortRow]Arc)(p.Forward.arcs[first:]), (*[shortRow]algorithms.Arc)(arcs[n:n+shortRow])
	mask, one := p.mask, p.one
	put := func(i int) {
		added[i] = algorithms.Arc{To: algorithms.State(row[i].To), Cost: int64(row[i].cost&mask | one)}
	}
	put(0)
	put(1)
	put(2)
	put(3)
	return arcs[:n+end-first]
}

func (p *Query) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	return p.appendRow(arcs, &p.Reverse, s)
}

func (p *Query) appendRow(arcs []algorithms.Arc, r *Rows, s algorithms.State) []algorithms.Arc {
	row := r.Of(uint32(s))
	arcs, added := extend(arcs, len(row))
	mask, one := p.mask, p.one
	for i, a := range row {
		added[i] = algorithms.Arc{To: algorithms.State(a.To), Cost: int64(a.cost&mask | one)}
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

func (p *Query) widenCosts(added []algorithms.Arc, row []Arc) {
	for i, a := range row {
		added[i].Cost = p.Cost(a)
	}
}

func (p *Query) CountArcs(from, to algorithms.State, cost int64) int {
	if int(from) >= p.Vertices() {
		return 0
	}
	unit, count := p.mask == 0, 0
	for _, a := range p.Forward.Between(uint32(from), uint32(to)) {
		if unit && cost == 1 || !unit && cost == p.Cost(a) {
			count++
		}
	}
	return count
}

// Close has nothing to release: the graph numbers the states.
func (p *Query) Close() {}
