package stored

import (
	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
)

// ForLandmarks returns the graph as package landmarks takes it. digest returns the
// digest of the space that the graph belongs to.
func (g *Graph) ForLandmarks(unit bool, digest func() string) landmarks.Graph {
	return landmarks.Graph{
		Arcs:      new(g.query(unit, 0, 0)),
		States:    g.Vertices(),
		Symmetric: g.IsSymmetric(),
		// The graph's own digest leaves out how its states are numbered.
		Digest: func() [16]byte { return snapshot.Digest([]byte(digest()), snapshot.Bytes(g.StateOf)) },
	}
}

// Guided is a query with landmarks for its heuristic.
type Guided struct {
	Query
	bound landmarks.Bound
}

// Guide gives a query the landmarks of its graph.
func (p *Query) Guide(set *landmarks.Set) (Guided, error) {
	bound, err := set.Bound(p.source, p.target)
	return Guided{*p, bound}, err
}

func (p *Guided) Heuristic(s algorithms.State) int64 { return p.bound.At(s) }

// Expand holds nothing back. Under so strong a heuristic a head is often the next
// state to be expanded. So its arcs are fetched here, and the problem is no
// [algorithms.Previewer], which would hear of it too late.
func (p *Guided) Expand(s algorithms.State, _, _ int64, arcs []algorithms.Arc) ([]algorithms.Arc, int64) {
	start := len(arcs)
	arcs = p.Successors(s, arcs)
	var rows [shortRow]algorithms.State
	n := min(len(arcs)-start, shortRow)
	for i, a := range arcs[start:][:n] {
		rows[i] = algorithms.State(p.Forward.first[a.To])
	}
	p.bound.Raise(arcs[start:])
	algorithms.Prefetch(p.Forward.arcs, rows[:n])
	return arcs, 0
}
