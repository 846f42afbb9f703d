package algorithms_test

import (
	"math/rand/v2"
	"testing"
)

// watched counts the expansions, and those of a state that was previewed before.
type watched struct {
	full
	previewed          map[State]bool
	expanded, foreseen int
}

func (p *watched) Preview(states, heads []State) []State {
	for _, s := range states {
		p.previewed[s] = true
	}
	return heads
}

func (p *watched) Successors(s State, arcs []Arc) []Arc {
	p.expanded++
	if p.previewed[s] {
		p.foreseen++
	}
	return p.full.Successors(s, arcs)
}

func TestEverySearchPreviewsWhatItWillExpand(t *testing.T) {
	const states = 20_000
	r := rand.New(rand.NewPCG(1, 1))
	q := query{target: states}
	for i := range 3 * states {
		q.edges = append(q.edges, edge{State(i / 3), State(r.IntN(states)), 1000 + r.Int64N(9000)})
	}
	for _, s := range searches {
		p := &watched{full: q.problem(), previewed: map[State]bool{}}
		if got, want := statsOf(t, s.run, p, 1), statsOf(t, s.run, q.problem(), 1); got != want {
			t.Errorf("%s: %v with a preview, and %v without", s.name, got, want)
		}
		if p.expanded < states/2 || p.foreseen < p.expanded*9/10 {
			t.Errorf("%s previewed %d of %d expansions", s.name, p.foreseen, p.expanded)
		}
	}
}
