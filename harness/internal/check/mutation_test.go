package check

import (
	"strings"
	"testing"
)

// The checker remembers the arcs that it has seen, which must not vouch for another cost.
func TestAKnownArcIsRefusedAtAnotherCost(t *testing.T) {
	c := New(sample, 2)
	if err := c.Add(walk(2, 0, 1, 1, 1, 2)); err != nil {
		t.Fatal(err)
	}
	if err := c.Add(walk(8, 0, 7, 1, 1, 2)); err == nil || !strings.Contains(err.Error(), `from "a" to "b" at a cost of 7`) {
		t.Errorf("got %v", err)
	}
}

func TestWalksThatDifferOnlyInTheirStepsAreTwo(t *testing.T) {
	c := New(graph{{0, 1, 1}: 1, {0, 1, 2}: 1, {1, 2, 1}: 1, {1, 2, 2}: 1}, 3)
	for _, steps := range [][2]int64{{1, 2}, {2, 1}} {
		if err := c.Add(walk(3, 0, steps[0], 1, steps[1], 2)); err != nil {
			t.Fatal(err)
		}
	}
	if err := c.Add(walk(3, 0, 1, 1, 2, 2)); err == nil || !strings.Contains(err.Error(), "repeats") {
		t.Errorf("got %v", err)
	}
}
