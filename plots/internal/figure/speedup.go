package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/canvas"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// SpeedUp lays out against κ how many times as fast as its baseline each algorithm
// is. The chart itself says which way is faster, since a caption may get lost.
func SpeedUp(p view.Panel, styles Styles) Figure {
	e := p.Experiment
	var ch chart
	for _, s := range p.Baselines {
		c := newCurve(s, styles[s.Algorithm], meanOf(results.Runtime))
		c.stretches = nil
		ch.baselines = append(ch.baselines, c)
	}
	for _, s := range p.Series {
		// Where only the baseline lacks a value, the notes are to blame it alone.
		c := newCurve(s, styles[s.Algorithm], meanOf(results.Runtime))
		c.stretches = newCurve(s, c.style, func(at results.Point) (point, bool) {
			v, ok := view.SpeedUpAt(at)
			noisy := ok && (at.Noisy || e.Point(s.Reference, at.K).Noisy)
			return point{k: at.K, mean: v.Value, low: v.Low, high: v.High, bounded: v.Bounded, noisy: noisy}, ok
		}).stretches
		ch.curves = append(ch.curves, c)
	}
	values, ends := ch.values()
	ch.y = ratioAxis(values, ends, e.Linear)

	baseline := "the baseline"
	if len(p.Baselines) == 1 {
		baseline = p.Baselines[0].Algorithm
	}
	font := canvas.Regular(smallType, faint)
	short := font.Shorten(baseline, 1.2*vg.Inch)
	s := ch.sheet(p)
	s.subject, s.yLabel = "Speed-up over "+baseline+" against κ", ch.y.label("Speed-up over "+short)
	if len(p.Baselines) > 1 {
		s.yLabel = ch.y.label("Speed-up")
	}
	s.notes = slices.Insert(s.notes, 0, view.SpeedUpMeaning(baseline))
	for i, series := range p.Series {
		s.legend[i].Label += " over " + series.Reference
	}
	drawCurves := s.draw
	s.draw = func(c draw.Canvas) {
		y := c.Y(ch.y.share(1))
		c.StrokeLine2(parity(), c.Min.X, y, c.Max.X, y)
		drawCurves(c)
		font.Put(c, vg.Point{X: c.Min.X + gap, Y: c.Max.Y - font.Leading()/2}, "↑ faster than "+short)
		font.Put(c, vg.Point{X: c.Min.X + gap, Y: c.Min.Y + font.Leading()*0.6}, "↓ slower than "+short)
	}
	return s.layOut(p)
}
