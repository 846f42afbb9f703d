package algorithms

import (
	"context"
	"errors"
	"iter"
	"math"
	"slices"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
	"github.com/kspbench/kspbench/algorithms/internal/queue"
)

// MAStar is the [Algorithm] mA* of Dechter, Flerova and Marinescu (2012): an A*
// that merges no duplicates and expands each state up to κ times. Its time and
// memory are up to κ times those of A*, even before the first walk, so Options.K
// should be no larger than needed.
func MAStar(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, true, newMAStar)
}

// MDijkstra is [MAStar] without a heuristic.
func MDijkstra(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, false, newMAStar)
}

type mastar struct {
	*run
	k      uint32
	counts flat.Array[uint32] // by state: its expansions so far
	open   queue.Monotone[sprout]

	// visits is the tree of expanded nodes, of which visit 0 is the source's.
	// They are most of the memory, so each keeps only the low half of its g. The
	// high halves are kept from the first visit that has one.
	visits flat.Array[visit]
	high   flat.Array[uint32]
}

type visit struct {
	state  State
	parent uint32
	low    uint32
}

// sprout is a node in OPEN. In an entry that resumes the visit parent, state
// is the rise of the arcs held back.
type sprout struct {
	state  State
	parent uint32
}

func newMAStar(r *run) searcher {
	return &mastar{run: r, k: uint32(min(uint64(r.left), math.MaxUint32))}
}

func (m *mastar) free() {
	m.counts.Free()
	m.open.Free()
	m.visits.Free()
	m.high.Free()
}

func (m *mastar) search() {
	m.counts.Cover(int(m.source))
	h := m.gen.heuristic(m.source)
	m.open.Push(h, queue.Entry[sprout]{Item: sprout{state: m.source}, Tie: tie(h)})

	for !m.stopped() {
		f, ok := m.open.Min()
		if !ok || f > m.maxCost {
			return
		}
		// Only a state's first expansion misses the cache, while all κ of them would
		// be scouted: from κ=2 on, that costs more than it saves.
		if m.k == 1 && m.scout.due() {
			m.lookAhead()
		}
		e := m.open.Pop()
		if e.Tie&resumeBit != 0 {
			index, from := e.Item.parent, int64(e.Item.state)
			m.expand(index, f, f-m.g(index)-from, from)
			continue
		}
		s := e.Item.state
		if m.counts.S[s] == m.k {
			continue
		}
		h := int64(e.Tie >> 1)
		if h == maxRest {
			h = m.gen.heuristic(s)
		}
		index := m.addVisit(e.Item, f-h)
		if s == m.target {
			if !m.costsOnly {
				m.write(index)
			}
			m.emit(f)
			continue
		}
		m.counts.S[s]++
		m.countExpansion()
		m.expand(index, f, h, 0)
	}
}

func (m *mastar) lookAhead() {
	for _, e := range m.open.Upcoming(scoutBatch) {
		if e.Tie&resumeBit == 0 {
			m.scout.states = append(m.scout.states, e.Item.state)
		}
	}
	scoutAhead(&m.scout, m.counts.S)
}

func (m *mastar) expand(index uint32, f, h, from int64) {
	u, g := m.visits.S[index].state, f-h-from
	arcs, held := m.gen.generate(u, h, from)
	if held != 0 {
		if later := g + h + held; later > f {
			m.open.Push(later, queue.Entry[sprout]{Item: sprout{State(held), index}, Tie: tie(h+held) | resumeBit})
		} else {
			m.overflowed = true
		}
	}
	for i := range arcs {
		arc := &arcs[i]
		gv, hv, ok := m.follow(arc, g, f)
		if !ok {
			m.reject(u, h, *arc)
			continue
		}
		if int(arc.To) >= len(m.counts.S) {
			m.counts.Cover(int(arc.To))
		}
		if m.counts.S[arc.To] < m.k {
			m.open.Push(gv+hv, queue.Entry[sprout]{Item: sprout{arc.To, index}, Tie: tie(hv)})
		}
	}
}

func (m *mastar) addVisit(s sprout, g int64) uint32 {
	index := m.visits.Append(visit{s.state, s.parent, uint32(g)})
	if g > math.MaxUint32 {
		m.high.Cover(index)
		m.high.S[index] = uint32(g >> 32)
	}
	if uint32(index) == math.MaxUint32 {
		m.fail(errors.New("the search has more nodes than 32 bits can number"))
	}
	return uint32(index)
}

func (m *mastar) g(index uint32) int64 {
	g := int64(m.visits.S[index].low)
	if int(index) < len(m.high.S) {
		g |= int64(m.high.S[index]) << 32
	}
	return g
}

// write puts the walk that ends at a visit in m.walk.
func (m *mastar) write(index uint32) {
	states, into := m.walk.states[:0], m.walk.into[:0]
	for index != 0 {
		v := m.visits.S[index]
		states, into = append(states, v.state), append(into, m.g(index)-m.g(v.parent))
		index = v.parent
	}
	m.walk = trail{append(states, m.source), append(into, 0)}
	slices.Reverse(m.walk.states)
	slices.Reverse(m.walk.into)
}
