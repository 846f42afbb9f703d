package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
)

func TestPaperExamples(t *testing.T) {
	first := query{target: 4, edges: []edge{{0, 1, 3}, {0, 2, 2}, {1, 2, 1}, {1, 4, 1}, {1, 1, 2}, {2, 3, 1}, {2, 4, 3}, {3, 2, 2}}}
	first.expect(t, 3, []int64{4, 5, 6})
	for _, search := range searches {
		var got [][]State
		for w, err := range search.run(t.Context(), first.problem(), algorithms.Options{K: 3}) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, w.Clone().States)
		}
		if want := "[[0 1 4] [0 2 4] [0 1 1 4]]"; fmt.Sprint(got) != want {
			t.Errorf("%s: %v, want %s", search.name, got, want)
		}
	}

	const s, a, b, c, d, e, f, target = 0, 1, 2, 3, 4, 5, 6, 7
	second := query{target: target, edges: []edge{
		{s, a, 1}, {a, b, 2}, {b, c, 4}, {c, d, 1}, {d, target, 2}, {a, e, 1}, {e, b, 2}, {c, f, 2}, {f, d, 1},
	}}
	second.expect(t, 10, []int64{10, 11, 12, 13})
}

func TestCases(t *testing.T) {
	forEachKnownCase(t, func(t *testing.T, q query, k int, costs []int64) { q.expect(t, k, costs) })
}

