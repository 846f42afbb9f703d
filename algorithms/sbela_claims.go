package algorithms

// claims is a stack of the parts of stretches that the path in hand runs through.
// With it, a part is tested for a repeated state in a few steps, however long it is.
type claims struct {
	tree   *tree
	stack  []claim
	newest []uint32 // by stretch: the index of its last claim, or none
}

// claim holds the places from low up to, but not including, end.
type claim struct {
	low, end place
	stretch  uint32
	older    uint32 // the stretch's claim before this one, or none
}

// push adds an empty claim in the stretch of p, and returns its index.
func (c *claims) push(p place) uint32 {
	stretch, i := c.stretchOf(p), uint32(len(c.stack))
	c.stack = append(c.stack, claim{none, 0, stretch, c.newest[stretch]})
	c.newest[stretch] = i
	return i
}

// set makes a claim hold the places from low to high.
func (c *claims) set(i uint32, low, high place) { c.stack[i].low, c.stack[i].end = low, high+1 }

// waive makes a claim empty.
func (c *claims) waive(i uint32) { c.stack[i].low, c.stack[i].end = none, 0 }

func (c *claims) pop() {
	top := c.stack[len(c.stack)-1]
	c.stack, c.newest[top.stretch] = c.stack[:len(c.stack)-1], top.older
}

func (c *claims) stretchOf(p place) uint32 {
	for len(c.newest) < len(c.tree.stretches) {
		c.newest = append(c.newest, none)
	}
	return c.tree.stretchOf[p]
}

// freeUntil returns the first claimed place of the stretch from p on, or none. If
// p is claimed, the result is at most p.
func (c *claims) freeUntil(p place) place {
	end := place(none)
	for i := c.newest[c.stretchOf(p)]; i != none; i = c.stack[i].older {
		if k := &c.stack[i]; k.end > p {
			end = min(end, k.low)
		}
	}
	return end
}

// freeFrom returns the first of the free places of the stretch that lead up to p,
// and the claim that bounds them, or none. If p is claimed, the result is above p.
func (c *claims) freeFrom(p place) (low place, by uint32) {
	stretch := c.stretchOf(p)
	low, by = c.tree.stretches[stretch].first, none
	for i := c.newest[stretch]; i != none; i = c.stack[i].older {
		if k := &c.stack[i]; k.low <= p && k.end > low {
			low, by = k.end, i
		}
	}
	return low, by
}
