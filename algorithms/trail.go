package algorithms

import "slices"

// trail is a sequence of states, each with the cost of the step into it.
type trail struct {
	states []State
	into   []int64
}

func (t *trail) len() int { return len(t.states) }

// resize sets the length, keeping the content up to it.
func (t *trail) resize(n int) {
	if more := n - t.len(); n > cap(t.states) || n > cap(t.into) {
		t.states, t.into = slices.Grow(t.states, more), slices.Grow(t.into, more)
	}
	t.states, t.into = t.states[:n], t.into[:n]
}

// put copies the elements [low, high) of from to the position at.
func (t *trail) put(at int, from *trail, low, high int) {
	copy(t.states[at:], from.states[low:high])
	copy(t.into[at:], from.into[low:high])
}

// backTrail is a trail that is filled from its end, so that a change near its
// start leaves the rest where it is. Lowering size drops states from the start.
type backTrail struct {
	room trail // whose last size states are in use
	size int
}

// prepend puts the elements [low, high) of from at the start.
func (t *backTrail) prepend(from *trail, low, high int) {
	size := t.size + high - low
	if old := t.room.len(); size > old {
		t.room.resize(2 * size)
		t.room.put(2*size-t.size, &t.room, old-t.size, old)
	}
	t.size = size
	t.room.put(t.room.len()-size, from, low, high)
}

// enterAt sets the cost of the step into the first state.
func (t *backTrail) enterAt(cost int64) { t.room.into[t.room.len()-t.size] = cost }

// write copies the trail to the position at of w.
func (t *backTrail) write(w *trail, at int) {
	w.put(at, &t.room, t.room.len()-t.size, t.room.len())
}
