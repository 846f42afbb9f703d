package check

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
)

func TestLooplessRefusesARepeatedState(t *testing.T) {
	g := graph{{0, 1, 1}: 1, {1, 0, 1}: 1, {1, 1, 0}: 1, {1, 2, 1}: 1}
	for want, w := range map[string]algorithms.Walk{
		`path 2 is not loopless: step 2 comes back to "b"`: walk(2, 0, 1, 1, 0, 1, 1, 2),
		`path 2 is not loopless: step 2 comes back to "a"`: walk(4, 0, 1, 1, 1, 0, 1, 1, 1, 2),
	} {
		for _, loopless := range []bool{false, true} {
			c := New(g, 2)
			c.Loopless = loopless
			if err := c.Add(walk(2, 0, 1, 1, 1, 2)); err != nil {
				t.Fatal(err)
			}
			if err := c.Add(w); (err != nil) != loopless || loopless && err.Error() != want {
				t.Errorf("loopless %t: %v, want %s", loopless, err, want)
			}
		}
	}
}

// One checker sees paths that outgrow its table, and its count of them wraps round.
func TestLooplessOnLongPaths(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	c := New(sample, 1)
	for round := range 200 {
		var states []algorithms.State
		for _, s := range r.Perm(2 + r.IntN(50*round+1)) {
			states = append(states, algorithms.State(s)*7919)
		}
		if round%50 == 49 {
			c.visits.era = 1<<32 - 1
		}
		if err := c.checkLoopless(states); err != nil {
			t.Fatalf("%d different states: %v", len(states), err)
		}
		states = slices.Insert(states, r.IntN(len(states)+1), states[r.IntN(len(states))])
		if err := c.checkLoopless(states); err == nil || !strings.Contains(err.Error(), "not loopless") {
			t.Fatalf("%d states with one twice: %v", len(states), err)
		}
	}
}
