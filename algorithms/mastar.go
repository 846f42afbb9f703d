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

	level level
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
	m.open.Sift = m.sift
	m.counts.Cover(int(m.source))
	h := m.gen.heuristic(m.source)
	m.open.Push(h, sprout{state: m.source}, tie(h))

	for !m.stopped() && m.open.Ready() {
		if m.gen.informed == nil && m.open.Level() && m.expandLevel() {
			continue
		}
		// Only a state's first expansion misses the cache, while all κ of them would
		// be scouted: from κ=2 on, that costs more than it saves.
		if m.k == 1 && m.scout.due() {
			m.lookAhead()
		}
		f := m.open.Key()
		e := m.open.Pop()
		if f > m.maxCost {
			return
		}
		s, h, from, index := e.Item.state, int64(e.Tie>>1), int64(0), e.Item.parent
		if e.Tie&resumeBit != 0 {
			s, from = m.visits.S[index].state, int64(e.Item.state)
			h = f - m.g(index) - from
		} else {
			count := &m.counts.S[s]
			if *count == m.k {
				continue
			}
			if h == maxRest {
				h = m.gen.heuristic(s)
			}
			n := len(m.visits.S)
			if n == cap(m.visits.S) || (int64(n+1)|(f-h))>>32 != 0 {
				m.prepareVisit(f - h)
			}
			m.visits.S = m.visits.S[:n+1]
			m.visits.S[n] = visit{s, index, uint32(f - h)}
			index = uint32(n)
			if s == m.target {
				if !m.costsOnly {
					m.write(index)
				}
				m.emit(f)
				continue
			}
			*count++
			m.countExpansion()
		}

		if m.gen.informed == nil {
			arcs := m.gen.problem.Successors(s, m.gen.arcs[:0])
			m.gen.keep(arcs)
			for i := m.offerBlind(arcs, index, f); i < len(arcs); i = m.offerBlind(arcs, index, f) {
				m.offer(index, &arcs[i], f, f, 0)
				arcs = arcs[i+1:]
			}
			continue
		}
		g := f - h - from
		arcs, held := m.gen.incremental.Expand(s, h, from, m.gen.arcs[:0])
		if held != 0 {
			arcs = m.holdBack(index, s, arcs, g, h, held)
		}
		m.gen.keep(arcs)
		for i := m.offerInformed(arcs, index, g, f); i < len(arcs); i = m.offerInformed(arcs, index, g, f) {
			m.offer(index, &arcs[i], g, f, h)
			arcs = arcs[i+1:]
		}
	}
}

// holdBack queues the rest of an expansion, and returns the arcs to follow now.
func (m *mastar) holdBack(index uint32, u State, arcs []Arc, g, h, held int64) []Arc {
	if held > maxHeld {
		arcs, held = m.gen.takeAll(u, h, held, arcs)
	}
	if held != 0 {
		m.open.Sift = nil // it would take the rise for a state
		resume(m.run, &m.open, sprout{State(held), index}, g, h+held)
	}
	return arcs
}

// sift drops the nodes of states that have had all their expansions.
func (m *mastar) sift(entries []queue.Entry[sprout]) (kept int) {
	counts, k := m.counts.S, m.k
	for i := range entries {
		e := entries[i]
		entries[kept] = e
		kept += oneIf(counts[e.Item.state] < k)
	}
	return kept
}

func (m *mastar) lookAhead() {
	for _, e := range m.open.Upcoming(scoutBatch) {
		if e.Tie&m.open.MaxTie()&resumeBit == 0 {
			m.scout.states = append(m.scout.states, e.Item.state)
		}
	}
	scoutAhead(&m.scout, m.counts.S)
}

// prepareVisit does what is seldom needed before a visit with this g is added: it grows
// the array, keeps the high half, or ends the search.
func (m *mastar) prepareVisit(g int64) {
	index := len(m.visits.S)
	m.visits.Resize(index + 1)
	if g > math.MaxUint32 {
		m.high.Cover(index)
		m.high.S[index] = uint32(g >> 32)
	}
	if uint32(index) == math.MaxUint32 {
		m.fail(errors.New("the search has more nodes than 32 bits can number"))
	}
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
