package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/algorithms/yen"
)

var (
	pnc              = search{"PNC", false, algorithms.PNC}
	looplessWitness  = search{"Yen", false, yen.Search}
	looplessSearches = []search{
		pnc, {"sBELA0", false, algorithms.SBELA0}, {"sBELA*", true, algorithms.SBELAStar},
		{"bBELA0", false, algorithms.BBELA0}, {"bBELA*", true, algorithms.BBELAStar}, looplessWitness,
	}
)

// looplessBruteForce returns the k least costs of all loopless paths.
func (q query) looplessBruteForce(k int) (costs []int64) {
	visited := map[State]bool{}
	var extend func(State, int64)
	extend = func(s State, cost int64) {
		if s == q.target {
			costs = append(costs, cost)
			return
		}
		visited[s] = true
		for _, e := range q.edges {
			if e.from == s && !visited[e.to] {
				extend(e.to, cost+e.cost)
			}
		}
		visited[s] = false
	}
	extend(q.source, 0)
	slices.Sort(costs)
	return costs[:min(k, len(costs))]
}

// pathCosts is [query.costs] for paths that must repeat no state.
func (q query) pathCosts(t *testing.T, s search, p algorithms.Problem, k int) ([]int64, error) {
	t.Helper()
	checked := func(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
		return func(yield func(algorithms.Walk, error) bool) {
			for w, err := range s.run(ctx, p, opts) {
				if states := slices.Sorted(slices.Values(w.States)); len(slices.Compact(states)) < len(w.States) {
					t.Fatalf("%s: %.500s repeats a state in %.2000s", s.name, fmt.Sprint(w), fmt.Sprintf("%+v", q))
				}
				if !yield(w, err) {
					return
				}
			}
		}
	}
	return q.costs(t, checked, p, k, false)
}

// expectPaths holds these searches to a list of costs, each on one form of the query.
func (q query) expectPaths(t *testing.T, searches []search, form, k int, want []int64) {
	t.Helper()
	forms := q.forms()
	for _, s := range searches {
		if got, err := q.pathCosts(t, s, forms[form%len(forms)], k); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%s, form %d, κ=%d: %v, %v; want %v in %.2000s", s.name, form%len(forms), k, got, err, want, fmt.Sprintf("%+v", q))
		}
	}
}

// twoWay adds the reverse of every arc, as on roads, and drops the heuristic.
func (q query) twoWay() query {
	for _, e := range q.edges {
		q.edges = append(q.edges, edge{e.to, e.from, e.cost})
	}
	q.h = nil
	return q
}

// looplessQuery is small enough for brute force. Many have fewer paths than κ.
func looplessQuery(r *rand.Rand) (q query, k int) {
	q, k = smallQuery(r), []int{1 + r.IntN(30), math.MaxInt / 1000}[r.IntN(2)]
	if r.IntN(4) == 0 {
		q.edges = q.edges[:len(q.edges)/2]
		q = q.twoWay()
	}
	return q, k
}

func TestLooplessAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(11, 11))
	for i := range rounds(4000) {
		q, k := looplessQuery(r)
		q.expectPaths(t, looplessSearches, i, k, q.looplessBruteForce(k))
	}
}

// In a small graph PNC often lists the last paths for sBELA, and could hide its mistakes.
func TestSBELAAloneAgainstBruteForce(t *testing.T) {
	t.Parallel()
	alone := []search{{"sBELA0", false, algorithms.SBELAAlone(false)}, {"sBELA*", true, algorithms.SBELAAlone(true)}}
	r := rand.New(rand.NewPCG(12, 12))
	for i := range rounds(4000) {
		q, k := looplessQuery(r)
		q.expectPaths(t, alone, i, k, q.looplessBruteForce(k))
	}
}

