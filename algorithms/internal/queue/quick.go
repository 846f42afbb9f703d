package queue

// The methods here are the common cases of pushing and popping, in pieces that are
// small enough to be inlined. A search's loop over arcs then calls nothing, and keeps
// its variables in registers. It leaves any other case to [Monotone.Push], which
// may change the limits and the ranks.

// Horizon returns the largest key that the methods below may be given.
func (q *Monotone[T]) Horizon() int64 { return q.horizon }

// MaxTie returns the largest tie that the methods below may be given.
func (q *Monotone[T]) MaxTie() uint32 { return q.tieMask }

// Rank returns the place of an entry within its bucket.
func (q *Monotone[T]) Rank(key int64, tie uint32) uint32 {
	return uint32(key&q.keyMask)*q.tieSpan | tie
}

// Bucket is the index in the pool after a bucket's newest entry, or 0 if it has none.
type Bucket uint32

// HasRoom reports whether the bucket's newest chunk has room. That of the current keys never has.
func (b Bucket) HasRoom() bool { return b%chunk != 0 }

// Bucket returns the bucket of a key.
func (q *Monotone[T]) Bucket(key int64) *Bucket { return &q.tops[key>>(q.shift&63)&(window-1)] }

// Put pushes an entry into its bucket, which has room.
func (q *Monotone[T]) Put(b *Bucket, item T, rank uint32) {
	at := *b
	*b = at + 1
	q.pool.S[at] = Entry[T]{item, rank}
}

// Leads reports whether an entry would be the next to leave, and there is room for it.
func (q *Monotone[T]) Leads(key int64, rank uint32) bool {
	n := len(q.current.S)
	return key <= q.base|q.keyMask && q.loose == 0 && n < cap(q.current.S) && (n == 0 || q.current.S[n-1].Tie >= rank)
}

// PutFirst pushes an entry that leads.
func (q *Monotone[T]) PutFirst(item T, rank uint32) {
	n := len(q.current.S)
	q.current.S = q.current.S[:n+1]
	q.current.S[n] = Entry[T]{item, rank}
}

// Level reports whether every tie is 0 and each bucket has one key. Every rank is then 0, and
// all that [Monotone.Upcoming] returns has the least key. Pushing with a tie of 0 keeps it so.
func (q *Monotone[T]) Level() bool { return q.shift|q.tieBits == 0 }

// LevelBucket is [Monotone.Bucket] for a level queue.
func (q *Monotone[T]) LevelBucket(key int64) *Bucket { return &q.tops[key&(window-1)] }

// Drop pops n entries, which [Monotone.Upcoming] has returned.
func (q *Monotone[T]) Drop(n int) { q.current.S = q.current.S[:len(q.current.S)-n] }
