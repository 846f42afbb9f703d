package queue

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/kspbench/kspbench/algorithms/internal/prefetch"
)

const (
	// reach is how far back among the entries of one key a new one is inserted at once,
	// without a sort.
	reach = 32
	// helping is the number of chunks that are taken from a bucket at a time, if they
	// need no sorting.
	helping = 4
)

// span is a stretch of the pool.
type span struct{ start, end uint32 }

func (q *Monotone[T]) entries(s span) []Entry[T] { return q.pool.S[s.start:s.end] }

// takeChunk takes the newest chunk off q.rest and frees it. Its entries stay as
// they are until the next chunk is added.
func (q *Monotone[T]) takeChunk() span {
	c := (q.rest - 1) / chunk
	taken := span{c * chunk, q.rest}
	q.rest, q.below.S[c], q.free = q.below.S[c], q.free, c
	return taken
}

// open moves q.rest into current, in order of rank. While all ranks are 0, as in
// a blind search of a map, it moves only the newest chunks.
func (q *Monotone[T]) open() {
	spans, size, ranked := q.spans[:0], 0, !q.Level()
	for q.rest != 0 && (ranked || len(spans) < helping) {
		s := q.takeChunk()
		q.traffic.entries += int(s.end - s.start)
		if ranked && q.Sift != nil {
			s.end = s.start + uint32(q.Sift(q.entries(s)))
		}
		spans, size = append(spans, s), size+int(s.end-s.start)
	}
	q.spans = spans
	q.current.Resize(size)

	switch {
	case !ranked:
		q.gather()
		q.fetchRest()
	case size < 8:
		q.gather()
		q.finishSort()
	case q.shift > 0:
		// The ranks spread evenly over all that the layout has.
		width := int(q.shift + q.tieBits)
		drop := max(width-bits.Len(uint(2*size)), 0)
		q.countingSort(0, uint32(1<<width-1), uint(drop))
		q.finishSort()
	default:
		q.sortTies()
	}
}

// fetchRest starts to load the next helping of a bucket, which has often left the caches.
func (q *Monotone[T]) fetchRest() {
	for top, n := q.rest, 0; top != 0 && n < helping; n++ {
		c := (top - 1) / chunk
		prefetch.Range(unsafe.Pointer(&q.pool.S[c*chunk]), chunk*unsafe.Sizeof(q.pool.S[0]))
		top = q.below.S[c]
	}
}

// gather copies the spans to current, the oldest first.
func (q *Monotone[T]) gather() {
	end := len(q.current.S)
	for _, s := range q.spans {
		end -= int(s.end - s.start)
		copy(q.current.S[end:], q.entries(s))
	}
}

// sortTies fills current from the spans of a bucket that has one key.
func (q *Monotone[T]) sortTies() {
	low, high := uint32(math.MaxUint32), uint32(0)
	for _, s := range q.spans {
		for _, e := range q.entries(s) {
			low, high = min(low, e.Tie), max(high, e.Tie)
		}
	}
	if low == high {
		q.gather()
		return
	}
	drop := max(bits.Len32(high-low)-min(bits.Len(8*uint(len(q.current.S))), 20), 0)
	if q.countingSort(low, high, uint(drop)); drop > 0 {
		q.finishSort()
	}
}

// countingSort fills current from the spans, whose ranks lie between low and high.
// It orders them by their distance from high, without so many of its lowest bits.
func (q *Monotone[T]) countingSort(low, high uint32, drop uint) {
	q.counts = append(q.counts[:0], make([]uint32, (high-low)>>drop+1)...)
	ends := q.counts
	for _, s := range q.spans {
		count(ends, q.entries(s), high, drop)
	}
	var sum uint32
	for i, n := range ends {
		sum += n
		ends[i] = sum
	}
	for _, s := range q.spans {
		scatter(q.current.S, ends, q.entries(s), high, drop)
	}
}

func count[T any](counts []uint32, entries []Entry[T], high uint32, drop uint) {
	for i := range entries {
		counts[(high-entries[i].Tie)>>(drop&31)]++
	}
}

func scatter[T any](sorted []Entry[T], ends []uint32, entries []Entry[T], high uint32, drop uint) {
	for i := len(entries) - 1; i >= 0; i-- {
		end := &ends[(high-entries[i].Tie)>>(drop&31)]
		at := *end - 1
		sorted[at], *end = entries[i], at
	}
}

// finishSort sorts current by insertion. If that takes too many moves, it leaves
// the entries loose.
func (q *Monotone[T]) finishSort() {
	stack := q.current.S
	budget := 8*len(stack) + 64
	for i := 1; i < len(stack); i++ {
		if stack[i-1].Tie >= stack[i].Tie {
			continue
		}
		e, j := stack[i], i
		for ; j > 0 && stack[j-1].Tie < e.Tie; j-- {
			stack[j] = stack[j-1]
		}
		stack[j] = e
		if budget -= i - j; budget < 0 {
			q.loose = len(stack)
			return
		}
	}
}

// insert adds an entry to current.
func (q *Monotone[T]) insert(e Entry[T]) {
	i := len(q.current.S)
	q.current.Resize(i + 1)
	stack := q.current.S
	if q.loose > 0 || q.shift == 0 && i > reach && stack[i-reach].Tie < e.Tie {
		stack[i] = e
		q.loose++
		return
	}
	for ; i > 0 && stack[i-1].Tie < e.Tie; i-- {
		stack[i] = stack[i-1]
	}
	stack[i] = e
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
