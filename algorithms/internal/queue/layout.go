package queue

import (
	"math/bits"
	"slices"
)

// layout says how many keys a bucket covers. An entry in a bucket has no field
// for its key: the part that the bucket does not tell is kept in the high bits of
// its Tie, which is then its rank within the bucket. The layout changes how fast
// entries leave, and never their order.
type layout struct {
	shift   uint8  // a bucket covers 1<<shift keys
	tieBits uint8  // how many bits of a rank are the tie; shift+tieBits ≤ 32
	tieMask uint32 // tieSpan − 1, which no Tie so far has passed
	tieSpan uint32 // 1<<tieBits
	keyMask int64  // 1<<shift − 1
}

func newLayout(shift uint8, largestTie uint32) layout {
	tieBits := uint8(bits.Len32(largestTie))
	shift = min(shift, 32-tieBits)
	return layout{shift, tieBits, 1<<tieBits - 1, 1 << tieBits, 1<<shift - 1}
}

// traffic counts the buckets that were opened since the last review, and their entries.
type traffic struct{ turns, entries int }

const (
	// reviewTurns is the number of buckets that are opened between two reviews.
	reviewTurns = 64
	// A review aims for between sparse and dense entries in a bucket. With fewer, it
	// costs too much to open; with more, to insert into while it is the current one.
	sparse, dense = 16, 128
	// crowded is the size at which the current bucket is split without waiting for a review.
	crowded = 1024
	// fewBuckets is the number in use below which they are not merged, since
	// too many new entries would then belong to the current one.
	fewBuckets = 48
)

// review widens or narrows the buckets to suit the traffic. It widens them only
// once enough entries have left to pay for moving those that remain.
func (q *Monotone[T]) review() {
	t, used := q.traffic, q.buckets+q.far.Len()
	shift := q.shift
	switch {
	case t.entries > dense*t.turns && shift > 0:
		shift--
	case t.entries < sparse*t.turns && used > fewBuckets && shift+q.tieBits < 32:
		if 8*t.entries < len(q.below.S)+q.far.Len() {
			return
		}
		shift += uint8(max(1, min(bits.Len(uint(sparse*t.turns/max(t.entries, 1))), bits.Len(uint(used/fewBuckets)))-1))
	}
	q.traffic = traffic{}
	if shift != q.shift {
		q.rearrange(shift, q.tieMask)
	}
}

// admit makes room in the ranks for a tie that is larger than any before.
func (q *Monotone[T]) admit(tie uint32) {
	if q.shift == 0 && q.tieMask > 0 {
		q.layout = newLayout(0, tie) // ranks are the ties themselves
		return
	}
	q.rearrange(q.shift, tie)
}

// rearrange takes all entries out of the buckets, and puts them back in a new layout.
func (q *Monotone[T]) rearrange(shift uint8, largestTie uint32) {
	var all []keyed[Entry[T]] // the newest first
	take := func(base int64, entries []Entry[T]) {
		for _, e := range slices.Backward(entries) {
			all = append(all, keyed[Entry[T]]{base + int64(uint64(e.Tie)>>q.tieBits), Entry[T]{e.Item, e.Tie & q.tieMask}})
		}
	}
	take(q.base, q.current.S)
	q.current.S, q.loose = q.current.S[:0], 0
	for base := q.base; q.rest != 0 || q.buckets > 0; {
		if q.rest == 0 {
			q.rest, base = q.takeBucket(base)
		}
		take(base, q.entries(q.takeChunk()))
	}

	q.layout = newLayout(shift, largestTie)
	q.base &^= q.keyMask
	q.setHorizon()
	for q.far.Len() > 0 && (q.far.Min()-q.base)>>q.shift < window {
		key, e := q.far.Pop()
		all = append(all, keyed[Entry[T]]{key, e})
	}
	for _, k := range slices.Backward(all) {
		q.place(k.key, k.item)
	}
}
