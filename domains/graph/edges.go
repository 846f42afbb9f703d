package graph

import (
	"encoding/json"
	"fmt"
	"runtime"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/domains/internal/stored"
	"github.com/kspbench/kspbench/internal/decimal"
	"github.com/kspbench/kspbench/internal/textfile"
)

// maxEdges is more than three times the arcs of the full USA.
const maxEdges = 200_000_000

// edges are those of a file, in its order. Their costs can be scaled only once all
// are known. The list grows by chunks, so it never copies them.
type edges struct {
	*file
	notation
	// twoWay says that each edge leads both ways.
	twoWay bool
	chunks [][]edge
	count  int
	// The ends of an edge are indices into vertexOf, which holds those into names.
	names    names
	vertexOf []uint32
}

type edge struct {
	from, to uint32
	cost     cost
}

const chunkEdges = 1 << 12

// parse reads a file of any kind into the sections of a snapshot.
func parse(lines *textfile.Scanner, columns []string, twoWay bool) ([][]byte, error) {
	f, err := readHead(lines)
	if err != nil {
		return nil, err
	}
	e := &edges{file: f, twoWay: twoWay}
	if read := e.numberedReader(); read == nil {
		err = e.readTableOrExplain(columns)
	} else if columns != nil {
		err = f.errorf("this file has the fixed columns of Matrix Market or DIMACS; leave out %s", columnsKey)
	} else {
		err = read()
	}
	if err != nil {
		return nil, err
	}
	return e.build()
}

func (e *edges) add(added edge) {
	if e.count%chunkEdges == 0 {
		e.chunks = append(e.chunks, make([]edge, 0, chunkEdges))
	}
	last := &e.chunks[len(e.chunks)-1]
	*last, e.count = append(*last, added), e.count+1
}

// collect frees what the step before has left, if that is much. The collector would
// otherwise let the heap grow to twice its last size first.
func (e *edges) collect() {
	if e.count > 1_000_000 {
		runtime.GC()
	}
}

// build scales the costs, and sorts the edges into a stored graph.
func (e *edges) build() ([][]byte, error) {
	grouping, err := e.grouping(e.file)
	if err != nil {
		return nil, err
	}
	places := choosePlaces(func(yield func(decimal.Number) bool) {
		for _, chunk := range e.chunks {
			for _, edge := range chunk {
				if !yield(edge.cost.number(grouping)) {
					return
				}
			}
		}
	})
	e.collect()
	builder, rounded := stored.Builder{KeepRepeats: true, TwoWay: e.twoWay}, 0
	for i, chunk := range e.chunks {
		// In a loop of their own, these cache misses overlap.
		for j := range chunk {
			chunk[j].from, chunk[j].to = e.vertexOf[chunk[j].from], e.vertexOf[chunk[j].to]
		}
		for _, edge := range chunk {
			n := edge.cost.number(grouping)
			units, _ := n.Round(places)
			if !n.IsExactAt(places) {
				rounded++
			}
			builder.Add(edge.from, edge.to, units)
		}
		e.chunks[i] = nil
	}
	e.vertexOf = nil
	e.collect()
	g := builder.Build(e.names.count())

	if rounded > 0 {
		e.remarkf(0, "64 bits cannot hold the sum of the costs exactly, so %d of the %d were rounded to multiples of %s, each by at most %s",
			rounded, e.count, decimal.Format(1, places), decimal.Format(5, places+1))
	}
	if g.Repeats > 0 && e.twoWay {
		e.remarkf(0, "some rows repeat the ends and the cost of another, and are parallel edges, so equal walks come more than once; if the file lists both ways of each edge, read it as directed")
	} else if g.Repeats > 0 {
		e.remarkf(0, "some rows (%d) repeat the ends and the cost of another, and are parallel arcs, so equal walks come more than once", g.Repeats)
	}
	if e.saysUndirected > 0 && !g.IsSymmetric() {
		e.remarkf(e.saysUndirected, `the file calls its graph undirected, but each row was read as one way; "direction: undirected" or --direction undirected reads both ways`)
	}

	names := e.names.section()
	content := snapshot.Digest(g.Digest[:], names, fmt.Append(nil, places))
	if g.Annex, err = json.Marshal(facts{fmt.Sprintf("%x", content), domains.CostScale{Places: places, Rounded: rounded > 0}, e.remarks}); err != nil {
		return nil, err
	}
	return append(g.Sections(), names), nil
}
