package landmarks

import (
	"math/bits"

	"github.com/kspbench/kspbench/algorithms"
)

type entry struct {
	key   int64
	state algorithms.State
}

// radixHeap is a priority queue in which no key may be pushed below the last one
// popped. An entry lies in the bucket of the highest bit in which its key differs
// from that one, so it moves only downwards, whatever the range of the costs.
type radixHeap struct {
	last     int64
	buckets  [64][]entry
	occupied uint64 // a bit per bucket
}

func (h *radixHeap) push(e entry) {
	b := bits.Len64(uint64(e.key^h.last)) & 63
	h.buckets[b] = append(h.buckets[b], e)
	h.occupied |= 1 << b
}

// pop returns an entry with the least key. Once it has returned false, the heap
// takes keys from 0 again.
func (h *radixHeap) pop() (entry, bool) {
	if h.occupied == 0 {
		h.last = 0
		return entry{}, false
	}
	if b := bits.TrailingZeros64(h.occupied) & 63; b > 0 {
		entries := h.buckets[b]
		h.buckets[b], h.last = entries[:0], entries[0].key
		h.occupied &^= 1 << b
		if len(entries) == 1 {
			return entries[0], true
		}
		for _, e := range entries {
			h.last = min(h.last, e.key)
		}
		for _, e := range entries {
			h.push(e)
		}
	}
	n := len(h.buckets[0]) - 1
	e := h.buckets[0][n]
	if h.buckets[0] = h.buckets[0][:n]; n == 0 {
		h.occupied &^= 1
	}
	return e, true
}
