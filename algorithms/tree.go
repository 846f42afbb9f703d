package algorithms

// place is the index of a state in a [tree].
type place = uint32

// tree is the part of A*'s tree of parents that walks have run through. It is
// laid out in stretches, runs of consecutive places that each follow one branch
// away from the source, so that a walk is written as a few copied slices and not
// state by state. The states in it are closed, and A* watches them.
type tree struct {
	astar     *astar
	places    trail
	stretchOf []uint32 // by place
	stretches []stretch
	arcs      []Arc // scratch
}

type stretch struct {
	first, last place
	// joint is the place of the first state's parent. The stretch that starts at
	// the source, which is stretch 0, has none.
	joint place
	depth uint32 // of the first state, in steps from the source
}

// detour is an arc into a placed state, other than the one from its parent.
type detour struct {
	from State
	to   place
	cost int64
	// delay is g(from) + cost − g(to): what a walk loses by this arc. It is
	// positive on a sidetrack and 0 on a further tree arc.
	delay int64
}

// place returns the place of the closed state v. If v has none yet, v and those
// of its ancestors that have none become a new stretch, which ends at v.
func (t *tree) place(v State) (p place, isNew bool) {
	nodes := t.astar.nodes.S
	if nodes[v].marks&watched != 0 {
		return nodes[v].link, false
	}

	s := stretch{first: place(t.places.len())}
	size := 1
	for u := v; u != t.astar.run.source; size++ {
		if u = State(nodes[u].link); nodes[u].marks&watched != 0 {
			s.joint, s.depth = nodes[u].link, t.depth(nodes[u].link)+1
			break
		}
	}
	s.last = s.first + place(size) - 1
	t.places.resize(int(s.last) + 1)
	t.stretchOf = append(t.stretchOf, make([]uint32, size)...)
	for i := range place(size) {
		n, at := &nodes[v], s.last-i
		parent := State(n.link)
		t.places.states[at], t.places.into[at] = v, 0
		if v != t.astar.run.source {
			t.places.into[at] = n.g - nodes[parent].g
		}
		n.link, n.marks = at, n.marks|watched
		t.stretchOf[at] = uint32(len(t.stretches))
		v = parent
	}
	t.stretches = append(t.stretches, s)
	return s.last, true
}

func (t *tree) depth(p place) uint32 {
	s := &t.stretches[t.stretchOf[p]]
	return s.depth + p - s.first
}

// detours appends the detours into p that A* has generated so far.
func (t *tree) detours(p place, detours []detour) []detour {
	v := t.places.states[p]
	var parent State
	parentAhead := v != t.astar.run.source // the loop has yet to skip the arc from the parent
	if s := &t.stretches[t.stretchOf[p]]; p != s.first {
		parent = t.places.states[p-1]
	} else if parentAhead {
		parent = t.places.states[s.joint]
	}

	t.arcs = t.astar.incoming(v, t.arcs[:0])
	for _, arc := range t.arcs {
		if parentAhead && arc.To == parent && arc.Cost == t.places.into[p] {
			parentAhead = false
		} else if d := t.detour(lateArc{arc.To, v, arc.Cost}); d.delay >= 0 { // A* has already noted an arc that overflows
			detours = append(detours, d)
		}
	}
	return detours
}

// detour describes an arc from a closed state into a placed one. Its delay is −1
// if the cost of the way over the arc overflows.
func (t *tree) detour(arc lateArc) detour {
	to := &t.astar.nodes.S[arc.to]
	d := detour{arc.from, to.link, arc.cost, -1}
	if g := t.astar.nodes.S[arc.from].g + arc.cost; g >= 0 {
		d.delay = g - to.g
	}
	return d
}

// appendBranch appends the states from top down to its descendant bottom. The
// step into top gets the cost into.
func (t *tree) appendBranch(w *trail, top, bottom place, into int64) {
	start := w.len()
	if top >= t.stretches[t.stretchOf[bottom]].first { // the branch lies in one stretch
		w.resize(start + int(bottom-top) + 1)
		w.put(start, &t.places, int(top), int(bottom)+1)
		w.into[start] = into
		return
	}
	end := start + int(t.depth(bottom)-t.depth(top)) + 1
	w.resize(end)
	for end > start {
		s := &t.stretches[t.stretchOf[bottom]]
		low := max(top, s.first)
		end -= int(bottom-low) + 1
		w.put(end, &t.places, int(low), int(bottom)+1)
		bottom = s.joint
	}
	w.into[start] = into
}

// prependBranch prepends the states from top down to its descendant bottom.
func (t *tree) prependBranch(w *backTrail, top, bottom place) {
	for {
		s := &t.stretches[t.stretchOf[bottom]]
		w.prepend(&t.places, int(max(top, s.first)), int(bottom)+1)
		if top >= s.first {
			return
		}
		bottom = s.joint
	}
}

// above returns the place of the parent of a place other than the source's.
func (t *tree) above(p place) place {
	if s := &t.stretches[t.stretchOf[p]]; p == s.first {
		return s.joint
	}
	return p - 1
}

// parent returns the parent of a closed state other than the source.
func (t *tree) parent(v State) State {
	n := &t.astar.nodes.S[v]
	if n.marks&watched == 0 {
		return State(n.link)
	}
	return t.places.states[t.above(n.link)]
}
