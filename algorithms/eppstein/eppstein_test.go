package eppstein_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/algorithms/eppstein"
)

type arc struct {
	tail, head algorithms.State
	cost       int64
}

type graph struct {
	source, target algorithms.State
	out, in        map[algorithms.State][]algorithms.Arc
}

func newGraph(source, target algorithms.State, arcs []arc) *graph {
	g := &graph{source, target, map[algorithms.State][]algorithms.Arc{}, map[algorithms.State][]algorithms.Arc{}}
	for _, a := range arcs {
		g.out[a.tail] = append(g.out[a.tail], algorithms.Arc{To: a.head, Cost: a.cost})
		g.in[a.head] = append(g.in[a.head], algorithms.Arc{To: a.tail, Cost: a.cost})
	}
	return g
}

func (g *graph) Source() algorithms.State { return g.source }
func (g *graph) Target() algorithms.State { return g.target }

func (g *graph) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	return append(arcs, g.out[s]...)
}

func (g *graph) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	return append(arcs, g.in[s]...)
}

// bruteForce returns the k least costs, with those that overflow at the end as
// 2⁶³. It relaxes each state's list of costs until nothing changes.
func (g *graph) bruteForce(k int) []uint64 {
	best := map[algorithms.State][]uint64{g.target: {0}}
	for changed := true; changed; {
		changed = false
		for tail, arcs := range g.out {
			var costs []uint64
			for _, a := range arcs {
				for _, c := range best[a.To] {
					costs = append(costs, min(c+uint64(a.Cost), 1<<63))
				}
			}
			slices.Sort(costs)
			if costs = costs[:min(k, len(costs))]; tail != g.target && !slices.Equal(costs, best[tail]) {
				best[tail], changed = costs, true
			}
		}
	}
	return best[g.source]
}

// spellings returns how many walks of g have w's states and steps. Only equal
// parallel arcs make that more than one.
func (g *graph) spellings(w algorithms.Walk) int {
	if len(w.States) != len(w.Steps)+1 || w.States[0] != g.source || slices.Index(w.States, g.target) != len(w.Steps) {
		return 0
	}
	count, rest := 1, w.Cost
	for i, step := range w.Steps {
		twins := 0
		for _, a := range g.out[w.States[i]] {
			if a.To == w.States[i+1] && a.Cost == step {
				twins++
			}
		}
		count, rest = min(count*twins, 1<<20), rest-step
	}
	if rest != 0 {
		return 0
	}
	return count
}

// costs runs a search, and checks that each walk is real and none comes twice.
func costs(t *testing.T, g *graph, k int) (list []uint64, err error) {
	t.Helper()
	seen := map[string]int{}
	for w, failure := range eppstein.Search(t.Context(), g, algorithms.Options{K: k}) {
		if err != nil {
			t.Fatalf("the search went on after %v", err)
		}
		if err = failure; err != nil {
			continue
		}
		key := fmt.Sprint(w)
		if seen[key]++; seen[key] > g.spellings(w) {
			t.Fatalf("%v came %d times, and is %d walks of %v", w, seen[key], g.spellings(w), g.out)
		}
		list = append(list, uint64(w.Cost))
	}
	return list, err
}

