package queue

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRadixAgainstASortedList(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var q Radix[int]
	for _, spread := range []int64{1, 3, 100, 10_000, 1 << 30, math.MaxInt64} {
		var want []keyed[int] // the next to leave is first
		last := int64(0)
		for step := 0; step < 3000 || len(want) > 0; step++ {
			if least, ok := q.Min(); ok != (len(want) > 0) || ok && least != want[0].key {
				t.Fatalf("spread %d, step %d: Min is %d, %t with %d items", spread, step, least, ok, len(want))
			}
			if step < 3000 && (len(want) == 0 || r.IntN(3) > 0) {
				key := last + min(r.Int64N(spread)>>r.IntN(3), math.MaxInt64-last)
				q.Push(key, step)
				at := slices.IndexFunc(append(want, keyed[int]{key: key}), func(x keyed[int]) bool { return x.key >= key })
				want = slices.Insert(want, at, keyed[int]{key, step})
				continue
			}
			if key, item := q.Pop(); (keyed[int]{key, item}) != want[0] {
				t.Fatalf("spread %d, step %d: popped %d %d, want %v", spread, step, key, item, want[0])
			}
			last, want = want[0].key, want[1:]
		}
		q.Restart()
	}
}
