package inputtest

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
)

// Wander holds a problem that numbers its states as it goes to its contract,
// along a random walk: its ways to list, count and spell agree, its heuristic is
// consistent, and Expand gives each arc once, at its rise.
func Wander(t testing.TB, p domains.Problem, steps int) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 1))
	informed := p.(algorithms.Incremental)
	if h := informed.Heuristic(p.Target()); h != 0 {
		t.Fatalf("h is %d at the target", h)
	}
	s := p.Source()
	for range steps {
		if parsed, err := p.Parse(p.Format(s)); err != nil || parsed != s {
			t.Fatalf("%s is state %d, but reads as %d, %v", p.Format(s), s, parsed, err)
		}
		h, out := informed.Heuristic(s), p.Successors(s, nil)
		for i, a := range out {
			back := p.(algorithms.Reversible).Predecessors(a.To, nil)
			out[i].H = informed.Heuristic(a.To)
			if p.CountArcs(s, a.To, a.Cost) != 1 || count(back, algorithms.Arc{To: s, Cost: a.Cost}) != 1 || h-out[i].H > a.Cost {
				t.Fatalf("the arc %+v from %s to %s is not counted, not listed backwards or not consistent", out[i], p.Format(s), p.Format(a.To))
			}
			if other := out[(i+1)%len(out)].To; p.CountArcs(s, a.To, a.Cost+1)+p.CountArcs(s, s, a.Cost)+p.CountArcs(a.To, other, a.Cost)+p.CountArcs(s, 1<<31, a.Cost) != 0 {
				t.Fatalf("an arc near %s is counted that does not exist", p.Format(s))
			}
		}

		rise := func(a algorithms.Arc) int64 { return a.Cost + a.H - h }
		slices.SortStableFunc(out, func(a, b algorithms.Arc) int { return cmp.Compare(rise(a), rise(b)) })
		expanded, held := informed.Expand(s, h, 0, nil)
		for held != 0 && len(expanded) < len(out) && held == rise(out[len(expanded)]) {
			expanded, held = informed.Expand(s, h, held, expanded)
		}
		if held != 0 || !slices.Equal(expanded, out) {
			t.Fatalf("Expand(%s) gives %v and holds %d; want %v", p.Format(s), expanded, held, out)
		}
		s = out[random.IntN(len(out))].To
	}
}
