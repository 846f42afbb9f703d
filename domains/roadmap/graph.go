package roadmap

import (
	"fmt"
	"slices"

	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/internal/textfile"
)

// Limits on a graph. The full USA has 24 million vertices and 58 million arcs.
const (
	maxVertices = 250_000_000
	maxArcs     = 1_000_000_000
	// maxSpare limits the vertices beyond those that the arcs could touch. Memory
	// is then in proportion to the lines of a file, whatever its header claims.
	maxSpare = 1_000_000
)

// The sections of a graph's snapshot.
const (
	graphDigestSection = iota
	firstSection
	arcsSection
	wideSection
	stateOfSection
	vertexOfSection
	// These two are empty if the graph is symmetric, and so its own reverse.
	reverseFirstSection
	reverseArcsSection
)

// graph is a parsed .gr file.
type graph struct {
	snapshot         *snapshot.Snapshot
	digest           [16]byte
	forward, reverse rows // by state
	numbering
	// wide holds the costs that do not fit in an arc, sorted and each once.
	wide []int64
}

// openGraph takes the snapshot of this name, or else that of the file at path.
func openGraph(cache, name, path string) (*graph, error) {
	s, err := snapshot.Format{Extension: "graph", Version: 2, Parse: parseGraph}.Open(cache, name, path)
	if err != nil {
		return nil, err
	}
	g := &graph{
		snapshot:  s,
		digest:    snapshot.Section[[16]byte](s, graphDigestSection)[0],
		forward:   rows{snapshot.Section[uint32](s, firstSection), snapshot.Section[arc](s, arcsSection)},
		reverse:   rows{snapshot.Section[uint32](s, reverseFirstSection), snapshot.Section[arc](s, reverseArcsSection)},
		wide:      snapshot.Section[int64](s, wideSection),
		numbering: numbering{snapshot.Section[uint32](s, stateOfSection), snapshot.Section[uint32](s, vertexOfSection)},
	}
	if g.reverse.first == nil {
		g.reverse = g.forward
	}
	return g, nil
}

func (g *graph) vertices() int { return len(g.forward.first) - 1 }

func (g *graph) cost(a arc) int64 {
	if a.cost >= firstWide {
		return g.wide[a.cost-firstWide]
	}
	return int64(a.cost)
}

func (g *graph) prefault() {
	g.snapshot.Prefault(firstSection, arcsSection, wideSection, reverseFirstSection, reverseArcsSection)
}

func parseGraph(lines *textfile.Scanner) ([][]byte, error) {
	var list arcList
	if err := graphDialect.read(lines, list.begin, list.add); err != nil {
		return nil, err
	}
	wide := list.sortWide()
	forward := newRows(list.vertices, list.all)
	list = arcList{} // Let the collector have it before the other rows take room.
	// The digest is of the file's own numbering, and so outlives a change of ours.
	digest := snapshot.Digest(snapshot.Bytes(forward.first), snapshot.Bytes(forward.arcs), snapshot.Bytes(wide))
	numbers := newNumbering(&forward)
	forward = numbers.apply(&forward)
	var reverse rows
	if !forward.symmetric() {
		reverse = newRows(len(forward.first)-1, forward.reversed)
	}
	return [][]byte{
		graphDigestSection:  digest[:],
		stateOfSection:      snapshot.Bytes(numbers.stateOf),
		vertexOfSection:     snapshot.Bytes(numbers.vertexOf),
		firstSection:        snapshot.Bytes(forward.first),
		arcsSection:         snapshot.Bytes(forward.arcs),
		wideSection:         snapshot.Bytes(wide),
		reverseFirstSection: snapshot.Bytes(reverse.first),
		reverseArcsSection:  snapshot.Bytes(reverse.arcs),
	}, nil
}

// arcList holds the arcs in the order of the file. It grows by chunks, so it
// never copies them and never allocates on the word of the header.
type arcList struct {
	vertices int
	chunks   [][]listedArc
	wide     []int64
}

type listedArc struct {
	from uint32
	arc
}

const chunkArcs = 1 << 14

func (l *arcList) begin(counts []int64) error {
	switch vertices, arcs := counts[0], counts[1]; {
	case vertices < 1 || vertices > maxVertices:
		return fmt.Errorf("the header says %d vertices, but the limit is 1 to %d", vertices, maxVertices)
	case arcs < 0 || arcs > maxArcs:
		return fmt.Errorf("the header says %d arcs, but the limit is 0 to %d", arcs, maxArcs)
	case vertices > 2*arcs+maxSpare:
		return fmt.Errorf("the header says %d vertices for %d arcs, but the limit is two an arc and %d more; number the vertices without gaps",
			vertices, arcs, maxSpare)
	}
	l.vertices = int(counts[0])
	return nil
}

func (l *arcList) add(tail, head, cost int64) error {
	from, err := vertex("vertex", tail, l.vertices)
	if err != nil {
		return err
	}
	to, err := vertex("vertex", head, l.vertices)
	if err != nil {
		return err
	}
	if cost < 0 {
		return fmt.Errorf("cost %d is negative; costs are whole numbers from 0", cost)
	}
	if cost >= firstWide {
		l.wide = append(l.wide, cost)
		cost = firstWide + int64(len(l.wide)-1)
	}
	if len(l.chunks) == 0 || len(l.chunks[len(l.chunks)-1]) == chunkArcs {
		l.chunks = append(l.chunks, make([]listedArc, 0, chunkArcs))
	}
	last := &l.chunks[len(l.chunks)-1]
	*last = append(*last, listedArc{from, arc{to, uint32(cost)}})
	return nil
}

// sortWide returns the table of wide costs, and points the arcs into it. Arcs
// then compare as their costs do.
func (l *arcList) sortWide() []int64 {
	table := slices.Compact(slices.Sorted(slices.Values(l.wide)))
	for _, chunk := range l.chunks {
		for i, a := range chunk {
			if a.cost >= firstWide {
				index, _ := slices.BinarySearch(table, l.wide[a.cost-firstWide])
				chunk[i].cost = firstWide + uint32(index)
			}
		}
	}
	return table
}

func (l *arcList) all(yield func(uint32, arc) bool) {
	for _, chunk := range l.chunks {
		for _, a := range chunk {
			if !yield(a.from, a.arc) {
				return
			}
		}
	}
}
