package landmarks

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// weighed is about how many states of a component have a say in where its next
// landmark goes.
const weighed = 1 << 16

// surveyor chooses the landmarks and measures their distances. It uses whole
// numbers and a fixed seed, so that every machine gives a graph the same ones.
type surveyor struct {
	table
	graph  Graph
	tree   *tree
	random *rand.PCG
}

// survey gives each component landmarks of its own. No walk leaves a component,
// so they can share the columns of the table, and islands take none from the
// mainland.
func survey(ctx context.Context, g Graph, progress func(share float64)) (table, error) {
	if progress == nil {
		progress = func(float64) {}
	}
	progress(0)
	s := &surveyor{newTable(g), g, newTree(g.States), rand.NewPCG(1, 1)}
	members, all := components(g)
	if len(all) == 0 {
		return s.table, nil
	}
	if err := s.scale(ctx, slices.MaxFunc(all, func(a, b []algorithms.State) int { return cmp.Compare(len(a), len(b)) })); err != nil {
		return table{}, err
	}

	var done, told, total int64
	for _, component := range all {
		total += int64(len(component)) * int64(s.count(component))
	}
	for _, component := range all {
		err := s.cover(ctx, component, func() {
			if done += int64(len(component)); done-told > total/1000 || done == total {
				told = done
				progress(float64(done) / float64(total))
			}
		})
		if err != nil {
			return table{}, err
		}
	}
	for c := range s.sample {
		for i := range int64(sampleSize) {
			s.sample[c][i] = s.value(c, members[i*int64(len(members))/sampleSize])
		}
	}
	return s.table, nil
}

// count is the number of a component's landmarks. Its other columns stay 0.
func (s *surveyor) count(component []algorithms.State) int { return min(s.columns(), len(component)) }

func (s *surveyor) draw(component []algorithms.State) algorithms.State {
	return component[s.random.Uint64()%uint64(len(component))]
}

// direction returns the arcs along which a column's tree grows from its landmark,
// and the sign of its values.
func (s *surveyor) direction(column int) (lister, int32) {
	if column%2 == 1 && !s.graph.Symmetric {
		return s.graph.Arcs.Successors, -1
	}
	return s.graph.Arcs.Predecessors, 1
}

// scale sets the least shift at which 16 times a typical distance fits in a
// column. Going by the median, it lets a few dear arcs run into the ceiling rather
// than blunt the heuristic everywhere.
func (s *surveyor) scale(ctx context.Context, component []algorithms.State) error {
	const headroom, width = 4, 31 // in bits
	// On a directed graph the first root may reach little. The second is the median
	// state of the first's tree, and its own tree grows the other way.
	root := s.draw(component)
	for column := range 2 {
		list, _ := s.direction(column)
		if err := s.tree.grow(ctx, component, root, list, 0); err != nil {
			return err
		}
		root = s.tree.order[len(s.tree.order)/2]
		need := bits.Len64(uint64(s.tree.distance[root])) + headroom - width
		// A shift of at most the width keeps h below 2^62.
		s.shift = uint32(min(max(need, int(s.shift)), width))
	}
	return nil
}

// cover fills the columns for the states of a component, and calls step after each.
// The tree of one landmark shows where to put the next, so each takes one search.
func (s *surveyor) cover(ctx context.Context, component []algorithms.State, step func()) error {
	if err := s.tree.grow(ctx, component, s.draw(component), s.graph.Arcs.Successors, s.shift); err != nil {
		return err
	}
	chosen := []algorithms.State{s.tree.order[len(s.tree.order)-1]}
	for c := range s.count(component) {
		list, sign := s.direction(c)
		if err := s.tree.grow(ctx, component, chosen[c], list, s.shift); err != nil {
			return err
		}
		column := s.column(c)
		for _, v := range component {
			column[v] = sign * int32(min(s.tree.distance[v], ceiling))
		}
		chosen = append(chosen, s.next(component, chosen))
		step()
	}
	return nil
}

// next follows the rule "avoid" of Goldberg and Werneck (2005), in the tree of the
// last landmark. A state weighs as much as the earlier landmarks fall short of its
// distance in that tree. The next landmark is a leaf of the heaviest subtree that
// holds none yet. The weights take the place of the tree's distances.
func (s *surveyor) next(component, chosen []algorithms.State) algorithms.State {
	const served = -1
	t, weight, last := s.tree, s.tree.distance, len(chosen)-1
	list, sign := s.direction(last)
	for _, v := range component {
		weight[v] = 0
	}
	own, gap := s.column(last), len(component)/weighed+1
	for i := 0; i < len(component); i += gap {
		weight[component[i]] = int64(sign * own[component[i]])
	}
	for c := range last {
		column := s.column(c)
		for i := 0; i < len(component); i += gap {
			v := component[i]
			known := s.bound(sign*column[v], sign*column[chosen[last]])
			weight[v] = min(weight[v], int64(sign*own[v])-int64(known))
		}
	}
	for _, v := range chosen {
		weight[v] = served
	}
	for _, v := range slices.Backward(t.order[1:]) {
		if up := &weight[t.parent[v]]; *up == served || weight[v] == served {
			*up = served
		} else {
			*up += weight[v]
		}
	}

	at := slices.MaxFunc(t.order, func(u, v algorithms.State) int { return cmp.Compare(weight[u], weight[v]) })
	if weight[at] == served {
		return s.draw(component)
	}
	return t.heaviestLeaf(at, list, weight)
}
