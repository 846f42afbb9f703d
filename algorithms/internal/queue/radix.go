package queue

import (
	"math/bits"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

const (
	digitBits = 6
	digits    = (63 + digitBits - 1) / digitBits
	base      = 1 << digitBits
)

// Radix is a radix heap: no key may be negative, or be pushed below that of the
// last [Radix.Pop]. Of equal keys the newest leaves first. T holds no pointers. The
// zero value is empty.
//
// It suits the costs of walks, which may be spread over any range, and of which
// most never leave. An item goes into the bucket of the highest digit in which
// its key differs from the last one popped, and moves at most once for each digit.
type Radix[T any] struct {
	last  int64
	least int64 // the least key, if there is one

	buckets  [digits * base]radixBucket // by the digit's position, then its value
	occupied [digits]uint64             // a bit per bucket
	used     uint16                     // a bit per word of occupied that is not 0

	// A bucket is a chain of chunks from the pool, of which chunk 0 is not used.
	pool  flat.Array[keyed[T]]
	below flat.Array[uint32] // per chunk, the top of its bucket without it, or the next free chunk
	free  uint32

	chain []uint32 // scratch
}

type radixBucket struct {
	least int64
	top   uint32 // the index in pool after the newest item, or 0
}

// Min returns the least key, or false if the queue is empty.
func (q *Radix[T]) Min() (int64, bool) { return q.least, q.used != 0 }

// Push adds an item in constant time.
func (q *Radix[T]) Push(key int64, item T) {
	if q.used == 0 || key < q.least {
		q.least = key
	}
	position := uint(bits.Len64(uint64(key^q.last)|1)-1) / digitBits
	value := uint(key>>(position*digitBits)) % base
	b := &q.buckets[position*base+value]
	top := b.top
	if top%chunk == 0 {
		if top == 0 {
			b.least = key
			q.occupied[position] |= 1 << value
			q.used |= 1 << position
		}
		top = q.addChunk(top)
	}
	q.pool.S[top] = keyed[T]{key, item}
	b.least, b.top = min(b.least, key), top+1
}

// Pop removes an item with the least key from a queue that is not empty.
func (q *Radix[T]) Pop() (int64, T) {
	q.last = q.least
	if q.used&1 == 0 {
		q.spread(q.first())
	}
	index := uint(q.last) % base
	b := &q.buckets[index]
	b.top--
	item := q.pool.S[b.top].item
	if c := b.top / chunk; b.top%chunk == 0 {
		b.top, q.below.S[c], q.free = q.below.S[c], q.free, c
		if b.top == 0 {
			q.vacate(index)
			if q.used != 0 {
				q.least = q.buckets[q.first()].least
			}
		}
	}
	return q.last, item
}

// Restart lets an empty queue take any key again.
func (q *Radix[T]) Restart() { q.last = 0 }

// Free releases the memory of a queue that is no longer needed.
func (q *Radix[T]) Free() {
	q.pool.Free()
	q.below.Free()
}

// first returns the bucket with the least keys.
func (q *Radix[T]) first() uint {
	position := bits.TrailingZeros16(q.used)
	return uint(position*base + bits.TrailingZeros64(q.occupied[position]))
}

func (q *Radix[T]) vacate(bucket uint) {
	position := bucket / base
	if q.occupied[position] &^= 1 << (bucket % base); q.occupied[position] == 0 {
		q.used &^= 1 << position
	}
}

// spread moves the items of the bucket that holds the key last to the buckets of
// lower digits, the oldest first.
func (q *Radix[T]) spread(bucket uint) {
	q.chain = q.chain[:0]
	for top := q.buckets[bucket].top; top != 0; top = q.below.S[(top-1)/chunk] {
		q.chain = append(q.chain, top)
	}
	q.buckets[bucket].top = 0
	q.vacate(bucket)
	for i := len(q.chain) - 1; i >= 0; i-- {
		top := q.chain[i]
		c := (top - 1) / chunk
		for j := c * chunk; j < top; j++ {
			q.Push(q.pool.S[j].key, q.pool.S[j].item)
		}
		q.below.S[c], q.free = q.free, c
	}
}

// addChunk puts an empty chunk on the chain with this top, and returns its first index.
func (q *Radix[T]) addChunk(top uint32) uint32 {
	c := q.free
	if c != 0 {
		q.free = q.below.S[c]
	} else {
		c = uint32(max(len(q.below.S), 1))
		q.below.Resize(int(c) + 1)
		q.pool.Resize((int(c) + 1) * chunk)
	}
	q.below.S[c] = top
	return c * chunk
}
