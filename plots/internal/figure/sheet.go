// Package figure draws the panels: a metric or the speed-up against κ, the
// instances solved against time, and two algorithms instance by instance.
//
// [OverKappa], [SpeedUp], [Cactus] and [Scatter] each turn a [view.Panel] into a
// [Figure]. [NewStyles] gives an algorithm the same look in all of them.
package figure

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/plots/internal/canvas"
	"github.com/kspbench/kspbench/plots/internal/view"
)

const (
	margin = vg.Length(5)
	gap    = vg.Length(3)
	// smallType is that of the words within a chart, and the smallest in the column
	// style. It stays above 7 points in a column that is a little narrower.
	smallType = vg.Length(7.5)

	ink     = 0x000000
	faint   = 0x444444
	gridInk = 0xe4e4e4
)

// Format has the measures of a style. Its figures have one size, so that they line
// up as panels. One grows taller only to leave the chart its room.
type Format struct {
	Width, Height vg.Length
	// chart is the least height of the chart with its axes, and label the type of their labels.
	chart, label vg.Length
}

// FormatOf returns the format of an experiment's figures.
func FormatOf(e *view.Experiment) Format {
	if e.Column {
		return Format{Width: 3.3 * vg.Inch, Height: 2.5 * vg.Inch, chart: 2.1 * vg.Inch, label: 8}
	}
	return Format{Width: 4.2 * vg.Inch, Height: 3.5 * vg.Inch, chart: 2.3 * vg.Inch, label: 9}
}

// Figure is a panel that is laid out.
type Figure struct {
	canvas.Drawing
	// Caption has the title and notes if the drawing leaves them out.
	Caption string
}

// sheet is what a kind of figure puts into the layout that all share.
type sheet struct {
	// subject says what the figure shows, at the start of its caption.
	subject        string
	legend         []canvas.Entry
	x, y           axis
	xLabel, yLabel string
	// notes explain the chart. Those of the panel are added to them.
	notes []string
	// lanes is the room that draw takes above the chart.
	lanes vg.Length
	// draw fills in the chart, given the area within its axes.
	draw func(draw.Canvas)
}

func (s sheet) layOut(p view.Panel) Figure {
	e, format := p.Experiment, FormatOf(p.Experiment)
	inner := format.Width - 2*margin
	titleType, noteType, labelType := canvas.Regular(9.5, ink).Bold(), canvas.Regular(6.5, faint), canvas.Regular(format.label, ink)
	paragraphs := slices.Insert(p.Notes(), 0, strings.Join(s.notes, " "))
	var caption string
	var title, notes []string
	if e.Column {
		caption = s.subject + " on " + e.Title() + ". " + strings.Join(paragraphs, " ")
	} else {
		title = titleType.Wrap(e.Title(), inner)
		for _, paragraph := range paragraphs {
			notes = append(notes, noteType.Wrap(paragraph, inner)...)
		}
	}
	legend := canvas.NewLegend(s.legend, inner)
	notesHeight := noteType.Leading() * vg.Length(len(notes))
	around := 2*margin + 3*gap + titleType.Leading()*vg.Length(len(title)) + legend.Height() + s.lanes + notesHeight
	height := max(format.Height, around+format.chart)
	xLabel, yLabel := newLabel(labelType, s.xLabel, inner-12*margin), newLabel(labelType, s.yLabel, height-around-4*margin)

	return Figure{Caption: caption, Drawing: canvas.Drawing{Width: format.Width, Height: height, Draw: func(c draw.Canvas) {
		c = draw.Crop(c, margin, -margin, margin, -margin)
		c = titleType.Block(c, title, true)
		c = legend.Draw(draw.Crop(c, 0, 0, 0, -gap))
		foot := c
		foot.Max.Y = c.Min.Y + notesHeight
		noteType.Block(foot, notes, false)

		c = draw.Crop(c, yLabel.room(), -2*gap, notesHeight+gap+xLabel.room(), -gap-s.lanes)
		frame := plot.New()
		frame.BackgroundColor = nil
		s.x.apply(&frame.X)
		s.y.apply(&frame.Y)
		x := s.x.thinned(frame.DataCanvas(c).Size().X)
		x.apply(&frame.X)
		data := frame.DataCanvas(c)
		xLabel.draw(c, vg.Point{X: data.Center().X, Y: c.Min.Y - xLabel.room()/2}, 0)
		yLabel.draw(c, vg.Point{X: c.Min.X - yLabel.room()/2 - 1, Y: data.Center().Y}, math.Pi/2)
		drawGrid(data, x, s.y)
		frame.Draw(c)
		s.draw(data)
	}}}
}

// label is that of an axis.
type label struct {
	font  canvas.Type
	lines []string
}

func newLabel(font canvas.Type, text string, length vg.Length) label {
	if quantity, ok := strings.CutSuffix(text, " "+logScale); ok && font.Width(text) > length && font.Width(quantity) <= length {
		return label{font, append(font.Wrap(quantity, length), logScale)}
	}
	return label{font, font.Wrap(font.Shorten(text, 1.8*length), length)}
}

func (l label) room() vg.Length { return l.font.Leading()*vg.Length(len(l.lines)) + gap }

func (l label) draw(c draw.Canvas, centre vg.Point, angle float64) {
	c.Push()
	defer c.Pop()
	c.Translate(centre)
	c.Rotate(angle)
	c.Rectangle = vg.Rectangle{Max: vg.Point{Y: (l.room() - gap) / 2}}
	l.font.Block(c, l.lines, true)
}

func drawGrid(c draw.Canvas, xAxis, yAxis axis) {
	line := draw.LineStyle{Color: canvas.RGB(gridInk), Width: 0.5}
	for _, t := range xAxis.ticks {
		if x := c.X(xAxis.share(t.Value)); !t.IsMinor() {
			c.StrokeLine2(line, x, c.Min.Y, x, c.Max.Y)
		}
	}
	for _, t := range yAxis.ticks {
		if y := c.Y(yAxis.share(t.Value)); !t.IsMinor() {
			c.StrokeLine2(line, c.Min.X, y, c.Max.X, y)
		}
	}
}

// parity is the line on which two algorithms take the same time.
func parity() draw.LineStyle { return draw.LineStyle{Color: canvas.RGB(faint), Width: 0.7} }

// drawCross marks a run that hit a limit.
func drawCross(c draw.Canvas, at vg.Point, line draw.LineStyle) {
	c.StrokeLine2(line, at.X-crossArm, at.Y-crossArm, at.X+crossArm, at.Y+crossArm)
	c.StrokeLine2(line, at.X-crossArm, at.Y+crossArm, at.X+crossArm, at.Y-crossArm)
}

const crossArm vg.Length = 2.4

// spaced draws markers, but none that would run into an earlier one.
type spaced struct {
	draw.Canvas
	style  canvas.Style
	apart  vg.Length
	marked []vg.Point
}

// mark draws a marker if there is room, or if it must and has not yet.
func (s *spaced) mark(at vg.Point, must bool) {
	near := func(q vg.Point) bool { return math.Hypot(float64(q.X-at.X), float64(q.Y-at.Y)) < float64(s.apart) }
	if !slices.Contains(s.marked, at) && (must || !slices.ContainsFunc(s.marked, near)) {
		s.style.Marker.Draw(s.Canvas, at, s.style.Color)
		s.marked = append(s.marked, at)
	}
}
