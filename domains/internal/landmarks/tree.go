package landmarks

import (
	"context"
	"math"

	"github.com/kspbench/kspbench/algorithms"
)

// lister is Successors or Predecessors.
type lister func(algorithms.State, []algorithms.Arc) []algorithms.Arc

const (
	unreached = math.MaxInt64
	// farthest caps costs and distances, so that no sum overflows.
	farthest = 1 << 61
	// pollEvery is the number of states between two looks at the context.
	pollEvery = 1 << 16
)

// tree is a tree of shortest paths. Its arrays are by state and are reused.
type tree struct {
	distance []int64
	parent   []algorithms.State
	// order lists the states of the tree by rising distance, each after its parent.
	order []algorithms.State

	open radixHeap
	arcs []algorithms.Arc
}

func newTree(states int) *tree {
	return &tree{distance: make([]int64, states), parent: make([]algorithms.State, states), order: make([]algorithms.State, 0, states)}
}

// grow is Dijkstra's algorithm from root, a state of the component, with each cost
// shifted right. It leaves the distances of other components as they are.
func (t *tree) grow(ctx context.Context, component []algorithms.State, root algorithms.State, list lister, shift uint32) error {
	distance := t.distance
	for _, s := range component {
		distance[s] = unreached
	}
	distance[root], t.parent[root], t.order = 0, root, t.order[:0]
	t.open.push(entry{0, root})
	for e, ok := t.open.pop(); ok; e, ok = t.open.pop() {
		if e.key > distance[e.state] {
			continue
		}
		if len(t.order)%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		t.order = append(t.order, e.state)
		t.arcs = list(e.state, t.arcs[:0])
		for _, a := range t.arcs {
			if d := min(e.key+min(a.Cost>>(shift&63), farthest), farthest); d < distance[a.To] {
				distance[a.To], t.parent[a.To] = d, e.state
				t.open.push(entry{d, a.To})
			}
		}
	}
	return nil
}

// heaviestLeaf goes down from a state, always to the child of the greatest weight.
// list is what the tree was grown with.
func (t *tree) heaviestLeaf(at algorithms.State, list lister, weight []int64) algorithms.State {
	for {
		heaviest := at
		t.arcs = list(at, t.arcs[:0])
		for _, a := range t.arcs {
			if a.To != at && t.parent[a.To] == at && (heaviest == at || weight[a.To] > weight[heaviest]) {
				heaviest = a.To
			}
		}
		if heaviest == at {
			return at
		}
		at = heaviest
	}
}
