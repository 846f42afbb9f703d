package roadmap

import (
	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains/internal/stored"
)

// geography gives a query the numbers and the places of its vertices.
type geography struct {
	graph *stored.Graph
	atlas *atlas // nil without coordinates
}

func (p geography) Format(s algorithms.State) string { return formatVertex(p.graph.VertexOf[s]) }

func (p geography) Parse(text string) (algorithms.State, error) {
	v, err := parseVertex("vertex", text, p.graph.Vertices())
	return algorithms.State(p.graph.StateOf[v]), err
}

type blindProblem struct {
	stored.Blind
	geography
}

type landmarkProblem struct {
	stored.Guided
	geography
}

// informedProblem is a query in the dimacs variant, with a straight-line heuristic.
type informedProblem struct {
	stored.Query
	geography
	points []point
	goal   point
	gauge  gauge
}

// Preview also loads the places of the heads.
func (p *informedProblem) Preview(states, heads []algorithms.State) []algorithms.State {
	start := len(heads)
	heads = p.AppendHeads(states, heads)
	algorithms.Prefetch(p.points, heads[start:])
	return heads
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