// Larger graphs reach what small ones do not: several rounds of PNC, long mendings
// and suffixes of which only the start is blocked.
func TestLooplessAgainstYen(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(13, 13))
	for i := range rounds(240) {
		states := 20 + r.IntN(100)
		most := []int64{1, 3, 20, 1000, 100_000, 1 << 40}[i%6]
		q := randomQuery(r, states, states*(2+r.IntN(3)), 1, most)
		if i%4 >= 2 {
			q = lattice(r, 3+r.IntN(10), r.Int64N(2), 2*most)
		}
		k := 1 + r.IntN(200)
		want, err := q.pathCosts(t, looplessWitness, q.problem(), k)
		if err != nil {
			t.Fatal(err)
		}
		q.expectPaths(t, looplessSearches[:3], i, k, want)
	}
}

// lattice is a square of two-way streets, a few of which are missing.
func lattice(r *rand.Rand, side int, least, most int64) query {
	q := query{states: side * side, source: State(r.IntN(side * side)), target: State(r.IntN(side * side))}
	for s := range side * side {
		for _, next := range []int{s + 1, s + side} {
			if next < q.states && (next%side != 0 || next == s+side) && r.IntN(6) > 0 {
				q.edges = append(q.edges, edge{State(s), State(next), least + r.Int64N(most-least+1)})
			}
		}
	}
	return q.twoWay()
}

func TestLooplessCases(t *testing.T) {
	forEachKnownCase(t, func(t *testing.T, q query, _ int, _ []int64) {
		for form := range q.forms() {
			q.expectPaths(t, looplessSearches, form, 1000, q.looplessBruteForce(1000))
		}
	})
}

// city returns a large lattice whose streets cost this much, and beside it a chain
// of diamonds from the source to the target. The two meet at one state alone.
func city(diamondCount int, cost int64) query {
	q := diamonds(diamondCount).twoWay()
	first := q.target + 1
	for _, e := range lattice(rand.New(rand.NewPCG(1, 1)), 40, cost, cost).edges {
		q.edges = append(q.edges, edge{first + e.from, first + e.to, cost})
	}
	q.edges = append(q.edges, edge{q.target - 3, first + 820, cost}, edge{first + 820, q.target - 3, cost})
	return q
}

func TestFewPathsAmongEndlessWalks(t *testing.T) {
	t.Parallel()
	for _, cost := range []int64{0, 1} {
		city(8, cost).expectPaths(t, looplessSearches[:5], 0, 1000, slices.Repeat([]int64{16}, 256))
	}
}

// The free cycle stops BELA at once, and the paths are too many for PNC to take over.
func TestManyPathsBehindAFreeCycle(t *testing.T) {
	q := diamonds(100)
	q.edges = append(q.edges, edge{3, 1000, 0}, edge{1000, 3, 0})
	q.expectPaths(t, looplessSearches[:5], 0, 500, slices.Repeat([]int64{200}, 500))
}

// The second centroid has 2¹⁰⁰ prefixes, which all meet its suffix.
func TestSBELATriesABlockedPlaceOnce(t *testing.T) {
	q := diamonds(100)
	end := q.target
	q.source, q.target = end+1, end+2
	q.edges = append(q.edges, edge{q.source, 0, 1}, edge{0, q.target, 1}, edge{end, 0, 1})
	got := list(t, search{"sBELA0", false, algorithms.SBELAAlone(false)}, q.problem(), algorithms.Options{K: 2, MaxCost: new(int64(300))})
	if !slices.Equal(got.costs, []int64{2}) || got.stats.Centroids != 2 {
		t.Errorf("%+v", got)
	}
}

