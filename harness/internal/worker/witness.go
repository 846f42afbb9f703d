package worker

import (
	"container/heap"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/results"
)

// witnessStates bounds the search for a witness in a space that is not held in
// memory. Half of a puzzle's states lead nowhere, and there may be 10²⁵ of them.
const witnessStates = 1 << 20

// witness looks for any one walk, and has Paths 1 if it finds one. With Paths 0
// there is none, or none within reach. It shares no code with the algorithms.
func (j Job) witness(d domains.Domain, space domains.Space) (results.Outcome, error) {
	// A graph in memory is searched whole, which needs no heuristic to be prepared.
	guided := false
	if !d.Explicit {
		_, err := space.Heuristic()
		guided = err == nil
	}
	p, err := space.Problem(j.Instance, guided)
	if err != nil {
		return results.Outcome{}, err
	}
	defer p.Close()
	estimate := func(algorithms.State) int64 { return 0 }
	if informed, ok := p.(algorithms.Informed); ok && guided {
		estimate = informed.Heuristic
	}

	var seen []bool
	var arcs []algorithms.Arc
	open, reached := &frontier{}, 0
	reach := func(s algorithms.State) {
		if missing := int(s) + 1 - len(seen); missing > 0 {
			seen = append(seen, make([]bool, missing)...)
		}
		if !seen[s] {
			seen[s], reached = true, reached+1
			heap.Push(open, lead{estimate(s), reached, s})
		}
	}
	for reach(p.Source()); open.Len() > 0 && (d.Explicit || reached < witnessStates); {
		s := heap.Pop(open).(lead).state
		if s == p.Target() {
			return results.Outcome{Status: results.OK, Paths: 1}, nil
		}
		arcs = p.Successors(s, arcs[:0])
		for _, a := range arcs {
			reach(a.To)
		}
	}
	return results.Outcome{Status: results.OK}, nil
}

// lead is a state that has been reached, as the order-th.
type lead struct {
	estimate int64
	order    int
	state    algorithms.State
}

// frontier gives the state that seems nearest the target, and of those the oldest.
type frontier []lead

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(x any)   { *f = append(*f, x.(lead)) }

func (f frontier) Less(i, j int) bool {
	return f[i].estimate < f[j].estimate || f[i].estimate == f[j].estimate && f[i].order < f[j].order
}

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
