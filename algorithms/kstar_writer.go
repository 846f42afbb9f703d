package algorithms

// walkWriter spells out the choices of K*.
//
// A walk whose first sidetrack has no delay ties with the walk that it came from, so
// it is found soon after that one and differs little from the last of its sort. For
// these the writer keeps the text of a prefix, which is the branch of the tree up to
// the first sidetrack, and of a suffix, and rewrites only what is not shared. Other
// walks share too little to pay for the second copy, and are assembled in place.
type walkWriter struct {
	tree *tree

	prefix trail
	// bottoms has the last place of the prefix in each stretch, from the source on.
	bottoms []place

	suffix backTrail
	// links has the choices whose sidetracks the suffix takes, from the target back.
	links []link

	pending []uint32 // scratch
}

type link struct {
	choice uint32
	size   int // of the suffix from the head of the choice's sidetrack on
}

// forget is called before the indices of the choices are used again.
func (w *walkWriter) forget() { w.links = w.links[:0] }

// write puts the walk of the last choice in walk.
func (w *walkWriter) write(walk *trail, choices []choice, sidetracks []sidetrack) {
	last := len(choices) - 1
	if last == 0 || sidetracks[choices[last].sidetrack].delay > 0 {
		w.assemble(walk, choices, sidetracks)
		return
	}
	w.movePrefix(choices[last].tail)
	w.moveSuffix(uint32(last), choices, sidetracks)
	walk.resize(w.prefix.len() + w.suffix.size)
	walk.put(0, &w.prefix, 0, w.prefix.len())
	w.suffix.write(walk, w.prefix.len())
}

// assemble writes the walk of the last choice from the tree alone.
func (w *walkWriter) assemble(walk *trail, choices []choice, sidetracks []sidetrack) {
	walk.resize(0)
	top, into := place(0), int64(0) // the source has the first place
	for index := uint32(len(choices) - 1); ; {
		c := &choices[index]
		w.tree.appendBranch(walk, top, c.tail, into)
		if index == 0 {
			return
		}
		s := &sidetracks[c.sidetrack]
		top, into, index = s.to, s.cost, c.rest
	}
}

// movePrefix makes the prefix the branch from the source to tail. Places rise
// along a branch, so it is compared with the old one as sorted lists are merged.
func (w *walkWriter) movePrefix(tail place) {
	t, kept := w.tree, len(w.bottoms)
	w.prefix.resize(int(t.depth(tail)) + 1)
	w.pending = w.pending[:0]
	for bottom := tail; ; {
		s := &t.stretches[t.stretchOf[bottom]]
		for kept > 0 && w.bottoms[kept-1] > s.last {
			kept--
		}
		top, shared := s.first, kept > 0 && w.bottoms[kept-1] >= s.first
		if shared {
			kept--
			top = w.bottoms[kept] + 1
		}
		if top <= bottom {
			w.prefix.put(int(s.depth+top-s.first), &t.places, int(top), int(bottom)+1)
		}
		w.pending = append(w.pending, bottom)
		if shared || s.first == 0 {
			break
		}
		bottom = s.joint
	}
	w.bottoms = w.bottoms[:kept]
	for i := len(w.pending) - 1; i >= 0; i-- {
		w.bottoms = append(w.bottoms, w.pending[i])
	}
}

// moveSuffix makes the suffix that of a choice. A choice is newer than its rest,
// so the two chains are again merged.
func (w *walkWriter) moveSuffix(index uint32, choices []choice, sidetracks []sidetrack) {
	kept := len(w.links)
	w.pending = w.pending[:0]
	for ; ; index = choices[index].rest {
		for kept > 0 && w.links[kept-1].choice > index {
			kept--
		}
		if index == 0 || kept > 0 && w.links[kept-1].choice == index {
			break
		}
		w.pending = append(w.pending, index)
	}
	w.links, w.suffix.size = w.links[:kept], 0
	if kept > 0 {
		w.suffix.size = w.links[kept-1].size
	}
	for i := len(w.pending) - 1; i >= 0; i-- {
		c := &choices[w.pending[i]]
		s := &sidetracks[c.sidetrack]
		w.tree.prependBranch(&w.suffix, s.to, choices[c.rest].tail)
		w.suffix.enterAt(s.cost)
		w.links = append(w.links, link{w.pending[i], w.suffix.size})
	}
}
