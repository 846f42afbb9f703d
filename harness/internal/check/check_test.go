package check

import (
	"math"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
)

// graph leads from a to c. Its arcs are counted by {from, to, cost}.
type graph map[[3]int64]int

func (graph) Source() algorithms.State         { return 0 }
func (graph) Target() algorithms.State         { return 2 }
func (graph) Format(s algorithms.State) string { return []string{"a", "b", "c"}[s] }
func (g graph) CountArcs(from, to algorithms.State, cost int64) int {
	return g[[3]int64{int64(from), int64(to), cost}]
}

var sample = graph{{0, 1, 1}: 1, {1, 2, 1}: 1, {0, 2, 2}: 2, {0, 2, 5}: 1, {2, 2, 1}: 1, {1, 1, math.MaxInt64}: 1}

// walk takes states and step costs in turn.
func walk(cost int64, parts ...int64) algorithms.Walk {
	w := algorithms.Walk{Cost: cost}
	for i, n := range parts {
		if i%2 == 0 {
			w.States = append(w.States, algorithms.State(n))
		} else {
			w.Steps = append(w.Steps, n)
		}
	}
	return w
}

func TestEachFaultIsCaught(t *testing.T) {
	viaB, twin, dear := walk(2, 0, 1, 1, 1, 2), walk(2, 0, 2, 2), walk(5, 0, 5, 2)
	for want, walks := range map[string][]algorithms.Walk{
		"walk 1 has 0 states":                  {{}},
		"does not start at the source":         {walk(1, 1, 1, 2)},
		"does not end at the target":           {walk(1, 0, 1, 1)},
		`from "a" to "c" at a cost of 3`:       {twin, walk(3, 0, 3, 2)},
		"to the unknown state 9":               {walk(2, 0, 1, 9, 1, 2)},
		"said to cost 4, but":                  {walk(4, 0, 5, 2)},
		"said to cost 0, but":                  {walk(0, 0, 1, 1, math.MaxInt64, 1, math.MaxInt64, 1, 1, 2)}, // wraps around to 0
		"passes through the target":            {walk(3, 0, 2, 2, 1, 2)},
		"less than the 5":                      {dear, viaB},
		"walk 3 repeats":                       {viaB, twin, viaB},
		"walk 4 repeats":                       {twin, viaB, twin, twin}, // there are two such arcs, not three
		"walk 5 is one more than the 4 asked ": {twin, viaB, twin, dear, dear},
	} {
		c := New(sample, 4)
		for i, w := range walks {
			if err := c.Add(w); (err != nil) != (i == len(walks)-1) || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("walk %d: %v; want the last to fail with %q", i+1, err, want)
			}
		}
	}
}

func TestDigestIsOfTheCostsAlone(t *testing.T) {
	digest := func(walks ...algorithms.Walk) string {
		c := New(sample, 9)
		for _, w := range walks {
			if err := c.Add(w); err != nil {
				t.Fatal(err)
			}
		}
		return c.Digest()
	}
	viaB, twin, dear := walk(2, 0, 1, 1, 1, 2), walk(2, 0, 2, 2), walk(5, 0, 5, 2)
	if digest(viaB, dear) != digest(twin, dear) || digest(viaB, dear) == digest(viaB, twin, dear) || digest(viaB) == digest(dear) {
		t.Error("digests do not follow the lists of costs")
	}
}
