package algorithms

import "github.com/kspbench/kspbench/algorithms/internal/queue"

// centroid is an arc with an overall cost. Its walks are the optimal prefixes to
// the arc's tail, each joined to each suffix of its exit.
type centroid struct {
	cost int64
	tail State
	exit exit
}

// centroids is the paper's set Z. It has a centroid for each pair of a sidetrack
// and a span that labels the sidetrack's head, and most of those are never drawn.
// They are therefore added a series at a time, in order of cost, and only the
// first that is left of each series is in the heap.
//
// Nothing here depends on κ, so a search does the same work up to its κ-th walk
// however many more are wanted.
type centroids struct {
	run    *run
	labels *labels
	heap   queue.Heap[series] // by the overall cost of the first centroid
}

// series is a centroid, as a sidetrack and a span, and the way to the next one.
//
// If low is a place, the series keeps to the span. It goes on through the
// sidetrack's run, over those that enter the places from low to high.
//
// If low is none, the series keeps to the sidetrack. It goes on through the newer
// spans of the stretch whose index is below high, so with high = 0 it just ends.
type series struct {
	sidetrack, span uint32 // indices in the pool and the spans
	low, high       uint32
}

// due reports whether Z has a centroid that costs at most limit.
func (z *centroids) due(limit int64) bool { return z.heap.Len() > 0 && z.heap.Min() <= limit }

// pop removes a cheapest centroid.
func (z *centroids) pop() centroid {
	cost, s := z.heap.Pop()
	d := &z.labels.pool.all.S[s.sidetrack]
	c := centroid{cost, d.from, exit{d.cost, s.span, d.to}}
	if s.low != none {
		z.addRun(s.sidetrack+1, s.span, s.low, s.high)
	} else if s.high != 0 {
		z.addSpans(s.sidetrack, z.labels.spans.S[s.span].newer, s.high)
	}
	return c
}

// addArcToTarget adds the centroid of an arc into the target, whose tail has this g.
func (z *centroids) addArcToTarget(arc lateArc, g int64) {
	i := z.labels.pool.add(detour{from: arc.from, cost: arc.cost, delay: arc.cost})
	z.push(g, series{i, atTarget, none, 0})
}

// addLate adds a centroid of a new detour for each label that its head has.
func (z *centroids) addLate(d detour, e *entries) {
	if e.newestSpan == none {
		return
	}
	sidetrack := z.labels.pool.add(d)
	// The newest span may yet grow over the head, and would then add that centroid
	// itself. So it is tested now, and only the older ones are left for later.
	if newest := &z.labels.spans.S[e.newestSpan]; d.to < newest.end {
		z.push(newest.level, series{sidetrack, e.newestSpan, none, 0})
	}
	z.addSpans(sidetrack, e.oldestSpan, e.newestSpan)
}

// addLabelled adds a centroid for each sidetrack into the places from low to
// high, which the stretch's newest span has just come to cover.
func (z *centroids) addLabelled(e *entries, low, high place) {
	for _, run := range z.labels.pool.runsOf(&e.sidetracks) {
		z.addRun(run.first, e.newestSpan, low, high)
	}
}

// addRun adds the series of a span over a run, from the sidetrack i on.
func (z *centroids) addRun(i, span uint32, low, high place) {
	if i, ok := z.labels.pool.firstInto(i, low, high); ok {
		z.push(z.labels.spans.S[span].level, series{i, span, low, high})
	}
}

// addSpans adds the series of a sidetrack over the spans from first on and before end.
func (z *centroids) addSpans(sidetrack, first, end uint32) {
	spans, to := z.labels.spans.S, z.labels.pool.all.S[sidetrack].to
	for i := first; i < end; i = spans[i].newer {
		if to < spans[i].end {
			z.push(spans[i].level, series{sidetrack, i, none, end})
			return
		}
	}
}

// push queues a series, unless its first centroid is too dear already.
func (z *centroids) push(level int64, s series) {
	if delay := z.labels.pool.all.S[s.sidetrack].delay; delay <= z.run.maxCost-level {
		z.heap.Push(level+delay, s)
	} else {
		z.run.overflowed = true
	}
}
