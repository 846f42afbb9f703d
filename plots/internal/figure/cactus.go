package figure

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/canvas"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// Cactus lays out, at one κ, how many instances each algorithm solved within a time.
func Cactus(p view.Panel, styles Styles) Figure {
	e, atK := p.Experiment, " at κ = "+results.Whole(p.K)
	s := sheet{subject: p.Heading + atK}
	s.notes = []string{fmt.Sprintf("A curve counts the instances, of %s, that took at most that time each.", results.Whole(len(e.Instances)))}
	times := make([][]float64, len(p.Series))
	attempts := attemptsOf(p)
	for i, series := range p.Series {
		for _, a := range attempts[i] {
			if seconds, ok := a.Measure(results.Runtime); ok {
				times[i] = append(times[i], seconds)
			}
		}
		slices.Sort(times[i])
		s.legend = append(s.legend, canvas.Entry{Label: series.Algorithm, Style: styles[series.Algorithm]})
	}
	if omitted := p.Omitted(); len(omitted) > 0 {
		s.notes = append(s.notes, fmt.Sprintf("%s %s no result at this κ.", english.WordSeries(omitted, "and"), english.PluralWord(len(omitted), "has", "have")))
	}
	all := slices.Concat(times...)
	s.x, s.y = timeAxis(all, e.Linear), countAxis(len(e.Instances))
	s.xLabel, s.yLabel = s.x.label(view.Heading(results.Runtime)), "Instances solved"+atK
	s.notes = append(s.notes, instanceNotes(p, attempts, s.x)...)
	s.draw = func(c draw.Canvas) {
		// No curve goes on beyond the longest time that was measured.
		end := c.X(s.x.share(slices.Max(append(all, 0))))
		corners := make([][]vg.Point, len(times))
		for i, own := range times {
			line := []vg.Point{{X: c.Min.X, Y: c.Y(s.y.share(0))}}
			for n, seconds := range own {
				corner := vg.Point{X: c.X(s.x.share(seconds)), Y: c.Y(s.y.share(float64(n + 1)))}
				line = append(line, vg.Point{X: corner.X, Y: line[len(line)-1].Y}, corner)
				corners[i] = append(corners[i], corner)
			}
			line = append(line, vg.Point{X: end, Y: line[len(line)-1].Y})
			if len(own) == 0 {
				corners[i] = line[1:]
			} else {
				line = line[1:]
			}
			c.StrokeLines(s.legend[i].Style.LineStyle, line)
		}
		for i, own := range corners {
			markers := spaced{Canvas: c, style: s.legend[i].Style, apart: 2 * markerSpacing}
			for _, corner := range slices.Backward(own) {
				markers.mark(corner, false)
			}
		}
	}
	return s.layOut(p)
}

// attemptsOf returns the attempts of each series of a panel at its one κ.
func attemptsOf(p view.Panel) [][]view.Attempt {
	attempts := make([][]view.Attempt, len(p.Series))
	for i, s := range p.Series {
		attempts[i] = p.Experiment.Attempts(s)[p.K]
	}
	return attempts
}

// instanceNotes are those of any figure that shows times instance by instance.
func instanceNotes(p view.Panel, attempts [][]view.Attempt, times axis) []string {
	var notes, noisy []string
	for i, s := range p.Series {
		if unsolved := view.Unsolved(attempts[i]); unsolved != "" {
			notes = append(notes, s.Algorithm+" did not solve "+unsolved+".")
		}
		if s.Points[0].Noisy {
			noisy = append(noisy, s.Algorithm)
		}
	}
	all := slices.Concat(attempts...)
	if limits := view.Limits(all); limits != "" {
		notes = append(notes, limits)
	}
	if slices.ContainsFunc(all, func(a view.Attempt) bool { return len(a) > 1 }) {
		notes = append(notes, "A time is the median of its repetitions.")
	}
	if len(noisy) > 0 {
		notes = append(notes, "The repetitions of "+english.WordSeries(noisy, "and")+" differ much in time.")
	}
	if times.zero > 0 {
		notes = append(notes, zeroNote)
	}
	return notes
}
