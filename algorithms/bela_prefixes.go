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
	// text ends with the size states of the prefix. It is filled from the back,
	// so that a change near the source leaves the rest where it is.
	text trail
	size int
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
	p.legs, p.size = p.legs[:0], 0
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
		p.legs, p.size, p.moved = p.legs[:i+1], l.after, true
		if !p.textless {
			p.prepend(fork.to, l.bottom)
			p.text.into[p.text.len()-p.size] = fork.cost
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
		p.legs = append(p.legs, leg{bottom: bottom, after: p.size})
		if !p.textless {
			p.prepend(p.tree.stretches[index].first, bottom)
		}
		if index == 0 {
			return
		}
		bottom = p.tree.stretches[index].joint
	}
}

func (p *prefixes) prepend(top, bottom place) {
	size := p.size + int(bottom-top) + 1
	if old := p.text.len(); size > old {
		p.text.resize(2 * size)
		p.text.put(2*size-p.size, &p.text, old-p.size, old)
	}
	p.size = size
	p.text.put(p.text.len()-size, &p.tree.places, int(top), int(bottom)+1)
}

// write copies the prefix to the start of w.
func (p *prefixes) write(w *trail) {
	w.put(0, &p.text, p.text.len()-p.size, p.text.len())
}
