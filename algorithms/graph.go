package algorithms

// Graph is a directed graph held in memory, for when writing a [Problem] is not
// worth it. The zero value is empty.
type Graph struct {
	out, in [][]Arc
}

// AddArc adds an arc, and the states that it names. Adding one twice makes two
// parallel arcs.
func (g *Graph) AddArc(from, to State, cost int64) {
	if more := int(max(from, to)) + 1 - len(g.out); more > 0 {
		g.out = append(g.out, make([][]Arc, more)...)
		g.in = append(g.in, make([][]Arc, more)...)
	}
	g.out[from] = append(g.out[from], Arc{To: to, Cost: cost})
	g.in[to] = append(g.in[to], Arc{To: from, Cost: cost})
}

// Problem returns the search from source to target. The heuristic may be nil,
// for h = 0. Any number of searches may share a graph that no longer changes.
func (g *Graph) Problem(source, target State, heuristic func(State) int64) Problem {
	if heuristic == nil {
		heuristic = func(State) int64 { return 0 }
	}
	return &graphProblem{g, source, target, heuristic}
}

type graphProblem struct {
	graph          *Graph
	source, target State
	heuristic      func(State) int64
}

func (p *graphProblem) Source() State           { return p.source }
func (p *graphProblem) Target() State           { return p.target }
func (p *graphProblem) Heuristic(s State) int64 { return p.heuristic(s) }

func (p *graphProblem) Successors(s State, arcs []Arc) []Arc {
	return appendRow(arcs, p.graph.out, s)
}

func (p *graphProblem) Predecessors(s State, arcs []Arc) []Arc {
	return appendRow(arcs, p.graph.in, s)
}

func appendRow(arcs []Arc, rows [][]Arc, s State) []Arc {
	if int(s) >= len(rows) {
		return arcs
	}
	return append(arcs, rows[s]...)
}
