package figure

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/canvas"
	"github.com/kspbench/kspbench/plots/internal/view"
)

const (
	laneHeight vg.Length = 9
	// markerSpacing keeps markers from running together where the κ are dense.
	markerSpacing vg.Length = 9
)

// curve is a series as it is drawn.
type curve struct {
	name  string
	style canvas.Style
	// stretches are the runs of solved points. No line bridges an unsolved one.
	stretches [][]point
	// stop is the first point past the last solved one that hit a limit.
	stop *results.Point
	// gaps name the other points that are missing.
	gaps []string
	// lastPlanned is the largest κ that the manifest asks for.
	lastPlanned int
}

// point is in the units of the axes.
type point struct {
	k               int
	mean, low, high float64
	bounded, noisy  bool
}

// reading returns what a curve shows of a point, if it has that.
type reading func(results.Point) (point, bool)

func newCurve(s results.Series, style canvas.Style, read reading) curve {
	c := curve{name: s.Algorithm, style: style}
	var missing []results.Point
	joined := false
	for _, p := range s.Points {
		pt, solved := read(p)
		if solved {
			if !joined {
				c.stretches = append(c.stretches, nil)
			}
			last := &c.stretches[len(c.stretches)-1]
			*last = append(*last, pt)
			if c.stop != nil {
				missing, c.stop = append(missing, *c.stop), nil
			}
		} else if !p.Status.AtLimit() {
			missing = append(missing, p)
		} else if c.stop == nil {
			c.stop = &p
		}
		joined, c.lastPlanned = solved, p.K
	}
	for len(missing) > 0 {
		first, before := missing[0], len(missing)
		missing = slices.DeleteFunc(missing, func(p results.Point) bool { return p.Status == first.Status })
		where := "κ = " + results.Whole(first.K)
		if more := before - len(missing) - 1; more > 0 {
			where += fmt.Sprintf(" and %d more", more)
		}
		c.gaps = append(c.gaps, fmt.Sprintf("%s lacks %s (%s).", c.name, where, view.Cause(first.Status)))
	}
	return c
}

func (c curve) points() []point { return slices.Concat(c.stretches...) }

func (ch chart) place(c draw.Canvas, k int, v float64) vg.Point {
	return vg.Point{X: c.X(ch.x.share(float64(k))), Y: c.Y(ch.y.share(v))}
}

// drawCurves draws in layers, so that no band tints a line and no line crosses a marker.
func (ch chart) drawCurves(c draw.Canvas) {
	for _, layer := range []func(draw.Canvas, canvas.Style, []point){ch.drawBand, ch.drawLine, ch.drawMarkers} {
		for _, curve := range ch.curves {
			for _, stretch := range curve.stretches {
				layer(c, curve.style, stretch)
			}
		}
	}
}

func (ch chart) drawBand(c draw.Canvas, style canvas.Style, stretch []point) {
	if !slices.ContainsFunc(stretch, func(p point) bool { return p.low < p.high }) {
		return
	}
	var outline []vg.Point
	for _, p := range stretch {
		outline = append(outline, ch.place(c, p.k, p.high))
	}
	for _, p := range slices.Backward(stretch) {
		outline = append(outline, ch.place(c, p.k, p.low))
	}
	if len(stretch) == 1 {
		// A lone point has no band to stand in, and gets an error bar.
		bar, half := draw.LineStyle{Color: style.Color, Width: 0.6}, vg.Point{X: 2.5}
		c.StrokeLines(bar, c.ClipLinesY(outline)...)
		for _, end := range outline {
			if c.ContainsY(end.Y) {
				c.StrokeLines(bar, []vg.Point{end.Sub(half), end.Add(half)})
			}
		}
		return
	}
	tint := color.NRGBAModel.Convert(style.Color).(color.NRGBA)
	tint.A = uint8(min(max(100/(len(ch.curves)+1), 14), 36)) // Bands that pile up must stay pale.
	c.FillPolygon(tint, c.ClipPolygonY(outline))
}

func (ch chart) drawLine(c draw.Canvas, style canvas.Style, stretch []point) {
	var line []vg.Point
	for _, p := range stretch {
		line = append(line, ch.place(c, p.k, p.mean))
	}
	if len(line) > 1 {
		c.StrokeLines(style.LineStyle, line)
	}
}

// drawMarkers marks the ends of a stretch, its noisy points, and as many others
// as there is room for, the powers of ten first.
func (ch chart) drawMarkers(c draw.Canvas, style canvas.Style, stretch []point) {
	markers := spaced{Canvas: c, style: style, apart: markerSpacing}
	mark := func(p point, must bool) { markers.mark(ch.place(c, p.k, p.mean), must) }
	for i, p := range stretch {
		if p.noisy {
			dagger := canvas.Regular(smallType, ink)
			dagger.Put(c, ch.place(c, p.k, p.mean).Add(vg.Point{X: 2.5, Y: 5.5}), "†")
		}
		if p.noisy || i == 0 || i == len(stretch)-1 {
			mark(p, true)
		}
	}
	for _, p := range stretch {
		if view.Roundness(p.k) == 0 {
			mark(p, false)
		}
	}
	for _, p := range stretch {
		mark(p, false)
	}
}

// drawStop marks the κ at which a curve hit a limit. The mark lies in a lane
// above the chart, because any height within it would read as a measurement.
func (ch chart) drawStop(c draw.Canvas, curve curve, lane int, sheetWidth vg.Length) {
	at := vg.Point{X: c.X(ch.x.share(float64(curve.stop.K))), Y: c.Max.Y + laneHeight*(vg.Length(lane)+0.6)}
	cross := draw.LineStyle{Color: curve.style.Color, Width: 1.3}
	drawCross(c, at, cross)
	if points := curve.points(); len(points) > 0 {
		last := points[len(points)-1]
		end := ch.place(c, last.k, last.mean)
		c.StrokeLine2(cross, end.X+5.5, end.Y-3.5, end.X+5.5, end.Y+3.5)
	}

	font := canvas.Regular(smallType, faint)
	cause := fmt.Sprintf(": %s at κ = %s", view.Cause(curve.stop.Status), results.Whole(curve.stop.K))
	if curve.stop.Status == results.Skipped {
		cause = ": " + view.Cause(results.Skipped)
	}
	const clearance = 2 * crossArm
	left, right := at.X-clearance-margin, sheetWidth-margin-at.X-clearance
	label := font.Shorten(curve.name, max(left, right)-font.Width(cause)) + cause
	if width := font.Width(label); width > right {
		at.X -= clearance + width
	} else {
		at.X += clearance
	}
	font.Put(c, at, label)
}
