package algorithms

// looplessSuffixes lists those of an exit's [suffixes] that meet no claim, and
// claims each while it is in hand. Unlike the walks, they can have dead ends.
type looplessSuffixes struct {
	labels *labels
	claims *claims
	census *census

	hops []looplessHop
	last int64 // the cost of the step into the target

	text    trail
	spelled int // the number of hops that text has
}

// looplessHop is the part of a suffix that lies in one span.
type looplessHop struct {
	in    exit   // by which the span was entered
	at    place  // at which it is left
	end   place  // from which on the stretch is claimed
	next  uint32 // the first exit that is left to try, or none
	claim uint32
	size  int // of the text up to the end of the hop, once it is spelled
}

// start moves to the first suffix of an exit, or returns false if there is none.
func (s *looplessSuffixes) start(in exit) bool {
	s.spelled = 0
	return s.census.lose(stepWork) && (s.enter(in) || s.advance())
}

// enter goes on over an exit, and reports whether that completes the suffix.
func (s *looplessSuffixes) enter(in exit) bool {
	if in.span == atTarget {
		s.last = in.cost
		return true
	}
	if end := s.claims.freeUntil(in.to); end > in.to {
		s.hops = append(s.hops, looplessHop{in: in, end: end, next: s.labels.spans.S[in.span].newestExit, claim: s.claims.push(in.to)})
	}
	return false
}

// advance moves to the next suffix. It returns false if there is none, and then
// holds no claim, or if the search has stopped.
func (s *looplessSuffixes) advance() bool {
	exits := s.labels.exits.S
	for len(s.hops) > 0 && s.census.lose(stepWork) {
		top := len(s.hops) - 1
		h, i := &s.hops[top], s.hops[top].next
		for i != none && (exits[i].at < h.in.to || exits[i].at >= h.end) {
			i = exits[i].older
		}
		s.spelled = min(s.spelled, top)
		if i == none {
			s.hops = s.hops[:top]
			s.claims.pop()
			continue
		}
		h.at, h.next = exits[i].at, exits[i].older
		s.claims.set(h.claim, h.in.to, h.at)
		if s.enter(exits[i].exit) {
			return true
		}
	}
	return false
}

// dropAfter passes over the other suffixes that have the same hops up to the one
// with this claim. If those hops leave no prefix, the rest of a suffix cannot help.
func (s *looplessSuffixes) dropAfter(claim uint32) {
	for len(s.hops) > 0 && s.hops[len(s.hops)-1].claim > claim {
		s.hops = s.hops[:len(s.hops)-1]
		s.claims.pop()
	}
}

// spell returns the text of the suffix in hand. It writes only the hops that have changed.
func (s *looplessSuffixes) spell(target State) *trail {
	size := 0
	if s.spelled > 0 {
		size = s.hops[s.spelled-1].size
	}
	for ; s.spelled < len(s.hops); s.spelled++ {
		h := &s.hops[s.spelled]
		h.size = size + int(h.at-h.in.to) + 1
		s.text.resize(h.size)
		s.text.put(size, &s.labels.tree.places, int(h.in.to), int(h.at)+1)
		s.text.into[size], size = h.in.cost, h.size
	}
	s.text.resize(size + 1)
	s.text.states[size], s.text.into[size] = target, s.last
	return &s.text
}
