package algorithms

import (
	"cmp"
	"math"
	"slices"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

// labels holds BELA's backward labels. A centroid of overall cost C gives each
// state v on its prefixes the label g_b = C − g(v), so C, the level, names the
// label of all of them at once. And where a state is labelled its parent is too,
// so the states of a stretch that have a level are a span from its start.
// Labelling therefore costs a few steps per stretch, and none per state.
type labels struct {
	entries []entries // by stretch
	spans   flat.Array[span]
	exits   flat.Array[spanExit]
	pending []arrival // scratch for label
	found   []detour  // scratch for locate
}

// none ends a list of spans or exits, and atTarget is the span of the target.
const (
	none     = math.MaxUint32
	atTarget = math.MaxUint32
)

// entries are the ways into one stretch, besides its joint.
type entries struct {
	forks      []detour // tree arcs, by place
	sidetracks []detour // the first sorted of them by delay, the later ones as they came
	sorted     int
	newestSpan uint32
}

// span labels the places of a stretch below end with one level.
type span struct {
	level      int64
	end        place
	newestExit uint32
	older      uint32 // the stretch's span of the next lower level
}

// exit is an arc to a labelled state, and so the start of a set of suffixes.
type exit struct {
	cost int64
	span uint32
	to   place
}

// spanExit is an exit from the place at of a span.
type spanExit struct {
	exit
	at    place
	older uint32
}

// arrival is a place that the label pass has reached by going back over an exit.
type arrival struct {
	exit
	at place
}

func (l *labels) free() {
	l.spans.Free()
	l.exits.Free()
}

func byPlace(a, b detour) int { return cmp.Compare(a.to, b.to) }
func byDelay(a, b detour) int { return cmp.Compare(a.delay, b.delay) }

func (e *entries) add(d detour) {
	if d.delay == 0 {
		e.forks = slices.Insert(e.forks, e.forksBefore(d.to+1), d)
		return
	}
	e.sidetracks = append(e.sidetracks, d)
	if len(e.sidetracks) > e.sorted+e.sorted/8+4 {
		slices.SortFunc(e.sidetracks, byDelay)
		e.sorted = len(e.sidetracks)
	}
}

// forksBefore returns the number of forks into places above p.
func (e *entries) forksBefore(p place) int {
	n, _ := slices.BinarySearchFunc(e.forks, detour{to: p}, byPlace)
	return n
}

// locate returns the place of a closed state, and notes the entries of the
// stretch that this may add.
func (b *bela) locate(v State) place {
	last, isNew := b.place(v)
	if !isNew {
		return last
	}
	b.found = b.found[:0]
	for p := b.stretches[len(b.stretches)-1].first; p <= last; p++ {
		b.found = b.detours(p, b.found)
	}
	all, forks := make([]detour, len(b.found)), 0
	for i, d := range b.found {
		if d.delay == 0 {
			all[forks] = d
			forks++
		} else {
			all[len(all)-1-(i-forks)] = d
		}
	}
	slices.SortFunc(all[forks:], byDelay)
	b.entries = append(b.entries, entries{all[:forks:forks], all[forks:], len(all) - forks, none})
	return last
}

// label is the part of the paper's GetPrefixes that sets labels: it gives level
// to tail and to every state on an optimal way there, visiting each (state,
// label) once, and makes a centroid of each sidetrack into them.
func (b *bela) label(tail place, level int64, out exit) {
	b.pending = append(b.pending[:0], arrival{out, tail})
	for len(b.pending) > 0 {
		a := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]

		index := b.stretchOf[a.at]
		s, e := b.stretches[index], b.entries[index]
		// Levels come in rising order, so only the newest span can have this one.
		if e.newestSpan == none || b.spans.S[e.newestSpan].level != level {
			e.newestSpan = uint32(b.spans.Append(span{level, s.first, none, e.newestSpan}))
			b.entries[index].newestSpan = e.newestSpan
			if index != 0 {
				b.pending = append(b.pending, arrival{exit{b.places.into[s.first], e.newestSpan, s.first}, s.joint})
			}
		}
		span := &b.spans.S[e.newestSpan]
		span.newestExit = uint32(b.exits.Append(spanExit{a.exit, a.at, span.newestExit}))
		if a.at < span.end {
			continue
		}

		low, high := span.end, a.at
		span.end = high + 1
		for _, d := range e.forks[e.forksBefore(low):] {
			if d.to > high {
				break
			}
			b.pending = append(b.pending, arrival{exit{d.cost, e.newestSpan, d.to}, b.locate(d.from)})
		}
		for i := 0; i < len(e.sidetracks); i++ {
			if d := &e.sidetracks[i]; low <= d.to && d.to <= high && !b.addCentroid(level, d.delay, centroid{d.from, exit{d.cost, e.newestSpan, d.to}}) {
				i = max(i, e.sorted-1) // the other sorted ones are dearer still
			}
		}
	}
}
