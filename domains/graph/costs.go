package graph

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/kspbench/kspbench/internal/decimal"
	"github.com/kspbench/kspbench/internal/textfile"
)

// cost is one as the file gives it, in twelve bytes.
type cost struct {
	digits   [2]uint32
	exponent int16
	cut      bool
	// doubt is the mark of a number such as 1.250 or 1,250. It has been read as a
	// decimal mark, but the rest of the file may show that it groups thousands.
	doubt byte
}

func newCost(n decimal.Number) cost {
	return cost{digits: [2]uint32{uint32(n.Digits >> 32), uint32(n.Digits)}, exponent: int16(n.Exponent), cut: n.Cut}
}

// number returns the cost in a file that groups thousands with this mark, or with none if it is 0.
func (c cost) number(grouping byte) decimal.Number {
	n := decimal.Number{Digits: uint64(c.digits[0])<<32 | uint64(c.digits[1]), Exponent: int(c.exponent), Cut: c.cut}
	if grouping != 0 && c.doubt == grouping {
		n.Exponent += 3
	}
	return n
}

var unitCost = newCost(decimal.Number{Digits: 1})

// errNegative is wrapped by the error of a negative cost.
var errNegative = errors.New("is negative, and shortest paths need costs from 0")

// notation reads costs, and learns from them which decimal mark a file has.
type notation struct {
	// point and comma are the evidence about each mark.
	point, comma evidence
	// semicolons says that they part the fields, as where the comma is the decimal mark.
	semicolons bool
}

type evidence struct {
	// decimal says that some cost has the mark as its decimal mark beyond doubt.
	decimal bool
	// line and example are those of the first cost that leaves a doubt.
	line    int
	example string
}

func (n *notation) about(mark byte) *evidence {
	if mark == ',' {
		return &n.comma
	}
	return &n.point
}

// parseCost reads the cost on a line.
func (n *notation) parseCost(field []byte, line int) (cost, error) {
	if textfile.MayBeThousands(field) {
		mark, plain := field[len(field)-4], [7]byte{}
		if e := n.about(mark); e.line == 0 {
			e.line, e.example = line, string(field)
		}
		plain[copy(plain[:], field)-4] = '.'
		number, _ := decimal.Parse(plain[:len(field)])
		c := newCost(number)
		c.doubt = mark
		return c, nil
	}
	number, ok := decimal.Parse(field)
	if !ok {
		number, ok = n.parseLocal(field)
	} else if !n.point.decimal {
		n.point.decimal = bytes.IndexByte(field, '.') >= 0
	}
	switch {
	case len(field) == 0:
		return cost{}, errors.New("the cost is empty; fill it in, or remove the row")
	case !ok:
		return cost{}, fmt.Errorf("the cost %s is not a number", textfile.Quote(string(textfile.ToUTF8(field))))
	case number.Negative:
		return cost{}, fmt.Errorf("the cost %s %w", textfile.Quote(string(field)), errNegative)
	}
	return newCost(number), nil
}

// grouped matches a number with a mark between its thousands, and perhaps a fraction.
var grouped = pattern(`^[+-]?[1-9]\d{0,2}(?:([,.' \x{a0}\x{202f}’])\d{3})+(?:([.,])\d+)?$`)

// parseLocal reads a number with a decimal comma, or with its thousands grouped.
func (n *notation) parseLocal(field []byte) (decimal.Number, bool) {
	if comma := bytes.IndexByte(field, ','); comma >= 0 {
		plain := append(make([]byte, 0, 32), field...)
		plain[comma] = '.'
		if number, ok := decimal.Parse(plain); ok {
			n.comma.decimal = true
			return number, true
		}
	}
	text := strings.Replace(string(textfile.ToUTF8(field)), "−", "-", 1)
	if m := grouped().FindStringSubmatch(text); m != nil && m[1] != m[2] {
		text = strings.ReplaceAll(text, m[1], "")
		if strings.Count(text, ",")+strings.Count(text, ".") != len(m[2]) {
			return decimal.Number{}, false
		}
		n.point.decimal = n.point.decimal || m[1] == "," || m[2] == "."
		n.comma.decimal = n.comma.decimal || m[1] == "." || m[2] == ","
		text = strings.Replace(text, ",", ".", 1)
	}
	return decimal.Parse(text)
}

// grouping returns the mark that groups thousands in the costs that left a doubt, or
// 0. It refuses a file that does not settle the doubt, and remarks on a likely reading.
func (n *notation) grouping(f *file) (byte, error) {
	p, c := n.point, n.comma
	refuse := func(e evidence) (byte, error) {
		return 0, f.lines.ErrorAt(e.line, "the cost %q may be %s or %s, and the other costs do not tell; write all costs with a decimal point and no mark between thousands",
			e.example, e.example[:len(e.example)-4]+" and a fraction", e.thousands())
	}
	switch {
	case p.decimal && c.decimal && p.line > 0:
		return refuse(p)
	case c.line > 0 && p.decimal && !c.decimal:
		f.remarkf(c.line, "the cost %q was read as %s, since other costs have a decimal point", c.example, c.thousands())
		return ',', nil
	case p.line > 0 && c.decimal:
		f.remarkf(p.line, "the cost %q was read as %s, since other costs have a decimal comma", p.example, p.thousands())
		return '.', nil
	case c.line > 0 && p.decimal, c.line > 0 && !c.decimal && (p.line > 0 || !n.semicolons):
		return refuse(c)
	case c.line > 0 && !c.decimal:
		f.remarkf(c.line, "the cost %q was read with a decimal comma, not as %s", c.example, c.thousands())
	case p.line > 0 && !p.decimal && n.semicolons:
		f.remarkf(p.line, "the cost %q was read with a decimal point, not as %s", p.example, p.thousands())
	}
	return 0, nil
}

func (e evidence) thousands() string {
	return e.example[:len(e.example)-4] + e.example[len(e.example)-3:]
}
