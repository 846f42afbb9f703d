// Package queue holds the priority queues that all searches share.
package queue

import (
	"math/bits"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

const (
	// window is the number of keys, from the current one on, that have a bucket.
	// It exceeds the cost of nearly every arc of a road graph.
	window = 1 << 14
	// chunk is the number of entries that a bucket grows by.
	chunk = 16
	// reach is how deep into the current entries a new one is put by hand.
	reach = 32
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
// The buckets form a wheel over the next few thousand keys, and a heap holds the
// rare keys beyond it. A bucket is a chain of chunks from one pool, so that it
// costs the same with one entry, as on roads, and with millions, as on puzzles.
type Monotone[T any] struct {
	key     int64
	current flat.Array[Entry[T]] // the entries with that key; the next to leave is last
	loose   int                  // how many at the end of current await sorting
	// ties is 0 while every Tie has been 0, as in a blind search. A bucket then
	// needs no ordering, and moves into current one chunk at a time.
	ties uint32

	tops     [window]uint32      // per bucket, the index in pool after its newest entry, or 0
	occupied [window / 64]uint64 // a bit per bucket
	buckets  int                 // the number of bits set

	pool  flat.Array[Entry[T]] // chunk 0 is not used
	below flat.Array[uint32]   // per chunk, the top of its bucket without it, or the next free chunk
	free  uint32

	far      Heap[Entry[T]]
	counts   []uint32   // scratch for ordering a bucket
	upcoming []Entry[T] // scratch for Upcoming
}

// Push adds an entry. The first Tie above 0 must not come with the current key
// while that has other entries. Push takes constant time, unless key is far
// ahead, or is the current one and has many entries with a smaller Tie.
func (q *Monotone[T]) Push(key int64, e Entry[T]) {
	q.ties |= e.Tie
	switch ahead := key - q.key; {
	case ahead == 0:
		q.insert(e)
	case ahead < window:
		bucket := uint(key) % window
		top := q.tops[bucket]
		if top%chunk == 0 {
			top = q.addChunk(bucket)
		}
		q.pool.S[top] = e
		q.tops[bucket] = top + 1
	default:
		q.far.Push(key, e)
	}
}

// Min returns the least key, or false if the queue is empty.
func (q *Monotone[T]) Min() (int64, bool) {
	ok := len(q.current.S) > 0 && q.loose == 0 || q.settle()
	return q.key, ok
}

// Top returns the entry that leaves next. Min must have returned true.
func (q *Monotone[T]) Top() Entry[T] { return q.current.S[len(q.current.S)-1] }

// Pop removes and returns [Monotone.Top].
func (q *Monotone[T]) Pop() Entry[T] {
	last := len(q.current.S) - 1
	e := q.current.S[last]
	q.current.S = q.current.S[:last]
	return e
}

// Free releases the memory of a queue that is no longer needed.
func (q *Monotone[T]) Free() {
	q.current.Free()
	q.pool.Free()
	q.below.Free()
}

func (q *Monotone[T]) insert(e Entry[T]) {
	i := len(q.current.S)
	q.current.Resize(i + 1)
	stack := q.current.S
	if q.loose > 0 || i > reach && stack[i-reach].Tie < e.Tie {
		stack[i] = e
		q.loose++
		return
	}
	for ; i > 0 && stack[i-1].Tie < e.Tie; i-- {
		stack[i] = stack[i-1]
	}
	stack[i] = e
}

// settle makes current the ordered entries of the least key, and reports whether there are any.
func (q *Monotone[T]) settle() bool {
	if len(q.current.S) == 0 && !q.turn() {
		return false
	}
	if q.loose > 0 {
		q.sortLoose()
	}
	return true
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
	q.below.S[c] = q.tops[bucket]
	if q.tops[bucket] == 0 {
		q.occupied[bucket/64] |= 1 << (bucket % 64)
		q.buckets++
	}
	return c * chunk
}

// turn moves on to the next key that has entries, and reports whether there is one.
func (q *Monotone[T]) turn() bool {
	switch {
	case q.buckets > 0:
		// Keys in the heap are all beyond the wheel.
		from := uint(q.key) % window
		word := from / 64
		set := q.occupied[word] &^ (1<<(from%64) - 1)
		for set == 0 {
			word = (word + 1) % (window / 64)
			set = q.occupied[word]
		}
		bucket := word*64 + uint(bits.TrailingZeros64(set))
		q.key += int64((bucket - from) % window)
		top := &q.tops[bucket%window]
		if *top = q.open(*top); *top == 0 {
			q.occupied[word] &^= 1 << (bucket % 64)
			q.buckets--
		}
	case q.far.Len() > 0:
		q.key = q.far.Min()
	default:
		return false
	}
	for q.far.Len() > 0 && q.far.Min()-q.key < window {
		q.Push(q.far.Pop())
	}
	return true
}