func TestLooplessOptions(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(14, 14))
	for i := range rounds(300) {
		q, _ := looplessQuery(r)
		searches := looplessSearches
		if i%4 == 0 {
			q, searches = lattice(r, 3+r.IntN(8), 1, 1+r.Int64N(50)), append(searches[:3:3], looplessWitness)
		}
		p, k := q.forms()[i%5], 1+r.IntN(100)
		for _, s := range searches {
			pass := list(t, s, p, algorithms.Options{K: k})
			if got := list(t, s, p, algorithms.Options{K: k, CostsOnly: true}); !slices.Equal(got.costs, pass.costs) || got.states != 0 {
				t.Fatalf("%s, κ=%d, costs only: %+v, want %v in %+v", s.name, k, got, pass.costs, q)
			}
			if len(pass.costs) == 0 {
				continue
			}
			for _, k := range []int{1, 1 + r.IntN(len(pass.costs)), len(pass.costs)} {
				if alone := list(t, s, p, algorithms.Options{K: k}); alone.stats != pass.progress[k-1] {
					t.Fatalf("%s, κ=%d: %+v alone, and %+v in passing, in %+v", s.name, k, alone.stats, pass.progress[k-1], q)
				}
			}
			bound := pass.costs[r.IntN(len(pass.costs))] - r.Int64N(2)
			within, _ := slices.BinarySearch(pass.costs, bound+1)
			if got := list(t, s, p, algorithms.Options{K: k, MaxCost: &bound}).costs; !slices.Equal(got, pass.costs[:within]) {
				t.Fatalf("%s, κ=%d, up to %d: %v of %v in %+v", s.name, k, bound, got, pass.costs, q)
			}
		}
	}
}

func TestLooplessErrors(t *testing.T) {
	const half = math.MaxInt64 / 2
	for name, c := range map[string]struct {
		query
		k     int
		costs []int64
		says  string
	}{
		"overflow on the way":     {query{target: 3, edges: []edge{{0, 1, half}, {1, 2, half}, {2, 3, half}}}, 1, nil, "overflows"},
		"overflow by a sidetrack": {query{target: 2, edges: []edge{{0, 1, 1}, {0, 1, half + 9}, {1, 2, half}}}, 2, []int64{half + 1}, "overflows"},
		"overflow not needed":     {query{target: 2, edges: []edge{{0, 1, 1}, {1, 1, math.MaxInt64}, {1, 2, 1}}}, 1, []int64{2}, ""},
		"the greatest cost":       {query{target: 1, edges: []edge{{0, 1, 0}, {0, 1, math.MaxInt64}}}, 2, []int64{0, math.MaxInt64}, ""},
		"negative cost":           {query{target: 2, edges: []edge{{0, 1, 5}, {1, 2, -1}}}, 1, nil, "from state 1 to state 2 has the negative cost -1"},
		"no κ":                    {query{target: 1, edges: []edge{{0, 1, 1}}}, 0, nil, "at least"},
		"inconsistent":            {query{target: 2, edges: []edge{{0, 1, 1}, {1, 2, 9}}, h: []int64{5, 3, 0}}, 1, nil, "not consistent"},
	} {
		for _, s := range looplessSearches {
			if c.h != nil && !s.informed {
				continue
			}
			costs, err := c.pathCosts(t, s, c.problem(), c.k)
			if !slices.Equal(costs, c.costs) || (err != nil) != (c.says != "") || err != nil && !strings.Contains(err.Error(), c.says) {
				t.Errorf("%s, %s: %v, %v", name, s.name, costs, err)
			}
		}
	}
}

// impatient is a context that is cancelled once it has been asked so many times.
type impatient struct {
	context.Context
	left *int
}

func (c impatient) Err() error {
	if *c.left--; *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancelEndsALooplessSearch(t *testing.T) {
	// After the first path come more walks than can be listed, and then 2¹⁰⁰ paths.
	drought := city(1, 1)
	for _, e := range diamonds(100).edges {
		drought.edges = append(drought.edges, edge{5000 + e.from, 5000 + e.to, 1})
	}
	drought.edges = append(drought.edges, edge{0, 5000, 1000}, edge{5300, drought.target, 1}, edge{10, 0, 1})
	drought.source = 9000
	drought.edges = append(drought.edges, edge{9000, 0, 1})

	for _, s := range looplessSearches {
		for _, p := range []algorithms.Problem{line{func(State) {}}, drought.problem()} {
			var last error
			for _, last = range s.run(impatient{t.Context(), new(200)}, p, algorithms.Options{K: math.MaxInt}) {
			}
			if !errors.Is(last, context.Canceled) {
				t.Errorf("%s ended with %v", s.name, last)
			}
		}
	}
}
