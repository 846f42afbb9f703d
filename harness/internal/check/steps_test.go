package check

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
)

// ladder has rungs of two states, 2i and 2i+1, and leads from 0 to the first state
// of its last rung, and from there back to 0. Arcs join each state to both of the next
// rung at a cost of 1 or 2, and the one from 6 to 9 at a cost of 2 is double.
type ladder struct {
	rungs int
	asked *int
}

func (ladder) Source() algorithms.State         { return 0 }
func (l ladder) Target() algorithms.State       { return algorithms.State(2 * l.rungs) }
func (ladder) Format(s algorithms.State) string { return fmt.Sprint(s) }

func (l ladder) CountArcs(from, to algorithms.State, cost int64) int {
	*l.asked++
	switch {
	case from == 6 && to == 9 && cost == 2:
		return 2
	case from == l.Target() && to == 0 && cost == 0, to/2 == from/2+1 && to <= l.Target() && (cost == 1 || cost == 2):
		return 1
	}
	return 0
}

// straight is the walk along the even states, with every other step at a cost of 2.
func (l ladder) straight() (w algorithms.Walk) {
	for i := range l.rungs {
		w.States, w.Steps, w.Cost = append(w.States, algorithms.State(2*i)), append(w.Steps, int64(1+i%2)), w.Cost+int64(1+i%2)
	}
	w.States = append(w.States, l.Target())
	return w
}

// plainCheck takes each step to the graph, and names the first that is wrong.
func plainCheck(g Graph, w algorithms.Walk) (copies int64, fault string) {
	copies, sum := 1, int64(0)
	for i, cost := range w.Steps {
		count := g.CountArcs(w.States[i], w.States[i+1], cost)
		if w.States[i] == g.Target() {
			return 0, fmt.Sprint("through the target at step ", i+1)
		} else if count == 0 {
			return 0, fmt.Sprintf("no arc at step %d:", i+1)
		}
		copies, sum = copies*int64(count), sum+cost
	}
	if sum != w.Cost {
		return 0, fmt.Sprint("add up to ", sum)
	}
	return copies, ""
}

func TestTheLogVouchesForNothingElse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, rungs := range []int{20, 300, 9000} {
		var asked, plainly int
		g := ladder{rungs, &asked}
		c, w := New(g, 1<<30), g.straight()
		walks, resets := 3_000_000/(rungs+100), 0
		for range walks {
			// The walks drift, so that the log fills up and starts again.
			for range random.IntN(2 + rungs/100) {
				at := 1 + random.IntN(rungs-1)
				w.States[at] ^= 1
				w.Steps[at], w.Steps[at-1] = w.Steps[at-1], w.Steps[at]
			}
			tried, at := w.Clone(), random.IntN(rungs)
			switch random.IntN(10) {
			case 0:
				tried.States[at] += 2
			case 1:
				tried.Steps[at], tried.Cost = tried.Steps[at]+2, tried.Cost+2
			case 2:
				tried.Steps[at] ^= 3 // a real arc, but the sum is off
			case 3:
				// This is how two walks lie in the log.
				tried = algorithms.Walk{Cost: 2 * w.Cost, States: slices.Concat(w.States, w.States), Steps: slices.Concat(w.Steps, []int64{0}, w.Steps)}
			}
			logged := len(c.known.states)
			want, fault := plainCheck(ladder{rungs, &plainly}, tried)
			if got, err := c.checkSteps(tried); got != want || (err == nil) != (fault == "") || err != nil && !strings.Contains(err.Error(), fault) {
				t.Fatalf("%d rungs: %d copies and %v, want %d and %q", rungs, got, err, want, fault)
			}
			if len(c.known.states) < logged {
				resets++
			}
		}
		if resets == 0 || asked > plainly/4 {
			t.Errorf("%d rungs: the log started again %d times, and the graph was asked about %d of %d steps", rungs, resets, asked, plainly)
		}
	}
}

// simple promises too much, but the walks of the test do not show it.
type simple struct{ ladder }

func (simple) NoParallelArcs() {}

func TestARepeatIsCaughtAmongManyTies(t *testing.T) {
	g := ladder{40, new(int)}
	numbered := func(n int) algorithms.Walk {
		w := g.straight()
		for bit := range 14 {
			w.States[10+bit] += algorithms.State(n >> bit & 1)
		}
		return w
	}
	for i, k := range []int{2, 3, 4, 7, 100, 1537, 10_000} {
		c := New([]Graph{g, simple{g}}[i%2], k)
		for n := range k - 1 {
			if err := c.Add(numbered(n)); err != nil {
				t.Fatal(err)
			}
		}
		if err := c.Add(numbered(0)); err == nil || !strings.Contains(err.Error(), "repeats") {
			t.Errorf("κ=%d: %v", k, err)
		}
	}
}
