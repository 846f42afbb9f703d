package picture

import (
	"iter"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/plots/internal/canvas"
)

const (
	pixel = vg.Inch / canvas.DPI
	// grain is the step of the grid to which shapes are snapped. What is then
	// alike is drawn once, which bounds the work by the picture's size.
	grain = pixel / 2
	// minAspect is the least ratio of the shorter side to the longer.
	minAspect = 0.6
)

// spot is a place in the scene, in grains.
type spot struct{ x, y int16 }

func snap(p vg.Point) spot {
	return spot{int16(math.Round(float64(p.X / grain))), int16(math.Round(float64(p.Y / grain)))}
}

func (s spot) point() vg.Point { return vg.Point{X: vg.Length(s.x) * grain, Y: vg.Length(s.y) * grain} }

func roundToPixel(l vg.Length) vg.Length { return pixel * vg.Length(math.Round(float64(l/pixel))) }

// shape is a line, or the diagonal of a rectangle.
type shape struct{ from, to spot }

// frame maps the part of the world that is shown to a scene of some size.
type frame struct {
	origin domains.Point
	// scale is the length of one unit of the world.
	scale float64
	size  vg.Point
}

// span is a range of one coordinate.
type span struct{ low, high float64 }

func (s span) length() float64     { return s.high - s.low }
func (s span) with(v float64) span { return span{min(s.low, v), max(s.high, v)} }

// widen centres a span of that length on s, and slides it into the world as far as it fits.
func (s span) widen(length float64, world span) span {
	if length >= world.length() {
		s = world
		world = span{math.Inf(-1), math.Inf(1)}
	}
	low := min(max((s.low+s.high-length)/2, world.low), world.high-length)
	return span{low, low + length}
}

// newFrame shows the walks with some of their surroundings, or all the scenery
// if there is no walk.
func newFrame(scenery domains.Scenery, walks [][]domains.Point) frame {
	worldX, worldY := span{scenery.Min.X, scenery.Max.X}, span{scenery.Min.Y, scenery.Max.Y}
	x, y := worldX, worldY
	if len(walks) > 0 {
		start := walks[0][0]
		x, y = span{start.X, start.X}, span{start.Y, start.Y}
	}
	for _, walk := range walks {
		for _, p := range walk {
			x, y = x.with(p.X), y.with(p.Y)
		}
	}
	extent := max(x.length(), y.length())
	if extent == 0 {
		if extent = max(worldX.length(), worldY.length()) / 20; extent == 0 {
			extent = 1
		}
	}
	// A rim keeps the markers of ends that lie on the world's edge in the scene.
	around, rim := 0.25*extent, 0.02*extent
	if scenery.Obstacles != nil {
		around = max(around, 12)
	}
	worldX, worldY = worldX.with(x.low-rim).with(x.high+rim), worldY.with(y.low-rim).with(y.high+rim)
	width, height := min(x.length()+around, worldX.length()), min(y.length()+around, worldY.length())
	longer := max(width, height)
	x, y = x.widen(max(width, minAspect*longer), worldX), y.widen(max(height, minAspect*longer), worldY)

	f := frame{origin: domains.Point{X: x.low, Y: y.low}, scale: float64(side) / longer}
	corner := f.place(domains.Point{X: x.high, Y: y.high})
	f.size = vg.Point{X: roundToPixel(corner.X), Y: roundToPixel(corner.Y)}
	return f
}

func (f frame) place(p domains.Point) vg.Point {
	return vg.Point{X: vg.Length((p.X - f.origin.X) * f.scale), Y: vg.Length((p.Y - f.origin.Y) * f.scale)}
}

// addLine appends the part of a line that is in the scene, unless that has been
// seen in either direction.
func (f frame) addLine(shapes []shape, seen map[shape]struct{}, from, to domains.Point) []shape {
	a, b := f.place(from), f.place(to)
	if max(a.X, b.X) < 0 || max(a.Y, b.Y) < 0 || min(a.X, b.X) > f.size.X || min(a.Y, b.Y) > f.size.Y {
		return shapes
	}
	if scene := (draw.Canvas{Rectangle: vg.Rectangle{Max: f.size}}); !scene.Contains(a) || !scene.Contains(b) {
		inside := scene.ClipLinesXY([]vg.Point{a, b})
		if len(inside) == 0 || len(inside[0]) < 2 {
			return shapes
		}
		a, b = inside[0][0], inside[0][1]
	}
	s := shape{snap(a), snap(b)}
	key := s
	if s.to.x < s.from.x || s.to.x == s.from.x && s.to.y < s.from.y {
		key = shape{s.to, s.from}
	}
	if _, ok := seen[key]; ok || s.from == s.to {
		return shapes
	}
	seen[key] = struct{}{}
	return append(shapes, s)
}

func (f frame) roads(roads iter.Seq2[domains.Point, domains.Point]) (shapes []shape) {
	if roads == nil {
		return nil
	}
	seen := map[shape]struct{}{}
	for from, to := range roads {
		shapes = f.addLine(shapes, seen, from, to)
	}
	return shapes
}

// obstacles returns rectangles of whole pixels, with neighbours in a row joined.
// Where squares are smaller than a pixel, a fair sample of them is left.
func (f frame) obstacles(centres iter.Seq[domains.Point]) (shapes []shape) {
	if centres == nil {
		return nil
	}
	corner := func(x, y float64) spot {
		p := f.place(domains.Point{X: x, Y: y})
		return snap(vg.Point{X: roundToPixel(min(max(p.X, 0), f.size.X)), Y: roundToPixel(min(max(p.Y, 0), f.size.Y))})
	}
	for c := range centres {
		s := shape{corner(c.X-0.5, c.Y-0.5), corner(c.X+0.5, c.Y+0.5)}
		switch last := len(shapes) - 1; {
		case s.from.x == s.to.x || s.from.y == s.to.y:
		case last >= 0 && shapes[last].from.y == s.from.y && shapes[last].to == spot{s.from.x, s.to.y}:
			shapes[last].to = s.to
		default:
			shapes = append(shapes, s)
		}
	}
	return shapes
}
