package stored

import (
	"cmp"
	"iter"
	"slices"
)

// Arc is the far end of an arc and its cost. A cost from firstWide up does not
// fit, and is firstWide plus an index into the graph's table of wide costs.
type Arc struct{ To, cost uint32 }

const firstWide = 1 << 31

// key orders arcs by their far end, and then by cost.
func (a Arc) key() uint64 { return uint64(a.To)<<32 | uint64(a.cost) }

func compareArcs(a, b Arc) int { return cmp.Compare(a.key(), b.key()) }

// rowSorter sorts rows without a call for each comparison.
type rowSorter struct{ keys []uint64 }

func (s *rowSorter) sort(row []Arc) {
	if len(row) <= 12 {
		for i := 1; i < len(row); i++ {
			for j := i; j > 0 && row[j].key() < row[j-1].key(); j-- {
				row[j], row[j-1] = row[j-1], row[j]
			}
		}
		return
	}
	s.keys = s.keys[:0]
	for _, a := range row {
		s.keys = append(s.keys, a.key())
	}
	slices.Sort(s.keys)
	for i, key := range s.keys {
		row[i] = Arc{uint32(key >> 32), uint32(key)}
	}
}

// Rows are the arcs of all vertices in one array: those of v are
// arcs[first[v]:first[v+1]], sorted. A graph thus has the
// same bytes in whatever order its file lists the arcs.
type Rows struct {
	first []uint32
	arcs  []Arc
}

// Of returns the arcs of v.
func (r *Rows) Of(v uint32) []Arc { return r.arcs[r.first[v]:r.first[v+1]] }

// Between returns the parallel arcs from v to w.
func (r *Rows) Between(v, w uint32) []Arc {
	row, start := r.Of(v), 0
	// A scan is quickest on roads, but another graph may have hubs.
	if len(row) > 16 {
		start, _ = slices.BinarySearchFunc(row, Arc{To: w}, compareArcs)
	}
	for start < len(row) && row[start].To < w {
		start++
	}
	end := start
	for end < len(row) && row[end].To == w {
		end++
	}
	return row[start:end]
}

// All yields each arc with its near end.
func (r *Rows) All(yield func(uint32, Arc) bool) {
	for v := range uint32(len(r.first) - 1) {
		for _, a := range r.Of(v) {
			if !yield(v, a) {
				return
			}
		}
	}
}

// reversed yields each arc as seen from its far end.
func (r *Rows) reversed(yield func(uint32, Arc) bool) {
	r.All(func(v uint32, a Arc) bool { return yield(a.To, Arc{v, a.cost}) })
}

// symmetric reports whether each arc has one of its own, of the same cost, coming back.
func (r *Rows) symmetric() bool {
	for v := range uint32(len(r.first) - 1) {
		for row := r.Of(v); len(row) > 0; {
			a, back, copies := row[0], r.Of(row[0].To), 1
			for copies < len(row) && row[copies] == a {
				copies++
			}
			i, _ := slices.BinarySearchFunc(back, Arc{v, a.cost}, compareArcs)
			if last := i + copies - 1; last >= len(back) || back[last] != (Arc{v, a.cost}) {
				return false
			}
			row = row[copies:]
		}
	}
	return true
}

// newRows sorts arcs into rows by counting, in two passes over them.
func newRows(vertices int, arcs iter.Seq2[uint32, Arc]) Rows {
	// first[v+1] is where v's next arc goes, and so ends up where v+1 begins.
	first := make([]uint32, vertices+2)
	inBatches(arcs, func(from []uint32, _ []Arc) {
		Prefetch(first[2:], from)
		for _, v := range from {
			first[v+2]++
		}
	})
	for v := range vertices + 1 {
		first[v+1] += first[v]
	}
	r := Rows{first[:vertices+1], make([]Arc, first[vertices+1])}
	inBatches(arcs, func(places []uint32, batch []Arc) {
		Prefetch(first[1:], places)
		for i, v := range places {
			places[i] = first[v+1]
			first[v+1]++
		}
		Prefetch(r.arcs, places)
		for i, a := range batch {
			r.arcs[places[i]] = a
		}
	})
	var sorter rowSorter
	for v := range uint32(vertices) {
		sorter.sort(r.Of(v))
	}
	return r
}

// repeats counts the arcs that equal an earlier one in both ends and in cost.
func (r *Rows) repeats() (n int64) {
	for v := range uint32(len(r.first) - 1) {
		for row := r.Of(v); len(row) > 1; row = row[1:] {
			if row[0] == row[1] {
				n++
			}
		}
	}
	return n
}

// mergeRepeats keeps one of the arcs that are equal in both ends and in cost.
func (r *Rows) mergeRepeats() {
	kept, vertices := 0, len(r.first)-1
	for v := range vertices {
		row := r.Of(uint32(v))
		r.first[v] = uint32(kept)
		kept += copy(r.arcs[kept:], slices.Compact(row))
	}
	r.first[vertices], r.arcs = uint32(kept), r.arcs[:kept]
}
