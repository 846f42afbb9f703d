package canvas

import (
	"unicode"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kspbench/kspbench/plots/internal/view"
)

// Type is a font with its size and colour.
type Type struct{ text.Style }

// Regular returns the type of that size in points and that colour, and Bold its
// bold form.
func Regular(size vg.Length, colour uint32) Type {
	return Type{text.Style{
		Color:   RGB(colour),
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		Handler: plot.DefaultTextHandler,
	}}
}

func (t Type) Bold() Type {
	t.Font.Weight = xfont.WeightBold
	return t
}

func (t Type) face() font.Face { return t.Handler.Cache().Lookup(t.Font, t.Font.Size) }

// Leading is the distance between lines.
func (t Type) Leading() vg.Length { return t.Font.Size * 1.25 }

// Wrap makes s showable and breaks it into lines, and Shorten cuts it to one.
func (t Type) Wrap(s string, limit vg.Length) []string {
	return view.Wrap(t.showable(s), limit.Points(), t.points)
}

func (t Type) Shorten(s string, limit vg.Length) string {
	return view.Shorten(t.showable(s), limit.Points(), t.points)
}

func (t Type) points(s string) float64 { return t.Width(s).Points() }

// showable spells out the characters that the font lacks, which would all come
// out as the same empty box.
func (t Type) showable(s string) string {
	face := t.face().Face
	var buf sfnt.Buffer
	return view.Spell(norm.NFC.String(s), func(r rune) bool {
		glyph, err := face.GlyphIndex(&buf, r)
		return err == nil && glyph != 0 && unicode.IsGraphic(r)
	})
}

// Put sets a line that starts at a point, which is level with the middle of its capitals.
func (t Type) Put(c draw.Canvas, at vg.Point, line string) {
	c.SetColor(t.Color)
	c.FillString(t.face(), vg.Point{X: at.X, Y: at.Y - 0.35*t.Font.Size}, line)
}

// Block sets lines at the top of c and returns what is left below them.
func (t Type) Block(c draw.Canvas, lines []string, centred bool) draw.Canvas {
	for _, line := range lines {
		at := vg.Point{X: c.Min.X, Y: c.Max.Y - t.Leading()/2}
		if centred {
			at.X = c.Center().X - t.Width(line)/2
		}
		t.Put(c, at, line)
		c.Max.Y -= t.Leading()
	}
	return c
}

// outlined draws text as the outlines of its glyphs. vgpdf knows one code page,
// which has no κ, and vgimg blurs the text that it turns.
type outlined struct{ vg.Canvas }

func (c outlined) FillString(face font.Face, at vg.Point, s string) {
	var buf sfnt.Buffer
	em := fixed.I(int(face.Face.UnitsPerEm()))
	unit := face.Font.Size / vg.Length(em)
	place := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + unit*vg.Length(p.X), Y: at.Y - unit*vg.Length(p.Y)}
	}
	var path vg.Path
	var previous sfnt.GlyphIndex
	for _, r := range s {
		// The font is built in and sound; a look-up that fails yields no ink.
		glyph, _ := face.Face.GlyphIndex(&buf, r)
		kern, _ := face.Face.Kern(&buf, previous, glyph, em, xfont.HintingNone)
		advance, _ := face.Face.GlyphAdvance(&buf, glyph, em, xfont.HintingNone)
		segments, _ := face.Face.LoadGlyph(&buf, glyph, em, nil)
		at.X += unit * vg.Length(kern)
		var pen vg.Point
		for _, segment := range segments {
			first, second := place(segment.Args[0]), place(segment.Args[1])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(first)
				pen = first
			case sfnt.SegmentOpLineTo:
				path.Line(first)
				pen = first
			default:
				// TrueType's curves are quadratic, and PDF has only cubic ones.
				pull := first.Scale(2.0 / 3)
				path.CubeTo(pen.Scale(1.0/3).Add(pull), second.Scale(1.0/3).Add(pull), second)
				pen = second
			}
		}
		at.X += unit * vg.Length(advance)
		previous = glyph
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}
