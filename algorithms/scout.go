package algorithms

import (
	"unsafe"

	"github.com/kspbench/kspbench/algorithms/internal/prefetch"
)

// Prefetch asks the processor to start loading the records of these states, and
// does not wait for them. A state that has no record does no harm.
func Prefetch[R any](records []R, states []State) {
	prefetch.Each(unsafe.Pointer(unsafe.SliceData(records)), unsafe.Sizeof(records[0]), (*uint32)(unsafe.SliceData(states)), unsafe.Sizeof(states[0]), len(states))
}

// prefetchHeads is [Prefetch] for the far ends of arcs.
func prefetchHeads[R any](records []R, arcs []Arc) {
	if len(arcs) > 0 {
		prefetch.Each(unsafe.Pointer(unsafe.SliceData(records)), unsafe.Sizeof(records[0]), (*uint32)(&arcs[0].To), unsafe.Sizeof(arcs[0]), len(arcs))
	}
}

// scoutBatch is about how many states are scouted at a time.
const scoutBatch = 32

// scout loads the memory that the next expansions will need. Left to itself, a
// search waits for each cache miss in turn; the scout's misses overlap, with each
// other and with the search. It changes no result.
type scout struct {
	problem Previewer // nil if the problem is none
	// ahead counts the entries of OPEN that were scouted and have yet to leave.
	ahead int
	// states is for the search to fill with those that are next in OPEN.
	states, heads []State
}

// due notes that an entry is about to leave OPEN, and reports whether it is time
// to scout again.
func (s *scout) due() bool {
	s.ahead--
	return s.problem != nil && s.ahead < 0
}

// scoutAhead loads the arcs of s.states, and the search's records of both their ends.
func scoutAhead[R any](s *scout, records []R) {
	Prefetch(records, s.states)
	s.heads = s.problem.Preview(s.states, s.heads[:0])
	Prefetch(records, s.heads)
	s.ahead, s.states = len(s.states)-1, s.states[:0]
}
