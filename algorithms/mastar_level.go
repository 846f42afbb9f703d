package algorithms

import "math"

const (
	// levelBatch is the most nodes that are taken from OPEN at a time.
	levelBatch = 128
	// levelArcs is about the most successors that are held at a time, which fit the fastest cache.
	levelArcs = 512
	// cachedStates is the number of states up to which their counts are not worth prefetching.
	cachedStates = 1 << 20
)

// level holds the successors of a batch of nodes, in the order of their visits.
type level struct {
	arcs []Arc
	// ends[i] is the number of visits whose arcs end just before arcs[i].
	ends []uint8
}

// expandLevel expands a batch of nodes with the least g, in a blind search whose
// nodes share few values of g. Each step of an expansion is done for the whole batch
// in one short loop, so a node reached at no cost waits for the rest of its batch.
// It reports false, and does nothing, if the next node needs more care than that.
func (m *mastar) expandLevel() bool {
	g, first := m.open.Key(), len(m.visits.S)
	if g > min(m.maxCost, math.MaxUint32) || cap(m.visits.S)-first < levelBatch || uint64(first+levelBatch) >= math.MaxUint32 {
		return false
	}
	if m.visitLevel(uint32(g)) == 0 {
		return false
	}
	visits := m.visits.S[first:]
	if m.scout.problem != nil && m.k == 1 {
		for _, v := range visits {
			m.scout.states = append(m.scout.states, v.state)
		}
		scoutAhead(&m.scout, m.counts.S)
	}
	m.countExpansions(len(visits))
	for first < len(m.visits.S) {
		index := uint32(first)
		first += m.generateLevel(m.visits.S[first:])
		arcs, ends := m.level.arcs, m.level.ends
		for i := 0; i < len(arcs); i++ {
			var n int
			n, index = m.offerLevel(arcs[i:], ends[i:], index, g)
			if i += n; i < len(arcs) {
				m.offer(index, &arcs[i], g, g, 0)
			}
		}
		clear(ends[:len(arcs)+1])
	}
	return true
}

// generateLevel fills m.level with the successors of the first few visits, and returns their number.
func (m *mastar) generateLevel(visits []visit) (n int) {
	problem, arcs, ends := m.gen.problem, m.level.arcs[:0], m.level.ends
	uncached := len(m.counts.S) > cachedStates
	for ; n < len(visits) && len(arcs) < levelArcs; n++ {
		start := len(arcs)
		if arcs = problem.Successors(visits[n].state, arcs); uncached {
			prefetchHeads(m.counts.S, arcs[start:])
		}
		if len(arcs) >= len(ends) {
			ends = append(ends, make([]uint8, len(arcs)+1)...)
		}
		ends[len(arcs)]++
	}
	m.level = level{arcs, ends}
	return n
}

// visitLevel pops nodes up to the target, and visits those that are to be expanded.
// It returns the number popped.
func (m *mastar) visitLevel(g uint32) int {
	nodes, counts, k, target := m.open.Upcoming(levelBatch), m.counts.S, m.k, m.target
	first := len(m.visits.S)
	visits := (*[levelBatch]visit)(m.visits.S[first : first+levelBatch])
	n, left := 0, len(nodes)-1
	for ; left >= 0 && nodes[left].Item.state != target; left-- {
		node := nodes[left].Item
		if count := &counts[node.state]; *count < k {
			*count++
			visits[n&(levelBatch-1)] = visit{node.state, node.parent, g}
			n++
		}
	}
	m.visits.S = m.visits.S[:first+n]
	m.open.Drop(len(nodes) - 1 - left)
	return len(nodes) - 1 - left
}

// offerLevel is [mastar.offerBlind] for the arcs of a batch, from the visit index on.
// It also returns the visit that it has got to.
func (m *mastar) offerLevel(arcs []Arc, ends []uint8, index uint32, g int64) (int, uint32) {
	ends = ends[:len(arcs)]
	for i := range arcs {
		index += uint32(ends[i])
		to, gv := arcs[i].To, g+arcs[i].Cost
		if gv < g || int(to) >= len(m.counts.S) {
			return i, index
		}
		if m.counts.S[to] < m.k {
			b := m.open.LevelBucket(gv)
			if gv > m.open.Horizon() || !b.HasRoom() {
				return i, index
			}
			m.open.Put(b, sprout{to, index}, 0)
		}
	}
	return len(arcs), index
}
