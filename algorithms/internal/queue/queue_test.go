package queue

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// pushQuickly pushes as a search does.
func pushQuickly(q *Monotone[int], key int64, item int, tie uint32) {
	switch b, rank := q.Bucket(key), q.Rank(key, tie); {
	case key > q.Horizon() || tie > q.MaxTie():
		q.Push(key, item, tie)
	case b.HasRoom():
		q.Put(b, item, rank)
	case q.Leads(key, rank):
		q.PutFirst(item, rank)
	default:
		q.Push(key, item, tie)
	}
}

// The traffic changes from phase to phase, so that the layout does too.
func TestMonotoneAgainstSorting(t *testing.T) {
	type item struct {
		key int64
		Entry[int]
	}
	r := rand.New(rand.NewPCG(1, 1))
	widened, narrowed := 0, 0
	for trial := range 60 {
		var q Monotone[int]
		var model []item // the next to leave is last
		unwanted := func(item int) bool { return trial%4 == 0 && item%3 == 0 }
		q.Sift = func(entries []Entry[int]) int {
			return len(slices.DeleteFunc(entries, func(e Entry[int]) bool { return unwanted(e.Item) }))
		}
		now, pushed, ties, inWheel := []int64{0, 12345, math.MaxInt64 - 1<<56}[trial%3], 0, uint32(1), true
		for range 6 {
			ahead := []int64{1, 3, 1000, 5000, 3 * window, 1 << 50}[r.IntN(4+trial%2*2)]
			ties = []uint32{ties, ties, ties, 5, 1 << 20, math.MaxUint32}[r.IntN(6)]
			for step := range 3000 {
				shift := q.shift
				if len(model) == 0 || r.IntN(3000) > step {
					pushed++
					it := item{now + r.Int64N(ahead), Entry[int]{pushed, r.Uint32N(ties)}}
					pushQuickly(&q, it.key, it.Item, it.Tie)
					at, _ := slices.BinarySearchFunc(model, it, func(a, b item) int {
						return cmp.Or(cmp.Compare(b.key, a.key), cmp.Compare(b.Tie, a.Tie), cmp.Compare(a.Item, b.Item))
					})
					if !unwanted(it.Item) {
						model = slices.Insert(model, at, it)
					}
					inWheel = inWheel && q.far.Len() == 0
				} else {
					var ok bool
					for now, ok = q.Min(); ok && unwanted(q.Top().Item); now, ok = q.Min() {
						q.Pop()
					}
					want, upcoming := model[len(model)-1], q.Upcoming(1)[0].Item
					// The heap beyond the wheel does not keep the order of arrival.
					if e := q.Pop(); now != want.key || e.Tie != want.Tie || inWheel && e != want.Entry || e.Item != upcoming {
						t.Fatalf("trial %d: popped %d %v after %d was upcoming, want %v", trial, now, e, upcoming, want)
					}
					model = model[:len(model)-1]
				}
				if q.shift > shift {
					widened++
				} else if q.shift < shift {
					narrowed++
				}
			}
		}
		for range model {
			for q.Ready() && unwanted(q.Pop().Item) {
			}
		}
		for q.Ready() {
			if e := q.Pop(); !unwanted(e.Item) {
				t.Fatalf("trial %d: %v is left over", trial, e)
			}
		}
		q.Free()
	}
	if widened < 20 || narrowed < 20 {
		t.Errorf("the buckets were widened %d times and narrowed %d times", widened, narrowed)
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
