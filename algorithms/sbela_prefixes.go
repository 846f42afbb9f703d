package algorithms

// looplessPrefixes lists those of a place's [prefixes] that meet no claim. It
// claims each in turn, which keeps them out of free cycles.
//
// A place that has led to no prefix is not tried again for the same suffix. On a
// grid, a suffix that blocks a narrow pass would otherwise be met by exponentially
// many prefixes.
type looplessPrefixes struct {
	labels *labels
	claims *claims
	census *census

	legs     []looplessLeg
	ownClaim uint32 // the first claim that is not the suffix's
	found    int64  // the number of prefixes so far
	// lastObstacle is the last of the suffix's claims that has been in a prefix's way.
	lastObstacle uint32

	suffix int64   // the number of the suffix in hand
	barren []int64 // by place: the last suffix for which it led to no prefix
	// cyclic says that a prefix has run into itself. From then on, a place may fail
	// for one prefix and serve the next.
	cyclic bool

	text    backTrail
	spelled int // the number of legs that text has
}

// looplessLeg is the part of a prefix that lies in one stretch, from top to bottom.
type looplessLeg struct {
	top, bottom place
	into        int64 // the cost of the step into top
	// A leg first runs to the stretch's joint, if the way there is free, and then
	// takes the forks in order.
	toJoint bool
	fork    int // the first that is left to try
	claim   uint32
	found   int64 // the number of prefixes before the leg began
	size    int   // of the text from top on, once it is spelled
}

// start moves to the first prefix that ends at end, or returns false if there is none.
func (p *looplessPrefixes) start(end place) bool {
	p.suffix++
	p.ownClaim, p.lastObstacle, p.cyclic, p.spelled = uint32(len(p.claims.stack)), 0, false, 0
	p.enter(end)
	return p.advance()
}

// enter begins a leg that ends at bottom, unless that is known to be in vain.
func (p *looplessPrefixes) enter(bottom place) {
	t := p.labels.tree
	if more := t.places.len() - len(p.barren); more > 0 {
		p.barren = append(p.barren, make([]int64, more)...)
	}
	if p.barren[bottom] == p.suffix {
		return
	}
	low, by := p.claims.freeFrom(bottom)
	if by < p.ownClaim {
		p.lastObstacle = max(p.lastObstacle, by)
	} else if by != none {
		p.cyclic = true
	}
	if low > bottom {
		return
	}
	l := looplessLeg{bottom: bottom, toJoint: by == none, claim: p.claims.push(bottom), found: p.found}
	if !l.toJoint {
		l.fork = p.labels.entries[t.stretchOf[bottom]].forksBefore(low)
	}
	p.legs = append(p.legs, l)
}

// advance moves to the next prefix. It returns false if there is none, and then
// holds no claim, or if the search has stopped.
func (p *looplessPrefixes) advance() bool {
	t := p.labels.tree
	for len(p.legs) > 0 && p.census.lose(stepWork) {
		last := len(p.legs) - 1
		l := &p.legs[last]
		index := t.stretchOf[l.bottom]
		p.spelled = min(p.spelled, last)
		switch forks := p.labels.entries[index].forks; {
		case l.toJoint:
			s := t.stretches[index]
			l.toJoint, l.top, l.into = false, s.first, t.places.into[s.first]
			if p.claims.set(l.claim, l.top, l.bottom); index == 0 {
				p.found++
				return true
			}
			p.enter(s.joint)
		case l.fork < len(forks) && forks[l.fork].to <= l.bottom:
			fork := forks[l.fork]
			l.fork, l.top, l.into = l.fork+1, fork.to, fork.cost
			p.claims.set(l.claim, l.top, l.bottom)
			p.enter(p.labels.locate(fork.from))
		default:
			if l.found == p.found && !p.cyclic {
				p.barren[l.bottom] = p.suffix
			}
			p.legs = p.legs[:last]
			p.claims.pop()
		}
	}
	return false
}

// spell returns the text of the prefix in hand. It writes only the legs that have changed.
func (p *looplessPrefixes) spell() *backTrail {
	p.text.size = 0
	if p.spelled > 0 {
		p.text.size = p.legs[p.spelled-1].size
	}
	for ; p.spelled < len(p.legs); p.spelled++ {
		l := &p.legs[p.spelled]
		p.text.prepend(&p.labels.tree.places, int(l.top), int(l.bottom)+1)
		p.text.enterAt(l.into)
		l.size = p.text.size
	}
	return &p.text
}
