package queue

import "math/bits"

// Upcoming returns at least n of the entries that are next to leave, if the wheel
// has so many, in a reused buffer and in no particular order. Of a bucket that is
// too large, it takes the newest entries. Min must have returned true.
func (q *Monotone[T]) Upcoming(n int) []Entry[T] {
	found := append(q.upcoming[:0], q.current.S[max(len(q.current.S)-n, 0):]...)
	word := uint(q.key) % window / 64
	set := q.occupied[word] &^ (1<<(uint(q.key)%64) - 1)
	for left := q.buckets; left > 0 && len(found) < n; left, set = left-1, set&(set-1) {
		for set == 0 {
			word = (word + 1) % (window / 64)
			set = q.occupied[word]
		}
		for entries := range q.chunks(q.tops[(word*64+uint(bits.TrailingZeros64(set)))%window]) {
			for _, e := range entries { //nolint:staticcheck // Most chunks hold one entry, too few to pay for a call of memmove.
				found = append(found, e)
			}
			if len(found) >= n {
				break
			}
		}
	}
	q.upcoming = found
	return found
}
