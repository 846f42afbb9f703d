package algorithms

// suffixes lists the walks from an exit to the target that keep to its labels:
// the paper's suffix construction, as an odometer instead of a recursion.
//
// A suffix is a chain of hops. A hop runs down one span and leaves by one of
// the span's exits. Every labelled place has an exit at or below it, so there
// are no dead ends. Nor are there cycles: a cycle of cost 0 gives a centroid
// endless prefixes, so it is never finished and never labels them.
type suffixes struct {
	tree   *tree
	labels *labels
	target State
	hops   []hop
	text   trail
}

// hop is the part of a suffix that lies in one span.
type hop struct {
	in     exit   // by which the span was entered
	out    uint32 // the exit in use
	before int    // the number of states that precede the hop
}

// start moves to the first suffix of an exit.
func (s *suffixes) start(in exit) {
	s.hops = s.hops[:0]
	s.text.resize(0)
	s.complete(in)
}

// advance moves to the next suffix, or returns false if there is none.
func (s *suffixes) advance() bool {
	for i := len(s.hops) - 1; i >= 0; i-- {
		h := s.hops[i]
		if h.out = s.exitBelow(h.in.to, s.labels.exits.S[h.out].older); h.out != none {
			s.hops = s.hops[:i]
			s.text.resize(h.before)
			s.complete(s.take(h))
			return true
		}
	}
	return false
}

// complete adds the hops from an exit to the target, each by its first choice.
func (s *suffixes) complete(in exit) {
	for in.span != atTarget {
		in = s.take(hop{in, s.exitBelow(in.to, s.labels.spans.S[in.span].newestExit), s.text.len()})
	}
	s.text.states, s.text.into = append(s.text.states, s.target), append(s.text.into, in.cost)
}

// take adds a hop and returns the exit by which it leaves.
func (s *suffixes) take(h hop) exit {
	out := &s.labels.exits.S[h.out]
	s.hops = append(s.hops, h)
	s.text.resize(h.before + int(out.at-h.in.to) + 1)
	s.text.put(h.before, &s.tree.places, int(h.in.to), int(out.at)+1)
	s.text.into[h.before] = h.in.cost
	return out.exit
}

// exitBelow returns the first exit, in the list from i on, that leaves at or below p.
func (s *suffixes) exitBelow(p place, i uint32) uint32 {
	for i != none && s.labels.exits.S[i].at < p {
		i = s.labels.exits.S[i].older
	}
	return i
}