// forEachKnownCase calls f with shapes on which other libraries have failed, and
// the costs of their k cheapest walks.
func forEachKnownCase(t *testing.T, f func(t *testing.T, q query, k int, costs []int64)) {
	lines := func(name string) []string {
		text, err := os.ReadFile("testdata/cases/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return strings.Split(strings.TrimSpace(string(text)), "\n")[1:]
	}
	for _, row := range lines("expected.tsv") {
		fields := strings.Fields(row)
		t.Run(fields[0], func(t *testing.T) {
			var numbers []int64
			for _, field := range fields[1:] {
				n, _ := strconv.ParseInt(field, 10, 64)
				numbers = append(numbers, n)
			}
			q := query{source: State(numbers[0]), target: State(numbers[1])}
			for _, line := range lines(fields[0]) {
				var e edge
				if _, err := fmt.Sscanf(line, "a %d %d %d", &e.from, &e.to, &e.cost); err != nil {
					t.Fatal(err)
				}
				q.edges = append(q.edges, e)
			}
			f(t, q, int(numbers[2]), numbers[3:])
		})
	}
}

func TestMillionSteps(t *testing.T) {
	const n = 1_000_000
	q := query{target: n, edges: []edge{{n / 2, n/2 - 1, 1}}}
	for s := range State(n) {
		q.edges = append(q.edges, edge{s, s + 1, 1})
	}
	p := q.problem()
	for _, s := range searches {
		var steps []int
		for w, err := range s.run(t.Context(), p, algorithms.Options{K: 3}) {
			if err != nil || w.Cost != int64(len(w.Steps)) || w.States[len(w.Steps)-1] != n-1 {
				t.Fatalf("%s: cost %d in %d steps, %v", s.name, w.Cost, len(w.Steps), err)
			}
			steps = append(steps, len(w.Steps))
		}
		if !slices.Equal(steps, []int{n, n + 2, n + 4}) {
			t.Errorf("%s: walks of %v steps", s.name, steps)
		}
	}
}

// diamonds has 2^n cheapest walks.
func diamonds(n int) query {
	q := query{target: State(3 * n)}
	for s := State(0); s < q.target; s += 3 {
		q.edges = append(q.edges, edge{s, s + 1, 1}, edge{s, s + 2, 1}, edge{s + 1, s + 3, 1}, edge{s + 2, s + 3, 1})
	}
	return q
}

func TestOneCentroidStandsForEndlessWalks(t *testing.T) {
	var stats algorithms.Stats
	n := 0
	for _, err := range algorithms.BELA0(t.Context(), diamonds(100).problem(), algorithms.Options{K: math.MaxInt, Done: func(s algorithms.Stats) { stats = s }}) {
		if n++; n == 1000 || err != nil {
			break
		}
	}
	if n != 1000 || stats.Centroids != 1 || stats.Expansions > 300 {
		t.Errorf("%d walks, %+v", n, stats)
	}
}

// With an exact heuristic all f are equal, and the rule for ties alone leads
// straight to the target: by the dear arc, although the cheap one is newer.
func TestLargerGGoesFirst(t *testing.T) {
	q := query{target: 3, h: []int64{9, 1, 8, 0}, edges: []edge{{0, 1, 8}, {0, 2, 1}, {2, 1, 7}, {1, 3, 1}}}
	for _, s := range searches[3:] {
		if stats := statsOf(t, s.run, q.problem(), 1); stats.Expansions != 2 {
			t.Errorf("%s made %d expansions", s.name, stats.Expansions)
		}
	}
}

// Each of 300 centroids adds 10,000 more to Z, which one by one would take 100 MB.
func TestBELAKeepsOnlyTheCentroidsThatItNeeds(t *testing.T) {
	q := query{target: 1, edges: []edge{{0, 1, 1}}}
	for i := range int64(10_000) {
		q.edges = append(q.edges, edge{0, 0, 1_000_000 + i})
	}
	p := q.problem()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	statsOf(t, algorithms.BELA0, p, 300)
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 20e6 {
		t.Errorf("allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

// Each of 2,000 detours through a state of its own is generated after the source
// has a label, and is too dear to be drawn. One by one they would add 100 MB to Z
// for the 2,000 centroids of the loop.
func TestBELAGathersLateSidetracks(t *testing.T) {
	const n = 2000
	q := query{target: 1, edges: []edge{{0, 1, 1}, {0, 0, 1}}}
	for i := range State(n) {
		q.edges = append(q.edges, edge{0, 2 + i, 2 + int64(i)}, edge{2 + i, 0, 1_000_000})
	}
	p := q.problem()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	statsOf(t, algorithms.BELA0, p, 2*n)
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 20e6 {
		t.Errorf("allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

func TestErrors(t *testing.T) {
	const half = math.MaxInt64 / 2
	for name, c := range map[string]struct {
		query
		k     int
		costs []int64
		is    error
		says  string
	}{
		"overflow on the way":     {query{target: 3, edges: []edge{{0, 1, half}, {1, 2, half}, {2, 3, half}}}, 1, nil, algorithms.ErrOverflow, ""},
		"overflow by a cycle":     {query{target: 1, edges: []edge{{0, 0, half}, {0, 1, 1}}}, 5, []int64{1, half + 1, math.MaxInt64}, algorithms.ErrOverflow, ""},
		"overflow not needed":     {query{target: 2, edges: []edge{{0, 1, 1}, {1, 1, math.MaxInt64}, {1, 2, 1}}}, 1, []int64{2}, nil, ""},
		"overflow by a sidetrack": {query{target: 2, edges: []edge{{0, 1, 1}, {0, 1, half + 9}, {1, 2, half}}}, 2, []int64{half + 1}, algorithms.ErrOverflow, ""},
		"overflow when held back": {query{target: 2, edges: []edge{{0, 1, math.MaxInt64 - 2}, {1, 2, 1}, {1, 2, 5}}}, 2, []int64{math.MaxInt64 - 1}, algorithms.ErrOverflow, ""},
		"negative cost":           {query{target: 2, edges: []edge{{0, 1, 5}, {1, 2, -1}}}, 1, nil, nil, "from state 1 to state 2 has the negative cost -1"},
		"no κ":                    {query{target: 1, edges: []edge{{0, 1, 1}}}, 0, nil, nil, "at least 1"},
		"inconsistent":            {query{target: 2, edges: []edge{{0, 1, 1}, {1, 2, 9}}, h: []int64{5, 3, 0}}, 1, nil, algorithms.ErrInconsistent, "from state 0 to state 1"},
		"h at the target":         {query{target: 1, edges: []edge{{0, 1, 1}}, h: []int64{1, 1}}, 1, nil, algorithms.ErrInconsistent, "target"},
		"negative h":              {query{target: 2, edges: []edge{{0, 1, 9}, {1, 2, 9}}, h: []int64{0, -1, 0}}, 1, nil, algorithms.ErrInconsistent, "from state 0 to state 1"},
	} {
		for _, s := range everySearch {
			if c.h != nil && !s.informed {
				continue
			}
			for form, p := range c.forms()[:3] {
				costs, err := c.query.costs(t, s.run, p, c.k, false)
				wanted := c.is != nil || c.says != ""
				if !slices.Equal(costs, c.costs) || (err != nil) != wanted || c.is != nil && !errors.Is(err, c.is) || wanted && !strings.Contains(err.Error(), c.says) {
					t.Errorf("%s, %s, form %d: %v, %v", name, s.name, form, costs, err)
				}
			}
		}
	}
}

// line goes on for ever and never reaches its target.
type line struct{ at func(State) }

func (line) Source() State { return 1 }
func (line) Target() State { return 0 }
func (l line) Successors(s State, arcs []Arc) []Arc {
	l.at(s)
	return append(arcs, Arc{To: s + 1, Cost: 1})
}

func TestCancelEndsAnEndlessSearch(t *testing.T) {
	for _, s := range everySearch {
		ctx, cancel := context.WithCancel(t.Context())
		var last error
		for _, last = range s.run(ctx, line{func(s State) {
			if s == 5000 {
				cancel()
			}
		}}, algorithms.Options{K: 1}) {
		}
		cancel()
		if !errors.Is(last, context.Canceled) {
			t.Errorf("%s ended with %v", s.name, last)
		}
	}
}

func TestNeedsOnlyTheStandardLibrary(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range strings.Fields(string(out)) {
		if !strings.HasPrefix(path, "github.com/kspbench/kspbench/algorithms") {
			t.Errorf("the library links %s", path)
		}
	}
}
