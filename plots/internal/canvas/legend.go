package canvas

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Marker is a regular polygon, or a star.
type Marker struct {
	Corners int
	// Turn is the angle in degrees from the top to the first corner.
	Turn   float64
	Radius vg.Length
	// Waist, if set, is the share of the radius at which every other corner lies.
	Waist  float64
	Filled bool
}

// Draw centres the marker on a point.
func (m Marker) Draw(c draw.Canvas, at vg.Point, colour color.Color) {
	var path vg.Path
	// The outline goes on to the second corner, so that the first has its joint.
	for i := range m.Corners + 2 {
		radius := m.Radius
		if m.Waist > 0 && i%2 == 1 {
			radius *= vg.Length(m.Waist)
		}
		sin, cos := math.Sincos(m.Turn*math.Pi/180 + 2*math.Pi*float64(i)/float64(m.Corners))
		corner := at.Add(vg.Point{X: radius * vg.Length(sin), Y: radius * vg.Length(cos)})
		if i == 0 {
			path.Move(corner)
		} else {
			path.Line(corner)
		}
	}
	c.SetLineStyle(draw.LineStyle{Color: colour, Width: 0.8})
	if m.Filled {
		c.Fill(path)
	} else {
		c.Stroke(path)
	}
}

// Style is the look of a line and its points. Either may be left out.
type Style struct {
	draw.LineStyle
	Marker Marker
}

// Entry is one item of a legend.
type Entry struct {
	Label string
	Style Style
}

// Legend is a block of entries in centred rows, which takes room of its own.
type Legend struct {
	font Type
	rows [][]Entry
}

const (
	sampleWidth vg.Length = 22
	sampleGap   vg.Length = 3
	entryGap    vg.Length = 9
	rowHeight   vg.Length = 12
)

// NewLegend lays out entries in as few rows as the width allows, evenly filled.
func NewLegend(entries []Entry, width vg.Length) Legend {
	l := Legend{font: Regular(8, 0x000000)}
	fitted := make([]Entry, len(entries))
	for i, e := range entries {
		fitted[i] = Entry{l.font.Shorten(e.Label, width-sampleWidth-sampleGap), e.Style}
	}
	l.rows = l.fill(fitted, width, len(fitted))
	if n := len(l.rows); n > 1 {
		if even := l.fill(fitted, width, (len(fitted)+n-1)/n); len(even) == n {
			l.rows = even
		}
	}
	return l
}

func (l Legend) fill(entries []Entry, width vg.Length, most int) (rows [][]Entry) {
	for len(entries) > 0 {
		n := min(most, len(entries))
		for n > 1 && l.width(entries[:n]) > width {
			n--
		}
		rows, entries = append(rows, entries[:n]), entries[n:]
	}
	return rows
}

func (l Legend) width(row []Entry) vg.Length {
	width := -entryGap
	for _, e := range row {
		width += sampleWidth + sampleGap + l.font.Width(e.Label) + entryGap
	}
	return width
}

// Height is the room that Draw takes.
func (l Legend) Height() vg.Length { return rowHeight * vg.Length(len(l.rows)) }

// Draw puts the legend at the top of c and returns what is left below it.
func (l Legend) Draw(c draw.Canvas) draw.Canvas {
	for _, row := range l.rows {
		x, y := c.Center().X-l.width(row)/2, c.Max.Y-rowHeight/2
		for _, e := range row {
			if e.Style.Width > 0 {
				c.StrokeLine2(e.Style.LineStyle, x, y, x+sampleWidth, y)
			}
			if e.Style.Marker.Corners > 0 {
				e.Style.Marker.Draw(c, vg.Point{X: x + sampleWidth/2, Y: y}, e.Style.Color)
			}
			l.font.Put(c, vg.Point{X: x + sampleWidth + sampleGap, Y: y}, e.Label)
			x += l.width([]Entry{e}) + entryGap
		}
		c.Max.Y -= rowHeight
	}
	return c
}
