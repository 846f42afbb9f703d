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
