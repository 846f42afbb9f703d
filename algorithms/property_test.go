package algorithms_test

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
)

// rounds scales the number of random graphs by KSPBENCH_PROPERTY_SCALE.
func rounds(n int) int {
	scale, _ := strconv.Atoi(os.Getenv("KSPBENCH_PROPERTY_SCALE"))
	return n * max(scale, 1)
}

// randomQuery has ties, self-loops and parallel arcs, costs from least to most,
// and a random consistent heuristic.
func randomQuery(r *rand.Rand, states, edges int, least, most int64) query {
	state := func() State { return State(r.IntN(states)) }
	q := query{states: states, source: state(), target: state(), h: make([]int64, states)}
	for range edges {
		q.edges = append(q.edges, edge{state(), state(), least + r.Int64N(most-least+1)})
	}
	for s := range q.h {
		q.h[s] = r.Int64N(4*most + 1)
	}
	q.h[q.target] = 0
	for lowered := true; lowered; {
		lowered = false
		for _, e := range q.edges {
			if q.h[e.from] > e.cost+q.h[e.to] {
				q.h[e.from], lowered = e.cost+q.h[e.to], true
			}
		}
	}
	return q
}

func smallQuery(r *rand.Rand) query {
	states := 2 + r.IntN(9)
	return randomQuery(r, states, states+r.IntN(3*states), r.Int64N(2), 1+r.Int64N(4))
}

func TestAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 1))
	for i := range rounds(4000) {
		q, k := smallQuery(r), 1+r.IntN(30)
		q.expectOf(t, inTurn(i), k, q.bruteForce(k, false))
	}
}

// Larger graphs and κ reach what small ones do not: many rounds of K*, long
// series of centroids, and keys beyond the queue's wheel and beyond 32 bits.
func TestAgainstEppstein(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 2))
	for i := range rounds(120) {
		states := 20 + r.IntN(200)
		most := []int64{1, 3, 20, 1000, 100_000, 1 << 40}[i%6]
		q := randomQuery(r, states, states*(2+r.IntN(3)), r.Int64N(2), most)
		k := 1 + r.IntN(300)
		q.expectOf(t, inTurn(i/6), k, q.witness(t, k))
	}
}

func TestThroughTargetAgainstBruteForce(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 3))
	for i := range rounds(400) {
		q, k := smallQuery(r), 1+r.IntN(20)
		want := q.bruteForce(k, true)
		for _, s := range inTurn(i) {
			for _, p := range q.forms() {
				if got, err := q.costs(t, algorithms.ThroughTarget(s.run), p, k, true); err != nil || !slices.Equal(got, want) {
					t.Fatalf("%s, κ=%d: %v, %v; want %v in %+v", s.name, k, got, err, want, q)
				}
			}
		}
	}
}

// spy counts the expansions of each state.
type spy struct {
	staged
	expanded []int64
}

func (p *spy) Successors(s State, arcs []Arc) []Arc {
	p.expanded[s]++
	return p.staged.Successors(s, arcs)
}

func (p *spy) Expand(s State, h, from int64, arcs []Arc) ([]Arc, int64) {
	if from == 0 {
		p.expanded[s]++
	}
	return p.staged.Expand(s, h, from, arcs)
}

// The paper's two lemmas: BELA expands every state with f below the κ-th cost,
// and none with f above it. All algorithms count what they expand, never expand
// the target, and expand a state once, or κ times in the case of mA*.
func TestExpansions(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(4, 4))
	for i := range rounds(2000) {
		q, k := smallQuery(r), 1+r.IntN(20)
		last := int64(math.MaxInt64)
		if costs := q.bruteForce(k, false); len(costs) == k || q.source == q.target {
			last = costs[len(costs)-1]
		}
		distances, width := q.distances(), []int64{1, 100}[r.IntN(2)]
		for _, s := range inTurn(i) {
			p := &spy{staged{q.problem(), width}, make([]int64, q.states)}
			counted := statsOf(t, s.run, p, k).Expansions

			for v, times := range p.expanded {
				counted -= times
				least, most := int64(0), int64(1)
				f := distances[v]
				if f != math.MaxInt64 && s.informed {
					f += q.h[v]
				}
				switch {
				case State(v) == q.target || f == math.MaxInt64 || f > last && s.name[0] != 'K':
					most = 0
				case s.name[0] == 'm':
					most = int64(k)
				}
				if State(v) != q.target && f < last {
					least = 1
				}
				if times < least || times > most {
					t.Fatalf("%s, κ=%d, last cost %d: state %d with f=%d expanded %d times in %+v", s.name, k, last, v, f, times, q)
				}
			}
			if counted != 0 {
				t.Fatalf("%s miscounts its expansions by %d in %+v", s.name, counted, q)
			}
		}
	}
}
