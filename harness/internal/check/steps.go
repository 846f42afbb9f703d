package check

import (
	"fmt"
	"math"
	"math/bits"
	"unsafe"

	"github.com/kspbench/kspbench/algorithms"
)

// arcs remembers what was found real, since walks mostly share their steps.
//
// A table has single arcs, and a log has whole walks that passed. An arc in the
// table may point at its place in the log. The walk in hand is then compared with the
// log from there on, many steps at a time, and the stretch that is equal in every
// state and step cost needs no other check.
type arcs struct {
	table []arc
	// shift turns a hash into an index of table.
	shift uint

	// At each place of the log, steps has the cost of the arc that leaves that state,
	// and sums what its walk has cost up to there.
	states      []algorithms.State
	steps, sums []int64
	// unlogged counts the steps that were checked singly since a walk was last logged.
	unlogged int
}

// arc is the only one between its states at its cost, and one that a walk may take.
type arc struct {
	from, to algorithms.State
	cost     int64
	// at is its place in the log, and ahead the number of steps from there to the end
	// of that walk. Ahead is 1 for an arc that has no place, and 0 in an unused slot.
	at, ahead uint32
}

const (
	// tableSlots and logPlaces are the least sizes. Longer walks get more.
	tableSlots = 2 << 10
	logPlaces  = 9 << 10
	// logWalks is how many walks the log holds. Each page of it costs a fault, and the
	// newest walks are the ones that get used.
	logWalks = 6
	// longestLogged bounds what the checker adds to the process's memory, at some 50 MB.
	longestLogged = 1 << 18
	// lookUpCost is about how many steps can be compared in the time of one look-up
	// that leads into the log.
	lookUpCost = 8
)

// newArcs returns a memory for k walks. For a few of them a page of the table is
// enough: touching the rest would take longer than it saves.
func newArcs(k int) arcs {
	var m arcs
	if m.resize(tableSlots); k < 16 {
		m.table, m.shift = m.table[:128], 64-7
	}
	// A fresh page that is first read and then written faults twice.
	clear(m.table)
	return m
}

// resize gives m an empty table. The number of slots is a power of two.
func (m *arcs) resize(slots int) {
	m.table, m.shift = make([]arc, slots), uint(64-bits.TrailingZeros(uint(slots)))
}

func (m *arcs) slot(from, to algorithms.State) *arc {
	return &m.table[(uint64(from)<<32|uint64(to))*0x9e3779b97f4a7c15>>(m.shift&63)]
}

// checkSteps returns the number of walks that look just like w. It is more than
// one where parallel arcs have the same cost.
func (c *Checker) checkSteps(w algorithms.Walk) (copies int64, err error) {
	copies = 1
	m := &c.known
	var sum, signs int64
	for i := 0; i < len(w.Steps); {
		from, to, cost := w.States[i], w.States[i+1], w.Steps[i]
		a, taken := m.slot(from, to), 1
		switch {
		case a.from != from || a.to != to || a.cost != cost || a.ahead == 0:
			if from == c.target && !c.ThroughTarget {
				return 0, fmt.Errorf("passes through the target at step %d", i+1)
			}
			count := c.graph.CountArcs(from, to, cost)
			if count == 0 {
				return 0, fmt.Errorf("takes no arc at step %d: none leads from %s to %s at a cost of %s", i+1, c.name(from), c.name(to), c.spell(cost))
			}
			if count == 1 {
				*a = arc{from, to, cost, 0, 1}
			}
			copies = min(copies*int64(count), math.MaxInt32)
		case a.ahead > 1:
			at, most := int(a.at), min(int(a.ahead), len(w.Steps)-i)
			taken = equalStart(w.States[i+1:][:most], m.states[at+1:])
			if !equal(w.Steps[i:][:taken], m.steps[at:]) {
				taken = equalStart(w.Steps[i:][:taken], m.steps[at:])
			}
			cost = m.sums[at+taken] - m.sums[at]
			m.unlogged += lookUpCost - 1
		}
		i, sum, m.unlogged = i+taken, sum+cost, m.unlogged+1
		signs |= sum
	}
	if signs < 0 || sum != w.Cost {
		return 0, fmt.Errorf("is said to cost %s, but its steps add up to %s", c.spell(w.Cost), c.spell(sum))
	}
	// Logging a walk takes about as long as checking it singly. Waiting until several
	// times that has been spent keeps it cheap where walks have little in common.
	if n := len(w.Steps); m.unlogged > 4*n && copies == 1 && 2*lookUpCost <= n && n <= longestLogged && c.k-c.walks > 8 {
		m.log(w)
	}
	return copies, nil
}

// log adds a walk that has passed, and points its arcs at it.
func (m *arcs) log(w algorithms.Walk) {
	n := len(w.States)
	if 2*n > len(m.table) {
		m.resize(max(tableSlots, 2<<bits.Len(uint(n))))
	}
	if len(m.states)+n > min(cap(m.states), max(logWalks*n, 1<<10)) {
		for i := range m.table {
			m.table[i].ahead = min(m.table[i].ahead, 1)
		}
		m.states, m.steps, m.sums = m.states[:0], m.steps[:0], m.sums[:0]
		if 2*n > cap(m.states) {
			size := max(logPlaces, logWalks*n)
			m.states, m.steps, m.sums = make([]algorithms.State, 0, size), make([]int64, 0, size), make([]int64, 0, size)
		}
	}
	start := len(m.states)
	m.states, m.steps, m.sums = append(m.states, w.States...), append(append(m.steps, w.Steps...), 0), m.sums[:start+n]
	// Of two arcs that want one slot, the earlier gets it: it leads to the other.
	sum := w.Cost
	m.sums[start+n-1] = sum
	for i := n - 2; i >= 0; i-- {
		from, to, cost := w.States[i], w.States[i+1], w.Steps[i]
		sum -= cost
		m.sums[start+i] = sum
		*m.slot(from, to) = arc{from, to, cost, uint32(start + i), uint32(n - 1 - i)}
	}
	m.unlogged = 0
}

// equalStart returns the number of elements at the start of a that b has too. It is
// not shorter than a.
func equalStart[T algorithms.State | int64](a, b []T) int {
	n := 0
	for _, block := range [...]int{128, 16} {
		for n+block <= len(a) && equal(a[n:n+block], b[n:]) {
			n += block
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}

// equal reports whether b starts with a. Comparing bytes uses vector instructions.
func equal[T algorithms.State | int64](a, b []T) bool {
	return string(bytesOf(a)) == string(bytesOf(b[:len(a)]))
}

func bytesOf[T algorithms.State | int64 | uint64 | arc | slot](s []T) []byte {
	var zero T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(zero)))
}

// whole returns the bytes of an array with its spare room.
func whole[T algorithms.State | int64 | uint64 | arc | slot](s []T) []byte {
	return bytesOf(s[:cap(s)])
}
