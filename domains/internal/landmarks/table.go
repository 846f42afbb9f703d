package landmarks

import (
	"math"

	"github.com/kspbench/kspbench/algorithms"
)

const (
	// A graph gets as many landmarks as fit in budget bytes, within these limits.
	fewest, most = 16, 64
	budget       = 5 << 29
	// ceiling stands for any distance from itself up, and for there being no walk.
	// Capping keeps a distance from changing along an arc by more than its cost,
	// which is all that consistency needs, so these states are no special case.
	ceiling = math.MaxInt32
	// sampleSize is the number of states by which a query judges the landmarks.
	sampleSize = 256
)

// table has a column for each landmark, with a value for each state: its distance
// to the landmark. On a directed graph, every other column instead holds minus the
// distance from its landmark. Either way a value falls along an arc by at most
// the arc's cost, so column[u] − column[v] is a lower bound on the distance from u
// to v. On a symmetric graph, so is its negative.
type table struct {
	shape
	values []int32
	// sample repeats, by column, the values of some states spread over the graph.
	sample [][sampleSize]int32
}

type shape struct {
	// stride is the room that a column takes in values.
	stride int64
	// shift is the number of low bits that were dropped from each arc's cost to
	// make the distances fit. Rounding the arcs down keeps h consistent, where
	// rounding the distances would not.
	shift uint32
	// mirror has every bit set on a symmetric graph, and is 0 otherwise.
	mirror int32
}

func newShape(g Graph) (s shape, columns int64) {
	// Columns lie an odd number of cache lines apart. A power of two, as maps
	// would have, puts the values of one state all in one set of the cache.
	const line = 16
	s.stride = int64((g.States+line-1)/line|1) * line
	if g.Symmetric {
		s.mirror = -1
	}
	return s, min(max(budget/(4*s.stride), fewest), most)
}

func newTable(g Graph) table {
	s, columns := newShape(g)
	return table{s, make([]int32, columns*s.stride), make([][sampleSize]int32, columns)}
}

func (t *table) columns() int { return len(t.sample) }

func (t *table) column(i int) []int32 { return t.values[int64(i)*t.stride:][:t.stride] }

func (t *table) value(column int, s algorithms.State) int32 { return t.column(column)[s] }

// bound returns a lower bound on the distance between two states, given their
// values in one column. It may be negative.
func (t *table) bound(from, to int32) int32 { return max(from-to, (to-from)&t.mirror) }
