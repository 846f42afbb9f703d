package gridmap

import (
	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
)

func (s *space) landmarkGraph() landmarks.Graph {
	p := newProblem(s.grid, s.rules, 0, 0)
	return landmarks.Graph{
		Arcs:      &p,
		States:    len(s.grid.moves),
		Symmetric: true,
		Digest:    func() [16]byte { return snapshot.Digest([]byte(s.Digest()), s.grid.waterDigest[:]) },
	}
}

// landmarkProblem is a query whose heuristic is the greater of the geometric one
// and that of the landmarks. In the open, the first is exact and the second is not.
type landmarkProblem struct {
	informedProblem
	bound landmarks.Bound
}

func (p *landmarkProblem) Heuristic(s algorithms.State) int64 {
	return max(p.informedProblem.Heuristic(s), p.bound.At(s))
}

// Expand holds nothing back.
func (p *landmarkProblem) Expand(s algorithms.State, _, from int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	start := len(arcs)
	arcs, _ = p.informedProblem.Expand(s, p.informedProblem.Heuristic(s), from, arcs)
	p.bound.Raise(arcs[start:])
	return arcs, 0
}
