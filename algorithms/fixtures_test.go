package algorithms_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/algorithms/eppstein"
)

type (
	State = algorithms.State
	Arc   = algorithms.Arc
)

type search struct {
	name     string
	informed bool
	run      algorithms.Algorithm
}

var searches = []search{
	{"BELA0", false, algorithms.BELA0}, {"K0", false, algorithms.K0}, {"mDijkstra", false, algorithms.MDijkstra},
	{"BELA*", true, algorithms.BELAStar}, {"K*", true, algorithms.KStar}, {"mA*", true, algorithms.MAStar},
}

// kinds are the kinds of K* other than the default.
var kinds = []algorithms.KStarKind{
	{Heaps: algorithms.IncomingHeaps},
	{Heaps: algorithms.EagerHeaps, Growth: 100},
	{Switch: algorithms.SwitchOnThreshold},
	{Heaps: algorithms.IncomingHeaps, Switch: algorithms.SwitchOnThreshold, Growth: math.MaxInt},
	{Heaps: algorithms.EagerHeaps, Switch: algorithms.SwitchOnThreshold},
	{Growth: 1},
}

func searchesOf(kinds ...algorithms.KStarKind) (list []search) {
	for _, kind := range kinds {
		list = append(list, search{fmt.Sprint("K0", kind), false, kind.K0}, search{fmt.Sprint("K*", kind), true, kind.KStar})
	}
	return list
}

// everySearch has every kind of K* too.
var everySearch = slices.Concat(searches, searchesOf(kinds...))

// inTurn returns the six searches and one other kind of K*, a different one from
// round to round, so that a long test covers all kinds in little more time.
func inTurn(round int) []search {
	return slices.Concat(searches, searchesOf(kinds[round%len(kinds)]))
}

type edge struct {
	from, to State
	cost     int64
}

// query is a small problem as plain data.
type query struct {
	states         int
	edges          []edge
	source, target State
	h              []int64 // nil for h = 0
}

func (q query) heuristic(s State) int64 {
	if q.h == nil {
		return 0
	}
	return q.h[s]
}

type full interface {
	algorithms.Informed
	algorithms.Reversible
}

func (q query) problem() full {
	var g algorithms.Graph
	for _, e := range q.edges {
		g.AddArc(e.from, e.to, e.cost)
	}
	return g.Problem(q.source, q.target, q.heuristic).(full)
}

// oneWay hides the predecessors, so that a search must store arcs.
type oneWay struct{ algorithms.Informed }

type oneWayStaged struct{ algorithms.Incremental }

// staged holds back the arcs whose rise is width or more above the one asked for.
type staged struct {
	full
	width int64
}

func (p staged) Expand(s State, h, from int64, arcs []Arc) ([]Arc, int64) {
	held := int64(0)
	for _, a := range p.Successors(s, nil) {
		a.H = p.Heuristic(a.To)
		switch rise := a.Cost + a.H - h; {
		case rise >= from+p.width && (held == 0 || rise < held):
			held = rise
		case rise < from+p.width && (rise >= from || from == 0):
			arcs = append(arcs, a)
		}
	}
	return arcs, held
}

// misleading previews states that do not exist, which must do no harm.
type misleading struct{ staged }

func (misleading) Preview(states, heads []State) []State {
	for _, s := range states {
		heads = append(heads, s+1, ^s)
	}
	return heads
}

// forms returns the query under each combination of the optional interfaces.
func (q query) forms() []algorithms.Problem {
	p := q.problem()
	return []algorithms.Problem{p, oneWay{p}, staged{p, 1}, misleading{staged{p, 2}}, oneWayStaged{staged{p, 1}}}
}

// bruteForce returns the k least costs. It goes through the walks by their
// number of steps, keeping the k cheapest to each state, and stops at a length
// that none of the k cheapest walks needs.
func (q query) bruteForce(k int, throughTarget bool) []int64 {
	cheapest := func(costs []int64) []int64 { slices.Sort(costs); return costs[:min(len(costs), k)] }
	var found []int64
	reached := make([][]int64, q.states)
	reached[q.source] = []int64{0}
	for range q.states * (k + 1) {
		found = cheapest(append(found, reached[q.target]...))
		next := make([][]int64, q.states)
		for _, e := range q.edges {
			if e.from == q.target && !throughTarget {
				continue
			}
			for _, cost := range reached[e.from] {
				if len(found) < k || cost+e.cost < found[k-1] {
					next[e.to] = append(next[e.to], cost+e.cost)
				}
			}
		}
		for s := range next {
			next[s] = cheapest(next[s])
		}
		reached = next
	}
	return found
}

// distances returns g* of each state, or MaxInt64.
func (q query) distances() []int64 {
	g := slices.Repeat([]int64{math.MaxInt64}, q.states)
	g[q.source] = 0
	for range q.states {
		for _, e := range q.edges {
			if e.from != q.target && g[e.from] != math.MaxInt64 {
				g[e.to] = min(g[e.to], g[e.from]+e.cost)
			}
		}
	}
	return g
}

// costs runs a search and fails unless its walks are real and none comes twice.
func (q query) costs(t *testing.T, run algorithms.Algorithm, p algorithms.Problem, k int, throughTarget bool) ([]int64, error) {
	t.Helper()
	parallel := map[edge]int{}
	for _, e := range q.edges {
		parallel[e]++
	}
	var costs []int64
	times := map[string]int{}
	for w, err := range run(t.Context(), p, algorithms.Options{K: k}) {
		if err != nil {
			return costs, err
		}
		sum, copies, text := int64(0), 1, []byte(nil)
		for i, cost := range w.Steps {
			sum += cost
			text = binary.AppendVarint(binary.AppendUvarint(text, uint64(w.States[i])), cost)
			copies = min(copies*parallel[edge{w.States[i], w.States[i+1], cost}], k)
			if w.States[i] == q.target && !throughTarget {
				copies = 0
			}
		}
		key := string(text)
		times[key]++
		if len(w.States) != len(w.Steps)+1 || w.States[0] != q.source || w.States[len(w.Steps)] != q.target || sum != w.Cost || times[key] > copies {
			t.Fatalf("walk %d, %.500s, is no walk or comes again in %.2000s", len(costs)+1, fmt.Sprint(w), fmt.Sprintf("%+v", q))
		}
		costs = append(costs, w.Cost)
	}
	return costs, nil
}

// statsOf runs a search to its end.
func statsOf(t *testing.T, run algorithms.Algorithm, p algorithms.Problem, k int) (stats algorithms.Stats) {
	t.Helper()
	for _, err := range run(t.Context(), p, algorithms.Options{K: k, Done: func(s algorithms.Stats) { stats = s }}) {
		if err != nil {
			t.Fatal(err)
		}
	}
	return stats
}

// expect holds every algorithm, on every form of the query, to a list of costs.
func (q query) expect(t *testing.T, k int, want []int64) {
	t.Helper()
	q.expectOf(t, everySearch, k, want)
}

func (q query) expectOf(t *testing.T, searches []search, k int, want []int64) {
	t.Helper()
	forms := q.forms()
	for _, s := range searches {
		for form, p := range forms {
			if !s.informed && form > 1 {
				break
			}
			if got, err := q.costs(t, s.run, p, k, false); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%s, form %d, κ=%d: %v, %v; want %v in %.2000s", s.name, form, k, got, err, want, fmt.Sprintf("%+v", q))
			}
		}
	}
}

func (q query) witness(t *testing.T, k int) []int64 {
	t.Helper()
	costs, err := q.costs(t, eppstein.Search, q.problem(), k, false)
	if err != nil {
		t.Fatal(err)
	}
	return costs
}
