package algorithms

import (
	"cmp"
	"math"
	"slices"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

// labels holds BELA's backward labels. A centroid of overall cost C gives each
// state v on its prefixes the label g_b = C − g(v). It is enough to store C, which
// is called the level. The parent of a state with some level has that level too,
// so the states of a stretch that share a level are a span from its first place
// on. Labelling therefore costs a few steps per stretch, and none per state.
type labels struct {
	tree    *tree
	entries []entries // by stretch
	spans   flat.Array[span]
	exits   flat.Array[spanExit]
	pool    sidetrackPool
	found   []detour // scratch
}

const (
	// none is the index that ends a list of spans or exits.
	none = math.MaxUint32
	// atTarget stands for the span in an exit that leads to the target, which has no place.
	atTarget = math.MaxUint32
)

// entries are the detours into one stretch, and the ends of its list of spans.
type entries struct {
	// forks are the detours without a delay, in order of the place that they enter.
	forks []detour
	// sidetracks are the detours with a delay.
	sidetracks sidetrackRuns
	// The spans are in order of level. Both ends are none while there is no span.
	oldestSpan, newestSpan uint32
}

// span gives one level to the places of a stretch from its first up to, but not
// including, end.
type span struct {
	level      int64
	end        place
	newestExit uint32 // the head of the span's list of exits
	newer      uint32 // the stretch's span of the next higher level, or none
}

// exit is an arc to a labelled state, and so the start of a set of suffixes.
type exit struct {
	cost int64
	span uint32 // that holds the label of the arc's head
	to   place  // of the arc's head
}

// spanExit is an element of a span's list of exits, newest first.
type spanExit struct {
	exit  exit
	at    place  // of the arc's tail
	older uint32 // the next element, or none
}

// arrival is a place that the label pass has reached by going back over an exit.
type arrival struct {
	exit exit
	at   place
}

func (l *labels) free() {
	l.spans.Free()
	l.exits.Free()
	l.pool.all.Free()
}

func byPlace(a, b detour) int { return cmp.Compare(a.to, b.to) }
func byDelay(a, b detour) int { return cmp.Compare(a.delay, b.delay) }

func (e *entries) add(d detour) {
	if d.delay == 0 {
		e.forks = slices.Insert(e.forks, e.forksBefore(d.to+1), d)
	} else {
		e.sidetracks.fresh = append(e.sidetracks.fresh, d)
	}
}

// forksBefore returns the number of forks into places before p.
func (e *entries) forksBefore(p place) int {
	n, _ := slices.BinarySearchFunc(e.forks, detour{to: p}, byPlace)
	return n
}

// locate returns the place of a closed state, and notes the entries of the
// stretch that this may add.
func (l *labels) locate(v State) place {
	last, isNew := l.tree.place(v)
	if !isNew {
		return last
	}
	l.found = l.found[:0]
	for p := l.tree.stretches[len(l.tree.stretches)-1].first; p <= last; p++ {
		l.found = l.tree.detours(p, l.found)
	}
	// One allocation holds the forks at its front and the sidetracks at its back.
	all, forks := make([]detour, len(l.found)), 0
	for i, d := range l.found {
		if d.delay == 0 {
			all[forks] = d
			forks++
		} else {
			all[len(all)-1-(i-forks)] = d
		}
	}
	l.entries = append(l.entries, entries{forks: all[:forks:forks], sidetracks: sidetrackRuns{fresh: all[forks:]}, oldestSpan: none, newestSpan: none})
	return last
}

// addSpan gives a stretch that starts at first an empty span with a new level.
func (l *labels) addSpan(e *entries, first place, level int64) {
	i := uint32(l.spans.Append(span{level, first, none, none}))
	if e.newestSpan == none {
		e.oldestSpan = i
	} else {
		l.spans.S[e.newestSpan].newer = i
	}
	e.newestSpan = i
}

// label is the part of the paper's GetPrefixes that sets labels: it gives level
// to tail and to every state on an optimal way there, visiting each (state,
// label) once, and makes a centroid of each sidetrack into them.
func (b *bela) label(tail place, level int64, out exit) {
	l := &b.labels
	b.pending = append(b.pending[:0], arrival{out, tail})
	for len(b.pending) > 0 {
		a := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]

		index := b.tree.stretchOf[a.at]
		s, e := &b.tree.stretches[index], &l.entries[index]
		// Levels come in rising order, so only the newest span can have this one.
		if e.newestSpan == none || l.spans.S[e.newestSpan].level != level {
			l.addSpan(e, s.first, level)
			if index != 0 {
				b.pending = append(b.pending, arrival{exit{b.tree.places.into[s.first], e.newestSpan, s.first}, s.joint})
			}
		}
		newest := e.newestSpan
		span := &l.spans.S[newest]
		span.newestExit = uint32(l.exits.Append(spanExit{a.exit, a.at, span.newestExit}))
		if a.at < span.end {
			continue
		}

		low, high := span.end, a.at
		span.end = high + 1
		b.centroids.addLabelled(e, low, high)
		// Locating a state can move the entries, so e is not used after this.
		for _, d := range e.forks[e.forksBefore(low):] {
			if d.to > high {
				break
			}
			b.pending = append(b.pending, arrival{exit{d.cost, newest, d.to}, l.locate(d.from)})
		}
	}
}
