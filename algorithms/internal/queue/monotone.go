// Package queue holds the priority queues that all searches share, so that none is
// faster for having a better one. [Monotone] is OPEN, whose keys never fall below the
// last one that was taken. [Heap] takes its keys in any order.
package queue

import (
	"math"
	"math/bits"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

const (
	// window is the number of buckets in the wheel.
	window = 1 << 14
	// chunk is the number of entries that a bucket grows by.
	chunk = 32
)

// Entry is an item with its place among equal keys. T holds no pointers.
type Entry[T any] struct {
	Item T
	// Of equal keys the least Tie leaves first, and of equal ties the newest.
	Tie uint32
}

// Monotone is a bucket queue: no key may be pushed below that of the last [Monotone.Min].
// The zero value is empty.
//
// The buckets form a wheel, and a heap holds the rare keys beyond it. A bucket is
// a chain of chunks from one pool, and is sorted when its turn comes. It covers
// one key where many entries share each, as on maps and puzzles, and a range of
// keys where few do, as on roads; see [layout].
type Monotone[T any] struct {
	// Sift, if set, is shown the entries of a bucket before they are sorted. It moves
	// those that are still wanted to the front, in order, and returns their number.
	// It must go by their items alone.
	Sift func([]Entry[T]) int

	layout
	base    int64                // the least key of the current bucket
	current flat.Array[Entry[T]] // its entries; the next to leave is last
	loose   int                  // how many at the end of current await sorting

	rest    uint32 // the top of the part of the current bucket that is still in the pool, or 0
	horizon int64  // no key up to this one is beyond the wheel

	pool    flat.Array[Entry[T]] // chunk 0 is not used
	below   flat.Array[uint32]   // per chunk, the top of its bucket without it, or the next free chunk
	free    uint32
	buckets int // the number of bits set in occupied
	far     Heap[Entry[T]]

	traffic traffic
	spans   []span   // scratch for opening a bucket
	counts  []uint32 // scratch for sorting it

	occupied [window / 64]uint64 // a bit per bucket
	tops     [window]Bucket
}

// Push adds an entry. It takes constant time on average, unless key is far ahead,
// or is the current one and has many entries with a smaller tie.
func (q *Monotone[T]) Push(key int64, item T, tie uint32) { q.place(key, Entry[T]{item, tie}) }

// Min returns the least key, or false if the queue is empty.
func (q *Monotone[T]) Min() (int64, bool) {
	if !q.Ready() {
		return 0, false
	}
	return q.Key(), true
}

// Ready and [Monotone.Key] are the two results of Min, in calls small enough to be inlined.
func (q *Monotone[T]) Ready() bool { return len(q.current.S) > 0 && q.loose == 0 || q.settle() }

// Key returns the least key. Ready must have returned true.
func (q *Monotone[T]) Key() int64 {
	return q.base + int64(uint64(q.current.S[len(q.current.S)-1].Tie)>>(q.tieBits&63))
}

// Top returns the entry that leaves next. Min must have returned true.
func (q *Monotone[T]) Top() Entry[T] {
	e := q.current.S[len(q.current.S)-1]
	return Entry[T]{e.Item, e.Tie & q.tieMask}
}

// Pop removes and returns [Monotone.Top].
func (q *Monotone[T]) Pop() Entry[T] {
	last := len(q.current.S) - 1
	e := q.current.S[last]
	q.current.S = q.current.S[:last]
	return Entry[T]{e.Item, e.Tie & q.tieMask}
}

// Upcoming returns up to n of the entries that are next to leave, the first of them
// last. Each has its rank for a Tie. Min must have returned true.
func (q *Monotone[T]) Upcoming(n int) []Entry[T] {
	return q.current.S[max(len(q.current.S)-n, 0):]
}

// Free releases the memory of a queue that is no longer needed.
func (q *Monotone[T]) Free() {
	q.current.Free()
	q.pool.Free()
	q.below.Free()
}

// settle makes current the ordered entries of the least keys, and reports whether there are any.
func (q *Monotone[T]) settle() bool {
	for len(q.current.S) == 0 {
		if !q.turn() {
			return false
		}
	}
	if q.loose > 0 {
		q.sortLoose()
	}
	return true
}

// place puts an entry where its key belongs.
func (q *Monotone[T]) place(key int64, e Entry[T]) {
	if e.Tie > q.tieMask {
		q.admit(e.Tie)
	}
	if q.shift > 0 && len(q.current.S) > crowded {
		q.rearrange(q.shift/2, q.tieMask)
	}
	ranked := Entry[T]{e.Item, q.Rank(key, e.Tie)}
	switch ahead := (key - q.base) >> (q.shift & 63); {
	case ahead == 0:
		q.insert(ranked)
	case ahead < window:
		bucket := uint(key>>(q.shift&63)) % window
		top := uint32(q.tops[bucket])
		if top%chunk == 0 {
			top = q.addChunk(bucket)
		}
		q.pool.S[top] = ranked
		q.tops[bucket] = Bucket(top + 1)
	default:
		q.far.Push(key, e)
	}
}

// addChunk puts an empty chunk on a bucket and returns its first index.
func (q *Monotone[T]) addChunk(bucket uint) uint32 {
	c := q.free
	if c != 0 {
		q.free = q.below.S[c]
	} else {
		c = uint32(max(len(q.below.S), 1))
		q.below.Resize(int(c) + 1)
		q.pool.Resize((int(c) + 1) * chunk)
	}
	q.below.S[c] = uint32(q.tops[bucket])
	if q.tops[bucket] == 0 {
		q.occupied[bucket/64] |= 1 << (bucket % 64)
		q.buckets++
	}
	return c * chunk
}

// turn moves on to the next bucket that has entries, and reports whether there is one.
func (q *Monotone[T]) turn() bool {
	if q.rest != 0 {
		q.open()
		return true
	}
	if q.traffic.turns >= reviewTurns {
		if q.review(); len(q.current.S) > 0 {
			return true
		}
	}
	q.traffic.turns++
	switch {
	case q.buckets > 0:
		// Keys in the heap are all beyond the wheel.
		q.rest, q.base = q.takeBucket(q.base)
		q.open()
	case q.far.Len() > 0:
		q.base = q.far.Min() &^ q.keyMask
		q.traffic.entries++
	default:
		return false
	}
	q.setHorizon()
	for q.far.Len() > 0 && (q.far.Min()-q.base)>>(q.shift&63) < window {
		q.place(q.far.Pop())
	}
	return true
}

func (q *Monotone[T]) setHorizon() {
	q.horizon = q.base + min(window<<(q.shift&63)-1, math.MaxInt64-q.base)
}

// takeBucket takes the first occupied bucket from that of base on out of the wheel,
// and returns its top and its least key.
func (q *Monotone[T]) takeBucket(base int64) (top uint32, least int64) {
	from := uint(base>>(q.shift&63)) % window
	word := from / 64
	set := q.occupied[word] &^ (1<<(from%64) - 1)
	for set == 0 {
		word = (word + 1) % (window / 64)
		set = q.occupied[word]
	}
	bucket := word*64 + uint(bits.TrailingZeros64(set))
	top, q.tops[bucket%window] = uint32(q.tops[bucket%window]), 0
	q.occupied[word] &^= 1 << (bucket % 64)
	q.buckets--
	return top, base + int64((bucket-from)%window)<<(q.shift&63)
}
