// Package canvas turns a drawing into PNG, SVG or PDF, and has the fonts, the markers
// and the legend that drawings share. Packages figure and picture each return a
// [Drawing], and [Drawing.Encode] writes it.
package canvas

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// DPI is the resolution of whatever is made of pixels.
const DPI = 250

// Drawing is a picture on white that can be drawn any number of times.
type Drawing struct {
	Width, Height vg.Length
	Draw          func(draw.Canvas)
}

// Encode writes d as "png", "svg" or "pdf".
func (d Drawing) Encode(w io.Writer, format string) error {
	switch format {
	case "png":
		return encodePNG(w, d.Image())
	case "svg":
		svg, err := d.SVG()
		if err == nil {
			_, err = w.Write(svg)
		}
		return err
	case "pdf":
		return d.pdf(w)
	}
	return fmt.Errorf("unknown image format %q", format)
}

// pdf writes d without a page group, of which pdfTeX warns when two figures share
// a page. Spaces take its place, since a PDF file refers to its parts by offset.
func (d Drawing) pdf(w io.Writer) error {
	c := vgpdf.New(d.Width, d.Height)
	d.on(outlined{mendedPDF{c}})
	var b bytes.Buffer
	if _, err := c.WriteTo(&b); err != nil {
		return err
	}
	group := []byte("/Group <</Type /Group /S /Transparency /CS /DeviceRGB>>")
	_, err := w.Write(bytes.Replace(b.Bytes(), group, bytes.Repeat([]byte(" "), len(group)), 1))
	return err
}

// Image returns d in pixels.
func (d Drawing) Image() image.Image {
	c := vgimg.NewWith(vgimg.UseWH(d.Width, d.Height), vgimg.UseDPI(DPI))
	d.on(outlined{c})
	return c.Image()
}

// SVG returns d as an SVG document. It is far cheaper than the other formats,
// and equal drawings give equal bytes.
func (d Drawing) SVG() ([]byte, error) {
	c := vgsvg.New(d.Width, d.Height)
	page := draw.New(c)
	page.SetColor(color.White)
	page.Fill(page.Path())
	d.on(c)
	var b bytes.Buffer
	_, err := c.WriteTo(&b)
	// Viewers without Liberation Sans have one of these, whose widths are the same.
	const style = `style="font-family:Liberation Sans`
	return bytes.ReplaceAll(b.Bytes(), []byte(style), []byte(style+",Arial,Helvetica,sans-serif")), err
}

func (d Drawing) on(c vg.Canvas) { d.Draw(draw.NewCanvas(c, d.Width, d.Height)) }

// mendedPDF makes up for two faults of vgpdf: it draws images upside down, and it
// passes on premultiplied colours, which darkens whatever is translucent.
type mendedPDF struct{ vg.Canvas }

func (c mendedPDF) DrawImage(rect vg.Rectangle, img image.Image) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{Y: rect.Min.Y + rect.Max.Y})
	c.Scale(1, -1)
	c.Canvas.DrawImage(rect, img)
}

func (c mendedPDF) SetColor(colour color.Color) {
	if colour != nil {
		colour = color.RGBA(color.NRGBAModel.Convert(colour).(color.NRGBA))
	}
	c.Canvas.SetColor(colour)
}

// RGB returns the opaque colour 0xRRGGBB.
func RGB(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}
