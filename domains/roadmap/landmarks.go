package roadmap

import (
	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
)

func (s *space) landmarkGraph() landmarks.Graph {
	g := s.graph
	p := newProblem(g, nil, s.settings.Variant == unitVariant, 0, 0)
	return landmarks.Graph{
		Arcs:      &p,
		States:    g.vertices(),
		Symmetric: &g.reverse.first[0] == &g.forward.first[0],
		// The graph's own digest leaves out how its states are numbered.
		Digest: func() [16]byte {
			return snapshot.Digest([]byte(s.Digest()), snapshot.Bytes(g.stateOf))
		},
	}
}

// landmarkProblem is a query in either variant, with landmarks for its heuristic.
type landmarkProblem struct {
	problem
	bound landmarks.Bound
}

func (p *landmarkProblem) Heuristic(s algorithms.State) int64 { return p.bound.At(s) }

// Expand holds nothing back. Under so strong a heuristic a head is often the next
// state to be expanded. So its arcs are fetched here, and the problem is no
// [algorithms.Previewer], which would hear of it too late.
func (p *landmarkProblem) Expand(s algorithms.State, _, _ int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	start := len(arcs)
	arcs = p.Successors(s, arcs)
	var rows [shortRow]algorithms.State
	n := min(len(arcs)-start, shortRow)
	for i, a := range arcs[start:][:n] {
		rows[i] = algorithms.State(p.forward.first[a.To])
	}
	p.bound.Raise(arcs[start:])
	algorithms.Prefetch(p.forward.arcs, rows[:n])
	return arcs, 0
}
