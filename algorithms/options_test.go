package algorithms_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/algorithms/eppstein"
)

var witness = search{"Eppstein", false, eppstein.Search}

// forEachCase calls f with random problems of several sizes, each with every
// search, both plain and through the target.
func forEachCase(seed uint64, n int, f func(r *rand.Rand, q query, s search, p algorithms.Problem)) {
	r := rand.New(rand.NewPCG(seed, seed))
	for i := range rounds(n) {
		q := smallQuery(r)
		if i%2 == 0 {
			states := 10 + r.IntN(100)
			q = randomQuery(r, states, states*(2+r.IntN(4)), r.Int64N(2), []int64{1, 3, 20, 1000}[r.IntN(4)])
		}
		forms := q.forms()
		for _, s := range append(inTurn(i/2), witness) {
			p := forms[r.IntN(len(forms))]
			if s.name == witness.name {
				p = forms[0]
			}
			f(r, q, s, p)
			f(r, q, search{s.name + " through the target", s.informed, algorithms.ThroughTarget(s.run)}, p)
		}
	}
}

// listing is what a search gave: its costs, its progress at each, and its last stats.
type listing struct {
	costs    []int64
	progress []algorithms.Stats
	stats    algorithms.Stats
	states   int // in all walks together
}

func list(tb testing.TB, s search, p algorithms.Problem, opts algorithms.Options) (l listing) {
	tb.Helper()
	opts.Progress, opts.Done = new(algorithms.Stats), func(s algorithms.Stats) { l.stats = s }
	for w, err := range s.run(tb.Context(), p, opts) {
		if err != nil {
			tb.Fatalf("%s: %v", s.name, err)
		}
		l.costs, l.progress, l.states = append(l.costs, w.Cost), append(l.progress, *opts.Progress), l.states+len(w.States)
	}
	return l
}

func TestProgressIsWhatASmallerKEndsWith(t *testing.T) {
	t.Parallel()
	forEachCase(6, 150, func(r *rand.Rand, q query, s search, p algorithms.Problem) {
		pass := list(t, s, p, algorithms.Options{K: 1 + r.IntN(200)})
		if len(pass.costs) == 0 {
			return
		}
		if last := pass.progress[len(pass.costs)-1]; last.Expansions > pass.stats.Expansions || last.Expansions == 0 && q.source != q.target {
			t.Fatalf("%s: the progress was %+v, and the search ended with %+v", s.name, last, pass.stats)
		}
		if strings.HasPrefix(s.name, "m") {
			return
		}
		for _, k := range []int{1, 1 + r.IntN(len(pass.costs)), len(pass.costs)} {
			if alone := list(t, s, p, algorithms.Options{K: k}); alone.stats != pass.progress[k-1] {
				t.Fatalf("%s, κ=%d: %+v alone, and %+v in passing, in %+v", s.name, k, alone.stats, pass.progress[k-1], q)
			}
		}
	})
}

func TestCostsOnlyChangesNothingElse(t *testing.T) {
	t.Parallel()
	forEachCase(7, 300, func(r *rand.Rand, q query, s search, p algorithms.Problem) {
		k := 1 + r.IntN(200)
		want, got := list(t, s, p, algorithms.Options{K: k}), list(t, s, p, algorithms.Options{K: k, CostsOnly: true})
		if !slices.Equal(got.costs, want.costs) || !slices.Equal(got.progress, want.progress) || got.states != 0 {
			t.Fatalf("%s, κ=%d: %+v, want %+v in %+v", s.name, k, got, want, q)
		}
	})
}

// All walks cost 1. The suffixes of v are counted for the arc from first, then gain
// one over middle, and must be counted anew for the arc from last.
func TestSuffixesAreCountedAnewWithinOneCost(t *testing.T) {
	const source, last, middle, first, v, a, w, target = 0, 1, 2, 3, 4, 5, 6, 7
	q := query{states: 8, target: target, edges: []edge{
		{source, last, 1}, {source, middle, 1}, {source, first, 1}, {source, v, 1}, {first, v, 0}, {last, v, 0},
		{v, w, 0}, {v, a, 0}, {w, middle, 0}, {a, target, 0}, {w, target, 0}, {middle, target, 0},
	}}
	if got, want := list(t, searches[0], q.problem(), algorithms.Options{K: 99, CostsOnly: true}).costs, q.bruteForce(99, false); !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}

func TestMaxCostCutsTheList(t *testing.T) {
	t.Parallel()
	forEachCase(8, 200, func(r *rand.Rand, q query, s search, p algorithms.Problem) {
		opts := algorithms.Options{K: 1 + r.IntN(50), CostsOnly: r.IntN(2) == 0}
		all := list(t, s, p, opts).costs
		bounds := []int64{0}
		if len(all) > 0 {
			cost := all[r.IntN(len(all))]
			bounds = append(bounds, cost-1, cost)
		}
		for _, bound := range bounds {
			opts.MaxCost = &bound
			within, _ := slices.BinarySearch(all, bound+1)
			if got := list(t, s, p, opts).costs; !slices.Equal(got, all[:within]) {
				t.Fatalf("%s, κ=%d, up to %d: %v of %v in %+v", s.name, opts.K, bound, got, all, q)
			}
		}
	})
}

func TestMaxCostEndsAnEndlessSearch(t *testing.T) {
	for _, s := range everySearch {
		p := line{func(at State) {
			if at > 1000 {
				t.Fatalf("%s went on beyond the bound", s.name)
			}
		}}
		if got := list(t, s, p, algorithms.Options{K: 1, MaxCost: new(int64(99))}); len(got.costs) != 0 || got.stats.Expansions != 100 {
			t.Errorf("%s: %+v", s.name, got)
		}
	}
}

func TestOverflowIsBeyondEveryMaxCost(t *testing.T) {
	const half = math.MaxInt64 / 2
	p := query{target: 1, edges: []edge{{0, 0, half}, {0, 1, 1}}}.problem()
	for _, s := range append(slices.Clone(everySearch), witness) {
		if got := list(t, s, p, algorithms.Options{K: 5, MaxCost: new(int64(math.MaxInt64))}).costs; !slices.Equal(got, []int64{1, half + 1, math.MaxInt64}) {
			t.Errorf("%s: %v", s.name, got)
		}
	}
}

// ring has n states in a circle, and its target is the last before the source.
func ring(n int) query {
	q := query{target: State(n - 1)}
	for s := range State(n) {
		q.edges = append(q.edges, edge{s, (s + 1) % State(n), 1})
	}
	return q
}

// implicitSearches are those that can list κ costs without κ passes over the graph.
var implicitSearches = []search{searches[0], searches[1], witness}

// Writing these walks would take 5·10¹⁴ steps.
func TestCostsRoundALargeRing(t *testing.T) {
	const n = 100_000
	p := ring(n).problem()
	for _, s := range implicitSearches {
		s.run = algorithms.ThroughTarget(s.run)
		if costs := list(t, s, p, algorithms.Options{K: n, CostsOnly: true}).costs; len(costs) != n || costs[n-1] != n*n-1 {
			t.Errorf("%s: %d costs, up to %d", s.name, len(costs), costs[len(costs)-1])
		}
	}
}
