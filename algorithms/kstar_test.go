package algorithms_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
)

// row is 10,000 states in a row, each one step from the last, so that a blind
// search has made f expansions when the least f in OPEN is f. The first walk
// leaves the row at state 999 and costs 1000. The second leaves it at another
// state, and has the given cost.
func row(leave State, cost int64) query {
	const target = 10_000
	q := query{target: target}
	for s := range State(target - 1) {
		q.edges = append(q.edges, edge{s, s + 1, 1})
	}
	// Of equal f the newest leaves OPEN first, so the target closes before state 1000.
	q.edges = append(q.edges, edge{999, target, 1}, edge{leave, target, cost - int64(leave)})
	return q
}

func TestKStarSwitchesByItsRule(t *testing.T) {
	threshold := algorithms.KStarKind{Switch: algorithms.SwitchOnThreshold}
	// Lazy tree heaps leave out these sidetracks at first, and the least must still be waited for.
	midway := row(9998, 20_000)
	midway.edges = append(midway.edges, edge{0, 999, 999 + 150}, edge{0, 5, 5 + 170})
	for name, c := range map[string]struct {
		kind algorithms.KStarKind
		q    query
		want int64
	}{
		"a fifth by default":              {algorithms.KStarKind{}, row(0, 1001), 1200},
		"and a fifth again":               {algorithms.KStarKind{}, row(0, 1201), 1440},
		"growth 5":                        {algorithms.KStarKind{Growth: 5}, row(0, 1001), 1050},
		"growth 500":                      {algorithms.KStarKind{Growth: 500}, row(0, 1001), 6000},
		"threshold takes at least 1%":     {threshold, row(0, 1001), 1010},
		"threshold stops at the cost":     {threshold, row(0, 1150), 1150},
		"threshold sees all of the heap":  {threshold, midway, 1150},
		"threshold with no walk in sight": {threshold, row(1015, 1016), 1020},
		// It waits for 5000, which the growth cuts short; by then it knows of 1101.
		"threshold takes at most the growth": {threshold, query{target: 10_000, edges: append(row(0, 5000).edges, edge{1100, 10_000, 1})}, 1200},
	} {
		for _, c.kind.Heaps = range []algorithms.Heaps{algorithms.LazyHeaps, algorithms.IncomingHeaps, algorithms.EagerHeaps} {
			if got := statsOf(t, c.kind.K0, c.q.problem(), 2).Expansions; got != c.want {
				t.Errorf("%s, %s heaps: %d expansions, want %d", name, c.kind.Heaps, got, c.want)
			}
		}
	}
	for _, run := range []algorithms.Algorithm{algorithms.K0, algorithms.KStar} {
		if got := statsOf(t, run, row(0, 1001).problem(), 2).Expansions; got != 1200 {
			t.Errorf("the default kind made %d expansions, want 1200", got)
		}
	}
}

func TestKStarBuildsTheHeapsOfItsKind(t *testing.T) {
	// Both walks are one step long, while 1000 states of the row close before the target.
	q := row(0, 1001)
	q.edges = append(q.edges[:999], edge{0, q.target, 1000}, edge{0, q.target, 1001})
	for heaps, want := range map[algorithms.Heaps][2]int{
		"":                       {0, 2},
		algorithms.LazyHeaps:     {0, 2},
		algorithms.IncomingHeaps: {1001, 2},
		algorithms.EagerHeaps:    {1001, 1001},
	} {
		stored, treeHeaps := algorithms.HeapsBuilt(t.Context(), algorithms.KStarKind{Heaps: heaps}, q.problem(), 2)
		if [2]int{stored, treeHeaps} != want {
			t.Errorf("%q heaps: %d stored arcs and %d tree heaps, want %v", heaps, stored, treeHeaps, want)
		}
	}
}

func TestHeapsChangeNoExpansion(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(5, 5))
	for i := range rounds(100) {
		states := 200 + r.IntN(400)
		p, k := randomQuery(r, states, 3*states, 0, []int64{3, 1000}[i%2]).problem(), 1+r.IntN(100)
		for _, rule := range []algorithms.Switch{algorithms.SwitchOnGrowth, algorithms.SwitchOnThreshold} {
			want := statsOf(t, algorithms.KStarKind{Switch: rule}.KStar, p, k)
			for _, heaps := range []algorithms.Heaps{algorithms.IncomingHeaps, algorithms.EagerHeaps} {
				if got := statsOf(t, algorithms.KStarKind{Heaps: heaps, Switch: rule}.KStar, p, k); got != want {
					t.Fatalf("round %d, switch on %s: %+v with %s heaps, and %+v with lazy ones", i, rule, got, heaps, want)
				}
			}
		}
	}
}

func TestUnknownKindIsAnError(t *testing.T) {
	for kind, want := range map[algorithms.KStarKind]string{
		{Heaps: "keen"}:   `unknown heaps "keen" for K*; choose lazy, incoming or eager`,
		{Switch: "never"}: `unknown switch "never" for K*; choose growth or threshold`,
		{Growth: -5}:      "-5 per cent",
	} {
		q := diamonds(1)
		if costs, err := q.costs(t, kind.KStar, q.problem(), 1, false); costs != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, %v", kind, costs, err)
		}
	}
}
