package queue

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMonotoneAgainstSorting(t *testing.T) {
	type item struct {
		key int64
		Entry[int]
	}
	r := rand.New(rand.NewPCG(1, 1))
	for _, ahead := range []int64{1, 3, 1000, 3 * window, 1 << 50} {
		for _, ties := range []uint32{1, 5, 1 << 31} {
			var q Monotone[int]
			var model []item
			now, pushed := int64(0), 0
			for range 30 {
				for range r.IntN(400) {
					pushed++
					it := item{now + r.Int64N(ahead), Entry[int]{pushed, r.Uint32N(ties)}}
					q.Push(it.key, it.Entry)
					model = append(model, it)
				}
				slices.SortFunc(model, func(a, b item) int {
					return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.Tie, b.Tie), cmp.Compare(b.Item, a.Item))
				})
				for range r.IntN(len(model) + 1) {
					var ok bool
					now, ok = q.Min()
					// The heap beyond the wheel does not keep the order of arrival.
					if e := q.Pop(); !ok || now != model[0].key || e.Tie != model[0].Tie || ahead < window && e != model[0].Entry {
						t.Fatalf("ahead %d, ties %d: popped %d %v, want %v", ahead, ties, now, e, model[0])
					}
					model = model[1:]
				}
				if len(model) == 0 {
					if _, ok := q.Min(); ok {
						t.Fatal("an empty queue has a least key")
					}
				}
			}
			q.Free()
		}
	}
}

func TestUpcomingAreTheNextToLeave(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, spread := range []int64{1, 40, window} {
		var q Monotone[int]
		start := 5*window - r.Int64N(100) // so that the keys go round the wheel
		q.key = start
		const total = 500
		for i := range total {
			q.Push(start+r.Int64N(spread), Entry[int]{Item: i})
		}
		for left := total; left > 0; {
			q.Min()
			upcoming := slices.Clone(q.Upcoming(20))
			if len(upcoming) < min(20, left) || len(upcoming) > min(20+chunk, left) {
				t.Fatalf("spread %d: %d upcoming entries of %d", spread, len(upcoming), left)
			}
			for range upcoming {
				q.Min()
				if e := q.Pop(); !slices.Contains(upcoming, e) {
					t.Fatalf("spread %d: %v left, which is not among %v", spread, e, upcoming)
				}
				left--
			}
		}
	}
}

func TestHeapPopsInOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		var h Heap[int64]
		keys := make([]int64, 1+r.IntN(100))
		for i := range keys {
			keys[i] = r.Int64N(30)
			h.Push(keys[i], -keys[i])
		}
		slices.Sort(keys)
		for _, want := range keys {
			if key, item := h.Pop(); key != want || item != -want {
				t.Fatalf("popped %d %d, want %d", key, item, want)
			}
		}
	}
}
