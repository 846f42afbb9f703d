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
	run    *run
	astar  *astar
	tree   tree
	labels labels

	centroids queue.Heap[centroid] // the paper's Z, by overall cost
	// No centroid dearer than ceiling is needed: those in Z give enough walks.
	ceiling int64

	prefix  prefixes
	suffix  suffixes
	pending []arrival // scratch for label
}

// centroid is an arc with, as its key in Z, an overall cost. Its walks are the
// optimal prefixes to the arc's tail, each joined to each suffix of its exit.
type centroid struct {
	tail State
	exit exit
}

func newBELA(r *run) searcher {
	a := newAStar(r)
	b := &bela{run: r, astar: a, tree: tree{astar: a}, ceiling: math.MaxInt64}
	b.labels.tree = &b.tree
	b.prefix = prefixes{tree: &b.tree, labels: &b.labels}
	b.suffix = suffixes{tree: &b.tree, labels: &b.labels, target: r.target}
	return b
}

func (b *bela) free() {
	b.astar.free()
	b.labels.free()
}

func (b *bela) search() {
	b.astar.start()
	// Every arc into the target makes a centroid, so the target is never in OPEN.
	b.astar.nodes.S[b.run.target].marks = watched

	for {
		f, ok := b.astar.next()
		for b.centroids.Len() > 0 && (!ok || b.centroids.Min() <= f) && !b.run.stopped() {
			b.draw(b.centroids.Pop())
		}
		if !ok || b.run.stopped() {
			return
		}
		b.astar.expand(f)
		for _, arc := range b.astar.late {
			b.addLate(arc)
		}
		b.astar.late = b.astar.late[:0]
	}
}

// draw emits the walks of a centroid and, if more are wanted, labels its prefixes.
func (b *bela) draw(cost int64, z centroid) {
	b.run.stats.Centroids++
	tail := b.labels.locate(z.tail)
	b.prefix.start(tail)
	b.suffix.start(z.exit)
	for {
		b.run.walk.resize(b.prefix.size + b.suffix.text.len())
		b.prefix.write(&b.run.walk)
		b.run.walk.put(b.prefix.size, &b.suffix.text, 0, b.suffix.text.len())
		if !b.run.emit(cost) {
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
	if arc.to == b.run.target {
		b.addCentroid(b.astar.nodes.S[arc.from].g, arc.cost, centroid{arc.from, exit{cost: arc.cost, span: atTarget}})
		return
	}
	d := b.tree.detour(arc)
	s := &b.labels.entries[b.tree.stretchOf[d.to]]
	s.add(d)
	for i := s.newestSpan; i != none; i = b.labels.spans.S[i].older {
		if span := &b.labels.spans.S[i]; d.to < span.end {
			b.addCentroid(span.level, d.delay, centroid{d.from, exit{d.cost, i, d.to}})
		}
	}
}

// addCentroid puts z in Z at the cost level + delay, and reports whether
// centroids of that cost are still needed.
func (b *bela) addCentroid(level, delay int64, z centroid) bool {
	if delay > b.ceiling-level {
		b.run.overflowed = b.run.overflowed || b.ceiling == math.MaxInt64
		return false
	}
	b.centroids.Push(level+delay, z)
	// Each centroid has at least one walk, so Z need not outgrow the walks wanted.
	if b.centroids.Len()/2 > max(b.run.left, 16) && !b.run.stopped() {
		b.ceiling = b.centroids.Keep(b.run.left) - 1
	}
	return true
}
