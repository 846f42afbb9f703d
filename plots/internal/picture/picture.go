// Package picture draws walks over the map or the roads that they cross, for "solve
// --image". [New] returns the drawing.
package picture

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/canvas"
)

const (
	// side is the longer side of the scene.
	side   = 6.4 * vg.Inch
	margin = vg.Length(6)
	// maxShapes is the most lines and squares that are kept as such in a vector
	// format. More would make a file that viewers choke on, and become pixels.
	maxShapes = 40_000
)

// layer is a set of shapes with one look.
type layer struct {
	label  string
	style  draw.LineStyle
	filled bool
	shapes []shape
}

// New lays out walks, which are in order of cost and share their ends. The legend
// calls each a noun.
func New(scenery domains.Scenery, walks [][]domains.Point, noun string) canvas.Drawing {
	walks = slices.DeleteFunc(slices.Clone(walks), func(w []domains.Point) bool { return len(w) == 0 })
	f := newFrame(scenery, walks)
	layers := []layer{
		{style: line(0xb9bdc2, 0), filled: true, shapes: f.obstacles(scenery.Obstacles)},
		{style: line(0xb4b8bd, 0.35), shapes: f.roads(scenery.Roads)},
	}
	tiers := tiers(f, walks, noun)
	var entries []canvas.Entry
	for _, tier := range tiers {
		entries = append(entries, canvas.Entry{Label: tier.label, Style: canvas.Style{LineStyle: tier.style}})
	}
	slices.Reverse(tiers)
	layers = append(layers, tiers...)

	var ends []domains.Point
	markers := []canvas.Entry{
		{Label: "source", Style: canvas.Style{LineStyle: line(0x009e73, 0), Marker: canvas.Marker{Corners: 24, Radius: 4, Filled: true}}},
		{Label: "target", Style: canvas.Style{LineStyle: line(0x000000, 0), Marker: canvas.Marker{Corners: 4, Turn: 45, Radius: 4.8, Filled: true}}},
	}
	if len(walks) > 0 {
		ends = []domains.Point{walks[0][0], walks[0][len(walks[0])-1]}
		entries = append(entries, markers...)
	} else {
		entries = append(entries, canvas.Entry{Label: "no " + noun})
	}
	legend := canvas.NewLegend(entries, f.size.X)

	// The layers that are too many shapes become one image, with all below them.
	flat := 0
	for i, count := len(layers)-1, 0; i >= 0 && flat == 0; i-- {
		if count += len(layers[i].shapes); count > maxShapes {
			flat = i + 1
		}
	}
	return canvas.Drawing{Width: f.size.X + 2*margin, Height: f.size.Y + 3*margin + legend.Height(), Draw: func(c draw.Canvas) {
		legend.Draw(draw.Crop(c, 0, 0, 0, -margin))
		// The scene starts on a whole pixel, so that squares meet without seams.
		c.Push()
		defer c.Pop()
		c.Translate(vg.Point{X: 20 * pixel, Y: c.Max.Y - roundToPixel(c.Max.Y-margin)})
		scene := vg.Rectangle{Max: f.size}
		if flat > 0 {
			c.DrawImage(scene, canvas.Drawing{Width: f.size.X, Height: f.size.Y, Draw: func(c draw.Canvas) { paint(c, layers[:flat]) }}.Image())
		}
		paint(c, layers[flat:])
		c.SetLineStyle(line(0x777777, 0.5))
		c.Stroke(scene.Path())
		for i, end := range slices.Backward(ends) {
			style := markers[i].Style
			halo := style.Marker
			halo.Radius += 1.4
			halo.Draw(c, f.place(end), canvas.RGB(0xffffff))
			style.Marker.Draw(c, f.place(end), style.Color)
		}
	}}
}

func line(colour uint32, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: canvas.RGB(colour), Width: width}
}

// tiers splits the steps of the walks by the rank of the cheapest walk that
// takes each, cheapest tier first. Thousands of walks differ by a few steps
// each, so this is far less to draw, and it shows where they differ.
func tiers(f frame, walks [][]domains.Point, noun string) []layer {
	styles := []draw.LineStyle{line(0xd55e00, 1.6), line(0x08306b, 1.1), line(0x0f63b0, 0.9), line(0x3f97d5, 0.8), line(0x7cc0ea, 0.7)}
	var layers []layer
	seen := map[shape]struct{}{}
	for first, end := 0, 1; first < len(walks); first, end = end, 10*end {
		if end > len(walks) || len(layers) == len(styles)-1 {
			end = len(walks)
		}
		tier := layer{style: styles[len(layers)], label: fmt.Sprintf("%ss %s–%s", noun, results.Whole(first+1), results.Whole(end))}
		if first == 0 {
			tier.label = "cheapest " + noun
		} else if end == first+1 {
			tier.label = noun + " " + results.Whole(end)
		}
		for _, walk := range walks[first:end] {
			for i := 1; i < len(walk); i++ {
				tier.shapes = f.addLine(tier.shapes, seen, walk[i-1], walk[i])
			}
		}
		layers = append(layers, tier)
	}
	return layers
}

func paint(c draw.Canvas, layers []layer) {
	var path vg.Path
	for _, l := range layers {
		c.SetLineStyle(l.style)
		// The rasteriser slows down with the square of a path's size.
		for batch := range slices.Chunk(l.shapes, 128) {
			path = path[:0]
			for i, s := range batch {
				if l.filled {
					path = append(path, vg.Rectangle{Min: s.from.point(), Max: s.to.point()}.Path()...)
					continue
				}
				if i == 0 || batch[i-1].to != s.from {
					path.Move(s.from.point())
				}
				path.Line(s.to.point())
			}
			if l.filled {
				c.Fill(path)
			} else {
				c.Stroke(path)
			}
		}
	}
}
