package algorithms

import "github.com/kspbench/kspbench/algorithms/internal/flat"

// census finds out whether a problem has only few loopless paths, which a search that
// follows walks cannot see. For example, two houses in one dead-end street have a
// single loopless path between them, but endless walks through the whole city.
//
// It goes through all paths depth first, in polynomial time for each, after
// Tarjan's listing of circuits (1973). It keeps none of them, counts no expansions,
// and advances only while the search finds nothing, by a small share of that time.
// On most problems it therefore never starts, or never ends.
type census struct {
	run      *run
	lost     int  // the work that the search has done since a path or a turn of the census
	complete bool // it has seen every path

	started bool
	states  flat.Array[censusState]
	path    flat.Array[censusVisit]
	heads   flat.Array[State] // that the states of the path have yet to try
	// marked has the states of the path, and those from which the target cannot be
	// reached round it. They stay until the path gives up a state that led there.
	marked flat.Array[State]
	arcs   []Arc // scratch
}

type censusState struct {
	mark uint32 // its index in marked plus one, or 0
	// If behind is not 0, every way from this state to the target leads through the
	// state behind − 1. That spares the census the same city for each path.
	behind uint32
}

type censusVisit struct {
	state State
	heads uint32 // the index of its first element of heads
	// oldest is the least mark that has stopped the search from here.
	oldest uint32
	led    bool // to the target
}

// The work of a search is in units of about a nanosecond.
const (
	stepWork = 16 // a step of a prefix or a suffix
	walkWork = 64 // a walk that is thrown away, besides one unit for each state

	// The census takes censusSteps steps for each droughtWork that is lost in a row.
	droughtWork = 1 << 16
	censusSteps = 128
)

func (c *census) free() {
	c.states.Free()
	c.path.Free()
	c.heads.Free()
	c.marked.Free()
}

// lose notes work that has given no path yet, and reports whether the search goes on.
func (c *census) lose(work int) bool {
	if c.lost += work; c.lost >= droughtWork {
		c.takeTurn()
	}
	return !c.run.stopped()
}

// takeTurn looks at the context, and stops the search once the census is complete.
func (c *census) takeTurn() {
	if !c.started {
		c.started = true
		c.visit(c.run.source)
	}
	for steps := c.lost / droughtWork * censusSteps; steps > 0 && len(c.path.S) > 0; steps-- {
		c.step()
	}
	c.lost = 0
	if c.run.poll(); len(c.path.S) == 0 {
		c.complete, c.run.left = true, 0
	}
}

func (c *census) step() {
	top, last := &c.path.S[len(c.path.S)-1], len(c.heads.S)-1
	if last < int(top.heads) {
		c.leave()
		return
	}
	head := c.heads.S[last]
	c.heads.Resize(last)
	c.states.Cover(int(head))
	switch s := c.states.S[head]; {
	case head == c.run.target:
		top.led = true
	case s.behind == uint32(top.state)+1:
	case s.mark != 0:
		top.oldest = min(top.oldest, s.mark)
	default:
		c.visit(head)
	}
}

func (c *census) visit(v State) {
	c.states.Cover(int(v))
	mark := uint32(c.marked.Append(v)) + 1
	c.states.S[v].mark = mark
	c.path.Append(censusVisit{state: v, heads: uint32(len(c.heads.S)), oldest: mark})
	c.arcs = c.run.gen.problem.Successors(v, c.arcs[:0])
	for _, arc := range c.arcs {
		c.heads.Append(arc.To)
	}
}

func (c *census) leave() {
	last := len(c.path.S) - 1
	v := c.path.S[last]
	if c.path.Resize(last); last == 0 {
		return
	}
	top := &c.path.S[last-1]
	if v.led {
		first := c.states.S[v.state].mark - 1
		for _, u := range c.marked.S[first:] {
			c.states.S[u].mark = 0
		}
		c.marked.Resize(int(first))
		top.led = true
	} else if top.oldest = min(top.oldest, v.oldest); top.oldest == c.states.S[top.state].mark {
		c.states.S[v.state].behind = uint32(top.state) + 1
	}
}
