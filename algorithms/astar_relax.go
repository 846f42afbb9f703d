package algorithms

// relax follows an arc from u, whose g, f and h these are.
func (a *astar) relax(u State, arc *Arc, g, f, h int64) {
	gv, hv, ok := a.run.follow(arc, g, f)
	if !ok {
		a.run.reject(u, h, *arc)
		return
	}
	if int(arc.To) >= len(a.nodes.S) {
		a.nodes.Cover(int(arc.To))
	}
	switch v := &a.nodes.S[arc.To]; {
	case v.marks&watched != 0:
		a.late = append(a.late, lateArc{u, arc.To, arc.Cost})
	case v.marks == 0 || gv < v.g:
		*v = node{gv, uint32(u), seen}
		a.open.Push(gv+hv, arc.To, tie(hv))
	}
}

// relaxInformed is [astar.relax] for the arcs up to the first that is not a common
// case, whose index it returns. It calls nothing, so its variables stay in registers.
func (a *astar) relaxInformed(u State, arcs []Arc, g, f int64) int {
	for i := range arcs {
		to, cost, hv := arcs[i].To, arcs[i].Cost, arcs[i].H
		gv := g + cost
		fv := gv + hv
		if cost|hv < 0 || fv < f || int(to) >= len(a.nodes.S) {
			return i
		}
		v := &a.nodes.S[to]
		if v.marks&(seen|watched) == seen && gv >= v.g {
			continue
		}
		if v.marks&watched != 0 || fv > a.open.Horizon() || uint64(hv)<<1 > uint64(a.open.MaxTie()) {
			return i
		}
		if b, rank := a.open.Bucket(fv), a.open.Rank(fv, uint32(hv)<<1); b.HasRoom() {
			a.open.Put(b, to, rank)
		} else if a.open.Leads(fv, rank) {
			a.open.PutFirst(to, rank)
		} else {
			return i
		}
		*v = node{gv, uint32(u), seen}
	}
	return len(arcs)
}

// relaxBlind is [astar.relaxInformed] where h is 0. A negative cost and an overflow both lower g.
func (a *astar) relaxBlind(u State, arcs []Arc, g int64) int {
	for i := range arcs {
		to, gv := arcs[i].To, g+arcs[i].Cost
		if gv < g || int(to) >= len(a.nodes.S) {
			return i
		}
		v := &a.nodes.S[to]
		if v.marks&(seen|watched) == seen && gv >= v.g {
			continue
		}
		b := a.open.Bucket(gv)
		if v.marks&watched != 0 || gv > a.open.Horizon() || !b.HasRoom() {
			return i
		}
		a.open.Put(b, to, a.open.Rank(gv, 0))
		*v = node{gv, uint32(u), seen}
	}
	return len(arcs)
}
