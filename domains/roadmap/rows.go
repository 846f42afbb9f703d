package roadmap

import (
	"cmp"
	"iter"
	"slices"
)

// arc is the far end of an arc and its cost. A cost from firstWide up does not
// fit, and is firstWide plus an index into the graph's table of wide costs.
type arc struct{ to, cost uint32 }

const firstWide = 1 << 31

// key orders arcs by their far end, and then by cost.
func (a arc) key() uint64 { return uint64(a.to)<<32 | uint64(a.cost) }

func compareArcs(a, b arc) int { return cmp.Compare(a.key(), b.key()) }

// rowSorter sorts rows without a call for each comparison.
type rowSorter struct{ keys []uint64 }

func (s *rowSorter) sort(row []arc) {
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
		row[i] = arc{uint32(key >> 32), uint32(key)}
	}
}

// rows are the arcs of all vertices in one array: those of v are
// arcs[first[v]:first[v+1]], sorted and without repeats. A graph thus has the
// same bytes in whatever order its file lists the arcs.
type rows struct {
	first []uint32
	arcs  []arc
}

func (r *rows) of(v uint32) []arc { return r.arcs[r.first[v]:r.first[v+1]] }

// between returns the parallel arcs from v to w.
func (r *rows) between(v, w uint32) []arc {
	row, start := r.of(v), 0
	// A scan is quickest on roads, but another graph may have hubs.
	if len(row) > 16 {
		start, _ = slices.BinarySearchFunc(row, arc{to: w}, compareArcs)
	}
	for start < len(row) && row[start].to < w {
		start++
	}
	end := start
	for end < len(row) && row[end].to == w {
		end++
	}
	return row[start:end]
}

// all yields each arc with its near end.
func (r *rows) all(yield func(uint32, arc) bool) {
	for v := range uint32(len(r.first) - 1) {
		for _, a := range r.of(v) {
			if !yield(v, a) {
				return
			}
		}
	}
}

// reversed yields each arc as seen from its far end.
func (r *rows) reversed(yield func(uint32, arc) bool) {
	r.all(func(v uint32, a arc) bool { return yield(a.to, arc{v, a.cost}) })
}

// symmetric reports whether each arc has one of the same cost coming back.
func (r *rows) symmetric() bool {
	for v, back := range r.reversed {
		if _, ok := slices.BinarySearchFunc(r.of(v), back, compareArcs); !ok {
			return false
		}
	}
	return true
}

// newRows sorts arcs into rows by counting, in two passes over them.
func newRows(vertices int, arcs iter.Seq2[uint32, arc]) rows {
	// first[v+1] is where v's next arc goes, and so ends up where v+1 begins.
	first := make([]uint32, vertices+2)
	for v := range arcs {
		first[v+2]++
	}
	for v := range vertices + 1 {
		first[v+1] += first[v]
	}
	r := rows{first[:vertices+1], make([]arc, first[vertices+1])}
	for v, a := range arcs {
		r.arcs[first[v+1]] = a
		first[v+1]++
	}
	r.mergeRepeats()
	return r
}

// mergeRepeats sorts each row, and keeps one of the arcs that are equal in both
// ends and in cost.
func (r *rows) mergeRepeats() {
	kept, vertices := 0, len(r.first)-1
	var sorter rowSorter
	for v := range vertices {
		row := r.of(uint32(v))
		sorter.sort(row)
		r.first[v] = uint32(kept)
		kept += copy(r.arcs[kept:], slices.Compact(row))
	}
	r.first[vertices], r.arcs = uint32(kept), r.arcs[:kept]
}