func TestKnownGraphs(t *testing.T) {
	const most = math.MaxInt64
	for name, c := range map[string]struct {
		g    *graph
		k    int
		want []uint64
		err  error
	}{
		"the paper's first": {newGraph(0, 4, []arc{{0, 1, 3}, {0, 2, 2}, {1, 2, 1}, {1, 4, 1}, {1, 1, 2}, {2, 3, 1}, {2, 4, 3}, {3, 2, 2}}),
			3, []uint64{4, 5, 6}, nil},
		"the paper's second": {newGraph(0, 7, []arc{{0, 1, 1}, {1, 2, 2}, {2, 3, 4}, {3, 4, 1}, {4, 7, 2}, {1, 5, 1}, {5, 2, 2}, {3, 6, 2}, {6, 4, 1}}),
			9, []uint64{10, 11, 12, 13}, nil},
		"source is target":      {newGraph(1, 1, []arc{{1, 1, 0}, {1, 0, 1}, {0, 1, 1}}), 3, []uint64{0}, nil},
		"no walk":               {newGraph(9, 0, []arc{{0, 9, 1}, {9, 3, 1}}), 3, nil, nil},
		"target is never left":  {newGraph(0, 1, []arc{{0, 1, 2}, {1, 0, 1}, {1, 1, 1}}), 3, []uint64{2}, nil},
		"parallel arcs":         {newGraph(0, 1, []arc{{0, 1, 5}, {0, 1, 2}, {0, 1, 2}}), 9, []uint64{2, 2, 5}, nil},
		"zero-cost cycle":       {newGraph(0, 2, []arc{{0, 1, 0}, {1, 0, 0}, {1, 2, 7}}), 4, []uint64{7, 7, 7, 7}, nil},
		"first walk overflows":  {newGraph(0, 2, []arc{{0, 1, most}, {1, 2, 1}}), 1, nil, algorithms.ErrOverflow},
		"second walk overflows": {newGraph(0, 1, []arc{{0, 1, most}, {0, 0, 1}}), 2, []uint64{most}, algorithms.ErrOverflow},
		"overflow beyond κ":     {newGraph(0, 1, []arc{{0, 1, most}, {0, 0, 1}}), 1, []uint64{most}, nil},
	} {
		if got, err := costs(t, c.g, c.k); !slices.Equal(got, c.want) || !errors.Is(err, c.err) {
			t.Errorf("%s: got %v and %v, want %v and %v", name, got, err, c.want, c.err)
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	palettes := [][]int64{{0, 1, 2, 3}, {0, 0, 1}, {1}, {1, 7, 19, 40, 101}, {1, 1 << 61, 1 << 62, math.MaxInt64}}
	for seed := range uint64(5000) {
		r := rand.New(rand.NewPCG(seed, 0))
		n, palette := 1+r.Uint32N(12), palettes[seed%uint64(len(palettes))]
		pick := func() algorithms.State { return algorithms.State(r.Uint32N(n)) }
		var arcs []arc
		for range r.Uint32N(4 * n) {
			arcs = append(arcs, arc{pick(), pick(), palette[r.IntN(len(palette))]})
		}
		source, target := pick(), pick()
		if seed%2 == 0 { // A long way in the tree gives H_G some depth.
			source, target = 0, algorithms.State(n-1)
			arcs = slices.DeleteFunc(arcs, func(a arc) bool { return a.head > a.tail+2 })
			for s := range target {
				arcs = append(arcs, arc{s, s + 1, palette[0]})
			}
		}
		g, k := newGraph(source, target, arcs), 1+r.IntN(40)

		want, wantErr := g.bruteForce(k), error(nil)
		if i := slices.Index(want, 1<<63); i >= 0 {
			want, wantErr = want[:i], algorithms.ErrOverflow
		}
		if got, err := costs(t, g, k); !slices.Equal(got, want) || !errors.Is(err, wantErr) {
			t.Fatalf("seed %d: %d to %d in %v:\ngot  %v, %v\nwant %v, %v", seed, source, target, arcs, got, err, want, wantErr)
		}
	}
}

// line is states 0 to n in a row, with a step of cost 1 forwards and backwards.
type line algorithms.State

func (l line) Source() algorithms.State { return 0 }
func (l line) Target() algorithms.State { return algorithms.State(l) }

func (l line) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	if s > 0 {
		arcs = append(arcs, algorithms.Arc{To: s - 1, Cost: 1})
	}
	if s < l.Target() {
		arcs = append(arcs, algorithms.Arc{To: s + 1, Cost: 1})
	}
	return arcs
}

func (l line) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	return l.Successors(s, arcs)
}

