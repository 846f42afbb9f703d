// Package figure draws a panel: one metric over κ, for a group of algorithms.
package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/plots/internal/canvas"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// Figures have one size, so that they line up as panels. One grows taller only
// if its title, legend and notes would leave the chart too little room.
const (
	Width       = 4.2 * vg.Inch
	Height      = 3.5 * vg.Inch
	chartHeight = 2.3 * vg.Inch
	margin      = vg.Length(5)
	gap         = vg.Length(3)
	labelRoom   = vg.Length(14)

	ink     = 0x000000
	faint   = 0x444444
	gridInk = 0xe4e4e4
)

// chart is the part of a figure within and along the axes.
type chart struct {
	curves []curve
	x, y   axis
	// lastK is the largest κ that is shown.
	lastK int
}

// New lays out the figure of a panel.
func New(p view.Panel, styles Styles) canvas.Drawing {
	var ch chart
	var entries []canvas.Entry
	var values, ends []float64
	for _, s := range p.Series {
		c := newCurve(s, p.Metric, styles[s.Algorithm])
		ch.curves = append(ch.curves, c)
		entries = append(entries, canvas.Entry{Label: c.name, Style: c.style})
		for _, pt := range c.points() {
			values, ends = append(values, pt.mean), append(ends, pt.low, pt.high)
		}
	}
	e := p.Experiment
	ks := ch.ks(view.Ks(p.Series))
	ch.x, ch.lastK = kAxis(ks, e.Linear), ks[len(ks)-1]
	ch.y = valueAxis(values, ends, e.Linear, p.Metric.Counts())
	if len(values) == 0 {
		ch.y.ticks = nil
	}

	const inner = Width - 2*margin
	titleType, noteType := canvas.Regular(9.5, ink).Bold(), canvas.Regular(6.5, faint)
	title := titleType.Wrap(fmt.Sprintf("%s (%s, %s)", titleType.Shorten(e.Name, 2*inner), e.Domain, e.Variant), inner)
	legend := canvas.NewLegend(entries, inner)
	notes := noteType.Wrap(strings.Join(ch.notes(e), " "), inner)
	for _, note := range p.Notes() {
		notes = append(notes, noteType.Wrap(note, inner)...)
	}
	notesHeight := noteType.Leading() * vg.Length(len(notes))
	stops := slices.DeleteFunc(slices.Clone(ch.curves), func(c curve) bool { return c.stop == nil })
	stopsHeight := laneHeight * vg.Length(len(stops))
	around := 2*margin + 3*gap + titleType.Leading()*vg.Length(len(title)) + legend.Height() + stopsHeight + notesHeight

	return canvas.Drawing{Width: Width, Height: max(Height, around+chartHeight), Draw: func(c draw.Canvas) {
		c = draw.Crop(c, margin, -margin, margin, -margin)
		c = titleType.Block(c, title, true)
		c = legend.Draw(draw.Crop(c, 0, 0, 0, -gap))
		foot := c
		foot.Max.Y = c.Min.Y + notesHeight
		noteType.Block(foot, notes, false)

		frame := plot.New()
		frame.BackgroundColor = nil
		ch.x.apply(&frame.X)
		ch.y.apply(&frame.Y)
		c = draw.Crop(c, labelRoom, -2*gap, notesHeight+gap+labelRoom, -gap-stopsHeight)
		data := frame.DataCanvas(c)
		drawLabel(c, vg.Point{X: data.Center().X, Y: c.Min.Y - labelRoom/2}, 0, ch.x.label("Number of paths κ"))
		drawLabel(c, vg.Point{X: c.Min.X - labelRoom/2 - 1, Y: data.Center().Y}, math.Pi/2, ch.y.label(view.Heading(p.Metric)))
		ch.drawGrid(data)
		frame.Draw(c)
		for i, curve := range stops {
			ch.drawStop(data, curve, len(stops)-1-i)
		}
		ch.drawCurves(data)
	}}
}

// ks returns the part of the planned range of κ in which there is something to see.
func (ch chart) ks(planned []int) []int {
	last := planned[0]
	for _, c := range ch.curves {
		for _, pt := range c.points() {
			last = max(last, pt.k)
		}
		if c.stop != nil {
			last = max(last, c.stop.K)
		}
	}
	return planned[:slices.Index(planned, last)+1]
}

func drawLabel(c draw.Canvas, centre vg.Point, angle float64, label string) {
	font := canvas.Regular(9, ink)
	c.Push()
	defer c.Pop()
	c.Translate(centre)
	c.Rotate(angle)
	font.Put(c, vg.Point{X: -font.Width(label) / 2}, label)
}

func (ch chart) drawGrid(c draw.Canvas) {
	line := draw.LineStyle{Color: canvas.RGB(gridInk), Width: 0.4}
	for _, t := range ch.x.ticks {
		if x := c.X(ch.x.share(t.Value)); !t.IsMinor() {
			c.StrokeLine2(line, x, c.Min.Y, x, c.Max.Y)
		}
	}
	for _, t := range ch.y.ticks {
		if y := c.Y(ch.y.share(t.Value)); !t.IsMinor() {
			c.StrokeLine2(line, c.Min.X, y, c.Max.X, y)
		}
	}
}
