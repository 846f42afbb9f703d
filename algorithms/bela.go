package algorithms

import (
	"context"
	"iter"
	"math"

	"github.com/kspbench/kspbench/algorithms/internal/queue"
)

// BELAStar is the [Algorithm] BELA* of Linares López and Herman, "Evolving A* to
// Efficiently Solve the κ Shortest-Path Problem" (2024): one A* that also turns
// arcs into centroids, each of which stands for any number of walks.
//
// It expands every state whose f is below the cost of the last walk and none
// above, and takes O(|E| + |V| log |V| + κ|V|) time for walks of up to |V| steps.
func BELAStar(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, true, newBELA)
}

// BELA0 is [BELAStar] without a heuristic.
func BELA0(ctx context.Context, p Problem, opts Options) iter.Seq2[Walk, error] {
	return walks(ctx, p, opts, false, newBELA)
}

// bela follows the paper's Algorithm 2. Its GetPaths is split in two: [bela.draw]
// lists a centroid's walks lazily, and [bela.label] then sets the backward labels.
//
// No walk comes twice, because a centroid is drawn before the next expansion
// that could add to it. Suffixes are those labelled before the centroid, and
// prefixes those over the arcs generated so far; an arc that turns up later
// makes a centroid of its own, whose walks are new since they use that arc.
type bela struct {
	tree
	labels

	centroids queue.Heap[centroid] // the paper's Z, by overall cost
	// No centroid dearer than ceiling is needed: those in Z give enough walks.
	ceiling int64

	prefix prefixes
	suffix suffixes
}

// centroid is an arc with, as its key in Z, an overall cost. Its walks are the
// optimal prefixes to the arc's tail, each joined to each suffix of its exit.
type centroid struct {
	tail State
	exit
}

func newBELA(r *run) searcher {
	b := &bela{tree: tree{astar: newAStar(r)}, ceiling: math.MaxInt64}
	b.prefix.bela, b.suffix.bela = b, b
	return b
}

func (b *bela) free() {
	b.astar.free()
	b.labels.free()
}

func (b *bela) search() {
	b.start()
	// Every arc into the target makes a centroid, so the target is never in OPEN.
	b.nodes.S[b.target].marks = watched

	for {
		f, ok := b.next()
		for b.centroids.Len() > 0 && (!ok || b.centroids.Min() <= f) && !b.stopped() {
			b.draw(b.centroids.Pop())
		}
		if !ok || b.stopped() {
			return
		}
		b.expand(f)
		for _, arc := range b.late {
			b.addLate(arc)
		}
		b.late = b.late[:0]
	}
}

// draw emits the walks of a centroid and, if more are wanted, labels its prefixes.
func (b *bela) draw(cost int64, z centroid) {
	b.stats.Centroids++
	tail := b.locate(z.tail)
	b.prefix.start(tail)
	b.suffix.start(z.exit)
	for {
		b.walk.resize(b.prefix.size + b.suffix.text.len())
		b.prefix.write(&b.walk)
		b.walk.put(b.prefix.size, &b.suffix.text, 0, b.suffix.text.len())
		if !b.emit(cost) {
			return
		}
		if b.prefix.advance() {
			continue
		}
		if !b.suffix.advance() {
			break
		}
		b.prefix.rewind()
	}
	b.label(tail, cost, z.exit)
}

// addLate makes a centroid of a new arc for each label that its head has.
func (b *bela) addLate(arc lateArc) {
	if arc.to == b.target {
		b.addCentroid(b.nodes.S[arc.from].g, arc.cost, centroid{arc.from, exit{cost: arc.cost, span: atTarget}})
		return
	}
	d := b.detour(arc)
	s := &b.entries[b.stretchOf[d.to]]
	s.add(d)
	for i := s.newestSpan; i != none; i = b.spans.S[i].older {
		if span := &b.spans.S[i]; d.to < span.end {
			b.addCentroid(span.level, d.delay, centroid{d.from, exit{d.cost, i, d.to}})
		}
	}
}

// addCentroid puts z in Z at the cost level + delay, and reports whether
// centroids of that cost are still needed.
func (b *bela) addCentroid(level, delay int64, z centroid) bool {
	if delay > b.ceiling-level {
		b.overflowed = b.overflowed || b.ceiling == math.MaxInt64
		return false
	}
	b.centroids.Push(level+delay, z)
	// Each centroid has at least one walk, so Z need not outgrow the walks wanted.
	if b.centroids.Len()/2 > max(b.left, 16) && !b.stopped() {
		b.ceiling = b.centroids.Keep(b.left) - 1
	}
	return true
}
