package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/canvas"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// chart has curves against κ.
type chart struct {
	curves []curve
	// baselines are not drawn, but their limits and gaps are those of the curves too.
	baselines []curve
	x, y      axis
	// lastK is the largest κ that is shown.
	lastK int
}

// OverKappa lays out the means of a metric against κ.
func OverKappa(p view.Panel, styles Styles) Figure {
	var ch chart
	for _, s := range p.Series {
		ch.curves = append(ch.curves, newCurve(s, styles[s.Algorithm], meanOf(p.Metric)))
	}
	values, ends := ch.values()
	ch.y = valueAxis(values, ends, p.Experiment.Linear, p.Metric.Counts())
	if len(values) == 0 {
		ch.y.ticks = nil
	}
	s := ch.sheet(p)
	s.subject, s.yLabel = p.Heading+" against κ", ch.y.label(p.Heading)
	return s.layOut(p)
}

func meanOf(m results.Metric) reading {
	return func(p results.Point) (point, bool) {
		mean, ok := p.Means[m]
		return point{
			k: p.K, mean: view.Scale(m, mean.Value), low: view.Scale(m, mean.Low), high: view.Scale(m, mean.High),
			bounded: mean.Bounded, noisy: p.Noisy && m == results.Runtime,
		}, ok
	}
}

// values returns the heights of the points, and the ends of their intervals.
func (ch chart) values() (values, ends []float64) {
	for _, c := range ch.curves {
		for _, pt := range c.points() {
			values, ends = append(values, pt.mean), append(ends, pt.low, pt.high)
		}
	}
	return values, ends
}

func (ch chart) all() []curve { return slices.Concat(ch.baselines, ch.curves) }

// sheet gives the chart its axis of κ, and returns all but the words for its values.
func (ch chart) sheet(p view.Panel) sheet {
	e := p.Experiment
	ks := ch.ks(view.Ks(slices.Concat(p.Baselines, p.Series)))
	ch.x, ch.lastK = kAxis(ks, e.Linear), ks[len(ks)-1]
	stops := slices.DeleteFunc(ch.all(), func(c curve) bool { return c.stop == nil })
	s := sheet{x: ch.x, y: ch.y, xLabel: ch.x.label("Number of paths κ"), notes: ch.notes(e), lanes: laneHeight * vg.Length(len(stops))}
	for _, c := range ch.curves {
		s.legend = append(s.legend, canvas.Entry{Label: c.name, Style: c.style})
	}
	if e.Column && len(stops) > 0 {
		s.notes = append(s.notes, "A × above the chart stands at the κ at which a series hit a limit.")
	}
	s.draw = func(c draw.Canvas) {
		for i, curve := range stops {
			ch.drawStop(c, curve, len(stops)-1-i, FormatOf(e).Width)
		}
		ch.drawCurves(c)
	}
	return s
}

// ks returns the part of the planned range of κ in which there is something to see.
func (ch chart) ks(planned []int) []int {
	last := planned[0]
	for _, c := range ch.curves {
		for _, pt := range c.points() {
			last = max(last, pt.k)
		}
	}
	for _, c := range ch.all() {
		if c.stop != nil {
			last = max(last, c.stop.K)
		}
	}
	return planned[:slices.Index(planned, last)+1]
}
