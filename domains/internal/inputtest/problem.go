package inputtest

import (
	"slices"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
)

// Open opens a space until the test ends.
func Open(t testing.TB, d domains.Domain, settings domains.Settings) domains.Space {
	t.Helper()
	space, err := d.Open(settings)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { space.Close() })
	return space
}

// Problem readies a query.
func Problem(t testing.TB, space domains.Space, from, to string, informed bool) domains.Problem {
	t.Helper()
	p, err := space.Problem(domains.Instance{From: from, To: to}, informed)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// CheckProblem holds a problem to its contract on the states below n: its ways
// to list and count arcs agree, and its heuristic, if any, is consistent.
func CheckProblem(t testing.TB, p domains.Problem, n int) {
	t.Helper()
	var out, in, expanded []algorithms.Arc
	balance := 0
	for s := range algorithms.State(n) {
		out, in = p.Successors(s, out[:0]), p.(algorithms.Reversible).Predecessors(s, in[:0])
		balance += len(out) - len(in)
		for _, a := range out {
			if got, want := p.CountArcs(s, a.To, a.Cost), count(out, a); got != want {
				t.Fatalf("CountArcs(%s, %s, %d) = %d, but Successors lists %d", p.Format(s), p.Format(a.To), a.Cost, got, want)
			}
		}
		for _, a := range in {
			if got, want := p.CountArcs(a.To, s, a.Cost), count(in, a); got != want {
				t.Fatalf("CountArcs(%s, %s, %d) = %d, but Predecessors lists %d", p.Format(a.To), p.Format(s), a.Cost, got, want)
			}
		}
		informed, ok := p.(algorithms.Incremental)
		if !ok {
			continue
		}
		h := informed.Heuristic(s)
		if h < 0 || s == p.Target() && h != 0 {
			t.Fatalf("h(%s) = %d, with the target %s", p.Format(s), h, p.Format(p.Target()))
		}
		for i, a := range out {
			if out[i].H = informed.Heuristic(a.To); h-out[i].H > a.Cost {
				t.Fatalf("h falls from %d at %s to %d at %s, along an arc of cost %d", h, p.Format(s), out[i].H, p.Format(a.To), a.Cost)
			}
		}
		var held int64
		if expanded, held = informed.Expand(s, h, 0, expanded[:0]); held != 0 || !slices.Equal(expanded, out) {
			t.Fatalf("Expand(%s) = %v, %d; want %v, 0", p.Format(s), expanded, held, out)
		}
	}
	if balance != 0 {
		t.Fatalf("there are %d more successors than predecessors", balance)
	}
}

func count(arcs []algorithms.Arc, a algorithms.Arc) (n int) {
	for _, b := range arcs {
		if b == a {
			n++
		}
	}
	return n
}

// CheckAppends fails the test unless listing the arcs of s keeps what is in the
// buffer, and allocates nothing once the buffer has grown.
func CheckAppends(t testing.TB, p domains.Problem, s algorithms.State) {
	t.Helper()
	informed, marker := p.(algorithms.Incremental), algorithms.Arc{To: 7, Cost: 8, H: 9}
	arcs := []algorithms.Arc{marker}
	allocations := testing.AllocsPerRun(10, func() {
		arcs = p.(algorithms.Reversible).Predecessors(s, p.Successors(s, arcs[:1]))
		arcs, _ = informed.Expand(s, informed.Heuristic(s), 0, arcs)
	})
	expanded, _ := informed.Expand(s, informed.Heuristic(s), 0, nil)
	want := 1 + len(expanded) + len(p.Successors(s, nil)) + len(p.(algorithms.Reversible).Predecessors(s, nil))
	if allocations != 0 || arcs[0] != marker || len(arcs) != want {
		t.Errorf("%v allocations gave %v; want none, and %d arcs from %v on", allocations, arcs, want, marker)
	}
}
