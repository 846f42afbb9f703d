package algorithms

import (
	"context"
	"iter"
	"math"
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
	run       *run
	astar     *astar
	tree      tree
	labels    labels
	centroids centroids

	prefix  prefixes
	suffix  suffixes
	counts  suffixCounts // takes the place of suffix if only costs are wanted
	pending []arrival    // scratch for label
}

func newBELA(r *run) searcher {
	a := newAStar(r)
	b := &bela{run: r, astar: a, tree: tree{astar: a}}
	b.labels.tree = &b.tree
	b.centroids = centroids{run: r, labels: &b.labels}
	b.prefix = prefixes{tree: &b.tree, labels: &b.labels, textless: r.costsOnly}
	b.suffix = suffixes{tree: &b.tree, labels: &b.labels, target: r.target}
	b.counts.labels = &b.labels
	return b
}

func (b *bela) free() {
	b.astar.free()
	b.labels.free()
	b.counts.known.Free()
}

func (b *bela) search() { b.searchBy(b.draw) }

// searchBy hands each centroid to draw, in order of cost.
func (b *bela) searchBy(draw func(centroid)) {
	a, r := b.astar, b.run
	a.start()
	// Every arc into the target makes a centroid, so the target is never in OPEN.
	a.nodes.S[r.target].marks = watched

	for {
		f, ok := a.next()
		if !ok {
			f = math.MaxInt64
		}
		for b.centroids.due(f) && !r.stopped() {
			draw(b.centroids.pop())
		}
		if !ok || r.stopped() {
			return
		}
		a.expand(f)
		for _, arc := range a.late {
			b.addLate(arc)
		}
		a.late = a.late[:0]
	}
}

// draw emits the walks of a centroid and, if more are wanted, labels its prefixes.
func (b *bela) draw(z centroid) {
	b.run.stats.Centroids++
	tail := b.labels.locate(z.tail)
	b.prefix.start(tail)
	if b.run.costsOnly {
		b.emitCosts(z)
	} else {
		b.emitWalks(z)
	}
	if !b.run.stopped() {
		b.label(tail, z.cost, z.exit)
	}
}

// emitWalks joins each prefix to each suffix.
func (b *bela) emitWalks(z centroid) {
	walk, prefix, suffix := &b.run.walk, &b.prefix.text, &b.suffix.text
	b.suffix.start(z.exit)
	for {
		walk.resize(prefix.size + suffix.len())
		prefix.write(walk, 0)
		walk.put(prefix.size, suffix, 0, suffix.len())
		if !b.run.emit(z.cost) {
			return
		}
		if b.prefix.advance() {
			continue
		}
		if !b.suffix.advance() {
			return
		}
		b.prefix.rewind()
	}
}

// emitCosts emits the centroid's cost once for each prefix and suffix.
func (b *bela) emitCosts(z centroid) {
	suffixes := b.counts.of(z)
	for more := true; more; more = b.prefix.advance() {
		for range suffixes {
			if !b.run.emit(z.cost) {
				return
			}
		}
	}
}

// addLate makes a centroid of a new arc for each label that its head has.
func (b *bela) addLate(arc lateArc) {
	if arc.to == b.run.target {
		b.centroids.addArcToTarget(arc, b.astar.nodes.S[arc.from].g)
		return
	}
	d := b.tree.detour(arc)
	e := &b.labels.entries[b.tree.stretchOf[d.to]]
	e.add(d)
	b.centroids.addLate(d, e)
}