func TestMillionSteps(t *testing.T) {
	const n = 1_000_000
	var steps []int
	allocations := testing.AllocsPerRun(1, func() {
		steps = steps[:0]
		for w, err := range eppstein.Search(t.Context(), line(n), algorithms.Options{K: 3}) {
			if err != nil || w.Cost != int64(len(w.Steps)) {
				t.Fatalf("cost %d in %d steps, error %v", w.Cost, len(w.Steps), err)
			}
			steps = append(steps, len(w.Steps))
		}
	})
	if want := []int{n, n + 2, n + 2}; !slices.Equal(steps, want) {
		t.Errorf("the walks have %v steps, want %v", steps, want)
	}
	if allocations > 1000 {
		t.Errorf("%v allocations; only growing slices should allocate", allocations)
	}
}

func TestDoneAndStopping(t *testing.T) {
	// The backward search expands all 11 states, and all but the target get a heap.
	for _, c := range []struct {
		name              string
		stopAt, cancelAt  int
		walks, expansions int64
		err               error
	}{
		{"to the end", -1, -1, 5, 21, nil},
		{"break", 2, -1, 2, 21, nil},
		{"cancelled between walks", -1, 2, 2, 21, context.Canceled},
		{"cancelled at once", -1, 0, 0, 0, context.Canceled},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		if c.cancelAt == 0 {
			cancel()
		}
		var done []algorithms.Stats
		var last error
		walks := 0
		for _, err := range eppstein.Search(ctx, line(10), algorithms.Options{K: 5, Done: func(s algorithms.Stats) { done = append(done, s) }}) {
			if last = err; err == nil {
				walks++
			}
			if walks == c.cancelAt {
				cancel()
			} else if walks == c.stopAt {
				break
			}
		}
		cancel()
		if int64(walks) != c.walks || !errors.Is(last, c.err) || !slices.Equal(done, []algorithms.Stats{{Expansions: c.expansions}}) {
			t.Errorf("%s: %d walks, error %v, Done called with %v", c.name, walks, last, done)
		}
	}
}

// cancelling ends its context in the midst of the backward search.
type cancelling struct {
	line
	cancel func()
}

func (c cancelling) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	c.cancel()
	return c.line.Predecessors(s, arcs)
}

func TestCancelDuringBackwardSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var stats algorithms.Stats
	var last error
	for _, last = range eppstein.Search(ctx, cancelling{100_000, cancel}, algorithms.Options{K: 1, Done: func(s algorithms.Stats) { stats = s }}) {
	}
	if !errors.Is(last, context.Canceled) || stats.Expansions > 2000 {
		t.Errorf("error %v after %d expansions", last, stats.Expansions)
	}
}

func TestUnfitProblems(t *testing.T) {
	// hiding lists no arc from state 1 backwards, as if it had no number yet.
	hiding := func(arcs ...arc) *graph {
		g := newGraph(0, 2, arcs)
		g.in[2] = slices.DeleteFunc(g.in[2], func(a algorithms.Arc) bool { return a.To == 1 })
		return g
	}
	for _, c := range []struct {
		p    algorithms.Problem
		k    int
		want string
	}{
		{struct{ algorithms.Problem }{line(3)}, 1, "no Predecessors method"},
		{line(3), 0, "κ is 0"},
		{newGraph(0, 1, []arc{{0, 1, -1}}), 1, "negative cost -1"},
		{hiding(arc{0, 1, 1}, arc{1, 2, 1}), 1, "arc from state 1 to state 2"},
		{hiding(arc{0, 1, 1}, arc{1, 2, 1}, arc{0, 2, 9}), 1, "arc from state 1 to state 2"},
	} {
		var got []string
		for _, err := range eppstein.Search(t.Context(), c.p, algorithms.Options{K: c.k}) {
			got = append(got, fmt.Sprint(err))
		}
		if len(got) != 1 || !strings.Contains(got[0], c.want) {
			t.Errorf("got %q, want one error with %q", got, c.want)
		}
	}
}
