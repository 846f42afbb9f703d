package algorithms

// prefixes lists the optimal walks from the source to a place: the paper's
// prefix construction, as an odometer instead of a recursion.
//
// A prefix is a chain of legs, from its end back to the source. A leg runs up
// one stretch, to a fork or else to the stretch's joint. Joints alone always
// lead to the source, so each prefix takes finite time even where a cycle of
// cost 0 makes their number infinite.
type prefixes struct {
	tree   *tree
	labels *labels
	legs   []leg
	text   backTrail
	// textless prefixes are only stepped through, and text stays empty.
	textless bool

	end   place // at which every prefix ends
	moved bool  // the prefix is not the first
}

// leg is the part of a prefix that lies in one stretch, and ends at bottom.
type leg struct {
	bottom place
	// tried counts the stretch's forks that were taken; the last of them is in use.
	tried uint32
	after int // the number of states that follow the leg
}

// start moves to the first prefix that ends at end.
func (p *prefixes) start(end place) {
	p.end, p.moved = end, false
	p.legs, p.text.size = p.legs[:0], 0
	p.complete(end)
}

// rewind moves back to the first prefix.
func (p *prefixes) rewind() {
	if p.moved {
		p.start(p.end)
	}
}

// advance moves to the next prefix, or stays and returns false if there is none.
func (p *prefixes) advance() bool {
	for i := len(p.legs) - 1; i >= 0; i-- {
		l := &p.legs[i]
		forks := p.labels.entries[p.tree.stretchOf[l.bottom]].forks
		if int(l.tried) == len(forks) || forks[l.tried].to > l.bottom {
			continue
		}
		fork := forks[l.tried]
		l.tried++
		p.legs, p.text.size, p.moved = p.legs[:i+1], l.after, true
		if !p.textless {
			p.text.prepend(&p.tree.places, int(fork.to), int(l.bottom)+1)
			p.text.enterAt(fork.cost)
		}
		p.complete(p.labels.locate(fork.from))
		return true
	}
	return false
}

// complete adds the legs from bottom to the source that take no fork.
func (p *prefixes) complete(bottom place) {
	for {
		index := p.tree.stretchOf[bottom]
		p.legs = append(p.legs, leg{bottom: bottom, after: p.text.size})
		if !p.textless {
			p.text.prepend(&p.tree.places, int(p.tree.stretches[index].first), int(bottom)+1)
		}
		if index == 0 {
			return
		}
		bottom = p.tree.stretches[index].joint
	}
}
