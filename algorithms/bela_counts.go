package algorithms

import (
	"math"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

// suffixCounts counts the suffixes of an exit without listing them, for a search
// that wants only costs. Listing one takes a step for each of its hops, and round
// a cycle the κ-th suffix has κ of them.
type suffixCounts struct {
	labels  *labels
	known   flat.Array[suffixCount] // by index in the labels' exits
	calls   int64
	pending []uint32 // scratch
}

// suffixCount is the number of suffixes that start with one exit. Each was part
// of a walk that has been emitted, so the number cannot overflow.
type suffixCount struct {
	n int64
	// lastCall is the last call of [suffixCounts.of] for which n holds.
	lastCall int64
}

// of returns the number of suffixes of a centroid.
func (c *suffixCounts) of(z centroid) int64 {
	c.calls++
	c.known.Resize(len(c.labels.exits.S))
	for {
		if n, ok := c.sum(z.exit); ok {
			return n
		}
		for len(c.pending) > 0 {
			top := len(c.pending) - 1
			i := c.pending[top]
			if c.known.S[i].lastCall >= c.calls {
				c.pending = c.pending[:top]
				continue
			}
			out := c.labels.exits.S[i].exit
			if n, ok := c.sum(out); ok {
				// Only the spans of the level being drawn can gain further exits.
				c.known.S[i] = suffixCount{n, math.MaxInt64}
				if out.span != atTarget && c.labels.spans.S[out.span].level == z.cost {
					c.known.S[i].lastCall = c.calls
				}
				c.pending = c.pending[:top]
			}
		}
	}
}

// sum adds up the counts of the exits that can follow in. If some are not known,
// it adds those to pending and returns false.
func (c *suffixCounts) sum(in exit) (n int64, ok bool) {
	if in.span == atTarget {
		return 1, true
	}
	ok = true
	exits := c.labels.exits.S
	for i := c.labels.spans.S[in.span].newestExit; i != none; i = exits[i].older {
		if exits[i].at < in.to {
			continue
		}
		if count := c.known.S[i]; count.lastCall >= c.calls {
			n += count.n
		} else {
			c.pending, ok = append(c.pending, i), false
		}
	}
	return n, ok
}
