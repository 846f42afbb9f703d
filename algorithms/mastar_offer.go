package algorithms

// offer queues a node for an arc from a visit, unless its head has had all its expansions.
func (m *mastar) offer(index uint32, arc *Arc, g, f, h int64) {
	gv, hv, ok := m.follow(arc, g, f)
	if !ok {
		m.reject(m.visits.S[index].state, h, *arc)
		return
	}
	if m.counts.Cover(int(arc.To)); m.counts.S[arc.To] < m.k {
		m.open.Push(gv+hv, sprout{arc.To, index}, tie(hv))
	}
}

// offerInformed is [mastar.offer] for the arcs up to the first that is not a common
// case, whose index it returns. It calls nothing, so its variables stay in registers.
func (m *mastar) offerInformed(arcs []Arc, index uint32, g, f int64) int {
	for i := range arcs {
		to, cost, hv := arcs[i].To, arcs[i].Cost, arcs[i].H
		fv := g + cost + hv
		if cost|hv < 0 || fv < f || int(to) >= len(m.counts.S) {
			return i
		}
		if m.counts.S[to] >= m.k {
			continue
		}
		if fv > m.open.Horizon() || uint64(hv)<<1 > uint64(m.open.MaxTie()) {
			return i
		}
		if b, rank := m.open.Bucket(fv), m.open.Rank(fv, uint32(hv)<<1); b.HasRoom() {
			m.open.Put(b, sprout{to, index}, rank)
		} else if m.open.Leads(fv, rank) {
			m.open.PutFirst(sprout{to, index}, rank)
		} else {
			return i
		}
	}
	return len(arcs)
}

// offerBlind is [mastar.offerInformed] where h is 0. A negative cost and an overflow both lower g.
func (m *mastar) offerBlind(arcs []Arc, index uint32, g int64) int {
	for i := range arcs {
		to, gv := arcs[i].To, g+arcs[i].Cost
		if gv < g || int(to) >= len(m.counts.S) {
			return i
		}
		if m.counts.S[to] < m.k {
			b := m.open.Bucket(gv)
			if gv > m.open.Horizon() || !b.HasRoom() {
				return i
			}
			m.open.Put(b, sprout{to, index}, m.open.Rank(gv, 0))
		}
	}
	return len(arcs)
}
