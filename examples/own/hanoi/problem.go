package hanoi

import (
	"fmt"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
)

// problem numbers a state in base 3, with the peg of the smallest disc as the lowest digit.
type problem struct {
	discs          int
	source, target algorithms.State
}

func newProblem(from string) (p *problem, err error) {
	if from == "" || len(from) > maxDiscs {
		return nil, fmt.Errorf("a state has 1 to %d discs, not %d", maxDiscs, len(from))
	}
	p = &problem{discs: len(from)}
	if p.source, err = p.Parse(from); err == nil {
		p.target, err = p.Parse(strings.Repeat("C", p.discs))
	}
	return p, err
}

func (p *problem) Source() algorithms.State { return p.source }
func (p *problem) Target() algorithms.State { return p.target }
func (p *problem) Close()                   {}

// Successors moves each disc that is on top to each peg that has no smaller disc.
func (p *problem) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	var taken [3]bool
	rest, place := s, algorithms.State(1)
	for range p.discs {
		if peg := rest % 3; !taken[peg] {
			taken[peg] = true
			for to := range algorithms.State(3) {
				if !taken[to] {
					arcs = append(arcs, algorithms.Arc{To: s - peg*place + to*place, Cost: 1})
				}
			}
		}
		rest, place = rest/3, place*3
	}
	return arcs
}

// Predecessors is optional, and saves BELA and K* memory. Every move can be undone.
func (p *problem) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	return p.Successors(s, arcs)
}

// Heuristic counts the discs that are not on C.
func (p *problem) Heuristic(s algorithms.State) (h int64) {
	for range p.discs {
		if s%3 != 2 {
			h++
		}
		s /= 3
	}
	return h
}

// CountArcs states the rules a second time, for the checker: one disc moves, and
// no smaller one lies on the peg that it leaves or on the one that it goes to.
func (p *problem) CountArcs(from, to algorithms.State, cost int64) int {
	if cost != 1 || from == to || max(from, to) > p.target {
		return 0
	}
	a, b := p.Format(from), p.Format(to)
	moved := 0
	for a[moved] == b[moved] {
		moved++
	}
	if a[moved+1:] != b[moved+1:] || strings.ContainsAny(a[:moved], a[moved:moved+1]+b[moved:moved+1]) {
		return 0
	}
	return 1
}

func (p *problem) Format(s algorithms.State) string {
	pegs := make([]byte, p.discs)
	for i := range pegs {
		pegs[i], s = "ABC"[s%3], s/3
	}
	return string(pegs)
}

func (p *problem) Parse(text string) (s algorithms.State, _ error) {
	if len(text) != p.discs || strings.Trim(text, "ABC") != "" {
		return 0, fmt.Errorf("%q is no state; write A, B or C for each of the %d discs", text, p.discs)
	}
	for i := p.discs - 1; i >= 0; i-- {
		s = 3*s + algorithms.State(text[i]-'A')
	}
	return s, nil
}
