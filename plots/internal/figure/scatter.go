package figure

import (
	"fmt"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/canvas"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// dot is one instance, with its time across and its time up.
type dot struct {
	seconds [2]float64
	// limited marks the runs that hit a limit, and so have no time.
	limited [2]bool
}

// Scatter lays out, at one κ, the runtimes of two algorithms on each instance. A
// run that hit a limit lies on an edge beyond the scale, where it reads as no time.
func Scatter(p view.Panel, _ Styles) Figure {
	attempts := attemptsOf(p)
	dots, times := dotsOf(attempts[0], attempts[1])
	across, up, atK := p.Series[0].Algorithm, p.Series[1].Algorithm, " at κ = "+results.Whole(p.K)
	scale := timeAxis(times, p.Experiment.Linear)
	s := sheet{subject: fmt.Sprintf("Runtime of %s against that of %s%s, instance by instance,", up, across, atK), x: scale}

	solved := canvas.Style{Marker: canvas.Marker{Corners: 12, Radius: 1.9}}
	solved.Color = canvas.RGB(faint)
	s.legend = []canvas.Entry{{Label: "an instance" + atK, Style: solved}}
	var faster [2]int
	both, limited, neither := 0, 0, 0
	for _, d := range dots {
		if d.limited == [2]bool{true, true} {
			neither++
		}
		if d.limited != [2]bool{} {
			limited++
			continue
		}
		both++
		for side := range faster {
			if d.seconds[side] < d.seconds[1-side] {
				faster[side]++
			}
		}
	}
	s.notes = []string{fmt.Sprintf("Both solved %s of %s; %s is faster on %s of them, and %s on %s.",
		results.Whole(both), results.Count(len(attempts[0]), "instance"), across, results.Whole(faster[0]), up, results.Whole(faster[1]))}
	var edge float64
	if limited > 0 {
		s.x = scale.padded(0, 0.15)
		edge = s.x.at(0.975)
		s.x.ticks = append(s.x.ticks, plot.Tick{Value: edge, Label: edgeLabel})
		s.notes = append(s.notes, "A × on an edge is a run that hit a limit, at this κ or a smaller one.")
	}
	if neither > 1 {
		s.notes = append(s.notes, "That in the corner stands for "+results.Count(neither, "instance")+".")
	}
	s.notes = append(s.notes, instanceNotes(p, attempts, scale)...)
	font := canvas.Regular(smallType, faint)
	across, up = font.Shorten(across, vg.Inch), font.Shorten(up, vg.Inch)
	s.y, s.xLabel, s.yLabel = s.x, scale.label(across+": runtime (seconds)"), scale.label(up+": runtime (seconds)")

	s.draw = func(c draw.Canvas) {
		place := func(x, y float64) vg.Point { return vg.Point{X: c.X(s.x.share(x)), Y: c.Y(s.y.share(y))} }
		corner := place(scale.max, scale.max)
		c.StrokeLines(parity(), []vg.Point{c.Min, corner})
		if limited > 0 {
			border := draw.LineStyle{Color: canvas.RGB(faint), Width: 0.5, Dashes: []vg.Length{1, 2}}
			end := place(edge, edge)
			c.StrokeLines(border, []vg.Point{{X: c.Min.X, Y: end.Y}, end, {X: end.X, Y: c.Min.Y}})
		}
		below := up + " is faster"
		font.Put(c, vg.Point{X: c.Min.X + gap, Y: corner.Y - font.Leading()*0.6}, across+" is faster")
		font.Put(c, vg.Point{X: corner.X - gap - font.Width(below), Y: c.Min.Y + font.Leading()*0.6}, below)
		for _, d := range dots {
			for side, limited := range d.limited {
				if limited {
					d.seconds[side] = edge
				}
			}
			if at := place(d.seconds[0], d.seconds[1]); d.limited == [2]bool{} {
				solved.Marker.Draw(c, at, solved.Color)
			} else {
				drawCross(c, at, draw.LineStyle{Color: canvas.RGB(ink), Width: 0.8})
			}
		}
	}
	return s.layOut(p)
}

// dotsOf leaves out an instance on which a run failed or is still to be made.
func dotsOf(across, up []view.Attempt) (dots []dot, times []float64) {
	for i := range across {
		var d dot
		var own []float64
		known := true
		for side, a := range []view.Attempt{across[i], up[i]} {
			seconds, ok := a.Measure(results.Runtime)
			d.seconds[side], d.limited[side] = seconds, a.Status().AtLimit()
			known = known && (ok || d.limited[side])
			if ok {
				own = append(own, seconds)
			}
		}
		if known {
			dots, times = append(dots, d), append(times, own...)
		}
	}
	return dots, times
}
