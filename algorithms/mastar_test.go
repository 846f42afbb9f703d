package algorithms_test

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// These graphs are large enough for the queue to change its layout, and for a blind
// mA* to take its nodes in batches. A ring leads through all states, and so round and round.
func TestLargeSearches(t *testing.T) {
	t.Parallel()
	const states, k = 1500, 6
	r := rand.New(rand.NewPCG(5, 5))
	for i := range rounds(4) {
		most := []int64{2, 20, 5000, 1 << 28}[i%4]
		q := randomQuery(r, states, 2*states, int64(i%3), most)
		for s := range State(states) {
			q.edges = append(q.edges, edge{s, (s + 1) % states, 4 * most})
		}
		q.expectOf(t, searches, k, q.witness(t, k))

		// With the target out of reach, mA* really expands each state κ times.
		q.states, q.target, q.h = states+1, states, append(q.h, 0)
		for _, s := range searches {
			if s.name[0] != 'm' {
				continue
			}
			p := &spy{staged{q.problem(), most}, make([]int64, states)}
			if counted := statsOf(t, s.run, p, k).Expansions; counted != k*states || slices.Min(p.expanded) != k || slices.Max(p.expanded) != k {
				t.Errorf("%s, costs up to %d: %d expansions, of which a state has %d to %d", s.name, most, counted, slices.Min(p.expanded), slices.Max(p.expanded))
			}
		}
	}
}
