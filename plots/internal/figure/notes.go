package figure

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/view"
)

const zeroNote = "Zero is drawn below the log scale."

// notes explains what the chart shows, and what it hides or lacks.
func (ch chart) notes(e *view.Experiment) []string {
	var all []point
	for _, c := range ch.curves {
		all = append(all, c.points()...)
	}
	notes := []string{e.Basis() + "."}
	if len(all) == 0 {
		notes[0] = "At no κ were all instances solved."
		if len(ch.baselines) > 0 {
			notes[0] = "At no κ did an algorithm and its baseline both solve all instances."
		}
	} else if slices.ContainsFunc(all, func(p point) bool { return p.bounded }) {
		notes[0] = e.Basis() + ", with 95% confidence intervals."
	}
	if slices.ContainsFunc(all, func(p point) bool { return ch.y.share(p.low) < 0 || ch.y.share(p.high) > 1 }) {
		notes = append(notes, "Some reach beyond the chart.")
	}
	if ch.y.zero > 0 {
		notes = append(notes, zeroNote)
	}
	notes = append(notes, ch.earlyEnds()...)
	if overlaps := ch.overlaps(); len(overlaps) > 0 {
		notes = append(notes, "Overlapping: "+strings.Join(overlaps, "; ")+".")
	}
	for _, c := range ch.all() {
		notes = append(notes, c.gaps...)
	}
	if slices.ContainsFunc(all, func(p point) bool { return p.noisy }) {
		notes = append(notes, view.Noise)
	}
	return notes
}

// earlyEnds tells of the curves that end short of the others because the manifest
// asks for no more, which a reader might take for a failure.
func (ch chart) earlyEnds() (notes []string) {
	names := map[int][]string{}
	for _, c := range ch.all() {
		if c.stop == nil && c.lastPlanned < ch.lastK {
			names[c.lastPlanned] = append(names[c.lastPlanned], c.name)
		}
	}
	for _, k := range slices.Sorted(maps.Keys(names)) {
		notes = append(notes, fmt.Sprintf("%s %s not run beyond κ = %s.",
			english.WordSeries(names[k], "and"), english.PluralWord(len(names[k]), "is", "are"), results.Whole(k)))
	}
	return notes
}

// overlaps names each group of curves that hide one another.
func (ch chart) overlaps() (overlaps []string) {
	for rest := slices.Clone(ch.curves); len(rest) > 0; {
		under := rest[0]
		var over []string
		rest = slices.DeleteFunc(rest[1:], func(c curve) bool {
			covers := ch.covers(c, under)
			if covers {
				over = append(over, c.name)
			}
			return covers
		})
		if len(over) > 0 {
			overlaps = append(overlaps, english.WordSeries(slices.Insert(over, 0, under.name), "and"))
		}
	}
	return overlaps
}

// covers reports whether two curves are within a line's width of each other at
// every κ that they share.
func (ch chart) covers(a, b curve) bool {
	shared := false
	under := b.points()
	for _, p := range a.points() {
		if i := slices.IndexFunc(under, func(q point) bool { return q.k == p.k }); i >= 0 {
			if math.Abs(ch.y.share(p.mean)-ch.y.share(under[i].mean)) > 0.008 {
				return false
			}
			shared = true
		}
	}
	return shared
}
