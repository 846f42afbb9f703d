// Package stored keeps a graph as a few flat arrays, which a snapshot can hold, and
// serves its arcs to searches. Roads and edge lists share it. They number their
// vertices from 0, and spell them as they like.
//
// A parser adds arcs to a [Builder] and keeps the [Graph.Sections] of the result,
// from which [Load] gives the graph back. [Graph.Query] is the base of a problem,
// which is [Blind], or [Guided] by landmarks.
package stored

import (
	"slices"
	"unsafe"

	"github.com/kspbench/kspbench/domains/internal/snapshot"
)

// Version must change whenever the sections would have other bytes for some graph.
const Version = 3

// The sections of a graph's snapshot.
const (
	factsSection = iota
	firstSection
	arcsSection
	wideSection
	numberingSection
	// These two are empty if the graph is symmetric, and so its own reverse.
	reverseFirstSection
	reverseArcsSection
	// Sections is the number of these sections. A domain may add its own after them.
	Sections
)

// Graph is made by a [Builder], or loaded from a snapshot.
type Graph struct {
	// Snapshot is nil in a graph that was not loaded.
	Snapshot *snapshot.Snapshot
	facts
	// Annex is whatever few bytes the domain wants kept with the graph.
	Annex            []byte
	Forward, Reverse Rows // by state
	numbering
	// wide holds the costs that do not fit in an arc, sorted and each once.
	wide []int64
}

type facts struct {
	// Digest identifies the arcs by the domain's own numbering, and so outlives a change of ours.
	Digest [16]byte
	// Repeats counts the arcs that were added with the ends and the cost of another.
	Repeats int64
}

// Sections returns the arrays of the graph, as the sections of a snapshot.
func (g *Graph) Sections() [][]byte {
	reverse := g.Reverse
	if g.IsSymmetric() {
		reverse = Rows{}
	}
	return [][]byte{
		factsSection:        slices.Concat(snapshot.Bytes([]facts{g.facts}), g.Annex),
		firstSection:        snapshot.Bytes(g.Forward.first),
		arcsSection:         snapshot.Bytes(g.Forward.arcs),
		wideSection:         snapshot.Bytes(g.wide),
		numberingSection:    snapshot.Bytes(g.both),
		reverseFirstSection: snapshot.Bytes(reverse.first),
		reverseArcsSection:  snapshot.Bytes(reverse.arcs),
	}
}

// Load undoes [Graph.Sections].
func Load(s *snapshot.Snapshot) *Graph {
	g := &Graph{
		Snapshot:  s,
		facts:     snapshot.Section[facts](s, factsSection)[0],
		Annex:     snapshot.Section[byte](s, factsSection)[unsafe.Sizeof(facts{}):],
		Forward:   Rows{snapshot.Section[uint32](s, firstSection), snapshot.Section[Arc](s, arcsSection)},
		Reverse:   Rows{snapshot.Section[uint32](s, reverseFirstSection), snapshot.Section[Arc](s, reverseArcsSection)},
		wide:      snapshot.Section[int64](s, wideSection),
		numbering: numberingIn(snapshot.Section[uint32](s, numberingSection)),
	}
	if g.Reverse.first == nil {
		g.Reverse = g.Forward
	}
	return g
}

// Vertices returns the number of vertices, which is at least 1.
func (g *Graph) Vertices() int { return len(g.Forward.first) - 1 }

// IsSymmetric reports whether each arc has one of the same cost coming back.
func (g *Graph) IsSymmetric() bool { return &g.Reverse.first[0] == &g.Forward.first[0] }

// Cost returns the cost of an arc.
func (g *Graph) Cost(a Arc) int64 {
	if a.cost >= firstWide {
		return g.wide[a.cost-firstWide]
	}
	return int64(a.cost)
}
