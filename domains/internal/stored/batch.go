package stored

import (
	"iter"
	"unsafe"

	"github.com/kspbench/kspbench/algorithms"
)

// A file may list its arcs in any order, and building a graph then misses the cache at
// each of them. So the work goes in batches, whose misses overlap.
const batchSize = 64

// Prefetch starts to load the records at these indices.
func Prefetch[R any](records []R, indices []uint32) {
	algorithms.Prefetch(records, unsafe.Slice((*algorithms.State)(unsafe.SliceData(indices)), len(indices)))
}

// prefetch starts to load the rows of a batch of vertices.
func (r *Rows) prefetch(vertices []uint32) {
	Prefetch(r.first, vertices)
	var starts [batchSize]uint32
	for i, v := range vertices {
		starts[i] = r.first[v]
	}
	Prefetch(r.arcs, starts[:len(vertices)])
}

// inBatches hands arcs and their near ends to each, which may overwrite them.
func inBatches(arcs iter.Seq2[uint32, Arc], each func(from []uint32, arcs []Arc)) {
	var from [batchSize]uint32
	var batch [batchSize]Arc
	n := 0
	for v, a := range arcs {
		from[n], batch[n] = v, a
		if n++; n == batchSize {
			each(from[:], batch[:])
			n = 0
		}
	}
	each(from[:n], batch[:n])
}
