package queue

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// open moves the bucket with this top into current, in order of Tie, and frees
// its chunks. It returns the top of what it has left in the bucket, or 0.
func (q *Monotone[T]) open(top uint32) (rest uint32) {
	newest := (top - 1) / chunk
	switch entries := q.pool.S[newest*chunk : top]; {
	case q.ties == 0:
		q.current.Resize(len(entries))
		copy(q.current.S, entries)
		rest = q.below.S[newest]
	case q.below.S[newest] == 0:
		for _, e := range entries {
			q.insert(e)
		}
	default:
		q.openLarge(top)
	}
	oldest := newest
	for q.below.S[oldest] != rest {
		next := (q.below.S[oldest] - 1) / chunk
		q.below.S[oldest], oldest = next, next
	}
	q.below.S[oldest], q.free = q.free, newest
	return rest
}

// openLarge fills current from a bucket of several chunks.
func (q *Monotone[T]) openLarge(top uint32) {
	size, low, high := 0, uint32(math.MaxUint32), uint32(0)
	for entries := range q.chunks(top) {
		for _, e := range entries {
			low, high = min(low, e.Tie), max(high, e.Tie)
		}
		size += len(entries)
	}
	q.current.Resize(size)

	if spread := int64(high - low); spread > 0 && spread < min(64*int64(size), 1<<20) {
		q.countingSort(top, low, high)
		return
	}
	for entries := range q.chunks(top) {
		size -= len(entries)
		copy(q.current.S[size:], entries)
	}
	if low != high {
		q.loose = len(q.current.S)
	}
}

// sortLoose sorts the loose entries, and with them only those that they must pass.
func (q *Monotone[T]) sortLoose() {
	descending := func(a, b Entry[T]) int { return cmp.Compare(b.Tie, a.Tie) }
	stack := q.current.S
	from := len(stack) - q.loose
	for deepest := slices.MinFunc(stack[from:], descending); from > 0 && stack[from-1].Tie < deepest.Tie; {
		from--
	}
	slices.SortStableFunc(stack[from:], descending)
	q.loose = 0
}

// countingSort fills current from a bucket whose ties lie between low and high.
func (q *Monotone[T]) countingSort(top, low, high uint32) {
	q.counts = append(q.counts[:0], make([]uint32, high-low+1)...)
	ends := q.counts
	for entries := range q.chunks(top) {
		for _, e := range entries {
			ends[high-e.Tie]++
		}
	}
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	sorted := q.current.S
	for entries := range q.chunks(top) {
		for _, e := range slices.Backward(entries) {
			ends[high-e.Tie]--
			sorted[ends[high-e.Tie]] = e
		}
	}
}

// chunks lists the chunks of a bucket from the newest to the oldest.
func (q *Monotone[T]) chunks(top uint32) iter.Seq[[]Entry[T]] {
	return func(yield func([]Entry[T]) bool) {
		for t := top; t != 0; {
			c := (t - 1) / chunk
			if !yield(q.pool.S[c*chunk : t]) {
				return
			}
			t = q.below.S[c]
		}
	}
}
