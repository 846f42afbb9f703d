package spec

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/internal/suggest"
)

// Param declares a parameter of an algorithm, or the values of a [Setting].
// Package cli has a type with the same fields, where they are described.
type Param struct {
	Name, Help    string
	Default       string
	Choices       []string
	Whole, Number bool
	Min, Max      float64
}

// Choice declares a parameter with a few values, of which the first is the default.
func Choice(name, help string, choices ...string) Param {
	return Param{Name: name, Help: help, Default: choices[0], Choices: choices}
}

// maxWhole keeps whole numbers within those that a float64 holds exactly.
const maxWhole = 1 << 53

// Parse checks a value and returns its one spelling, so that 20 and 20.0 are the same run.
func (p Param) Parse(text string) (string, error) {
	text = strings.TrimSpace(text)
	if len(p.Choices) > 0 {
		if i := slices.IndexFunc(p.Choices, func(c string) bool { return strings.EqualFold(c, text) }); i >= 0 {
			return p.Choices[i], nil
		}
		return "", suggest.Unknown(p.Name, text, p.Choices)
	}
	if !p.Whole && !p.Number {
		return text, nil
	}
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil, strings.Trim(text, "+-.0123456789eE") != "",
		p.Whole && (x != math.Trunc(x) || math.Abs(x) >= maxWhole),
		x < p.Min && p.bounded(), x > p.Max && p.Max > p.Min:
		return "", fmt.Errorf("%s: %.40q is not %s", p.Name, text, p.Values())
	case x == 0:
		return "0", nil // not -0
	}
	return Spell(x), nil
}

func (p Param) bounded() bool { return p.Min != 0 || p.Max != 0 }

// Values says in words which values the parameter takes.
func (p Param) Values() string {
	what := "a number"
	switch {
	case len(p.Choices) > 0:
		return "one of " + strings.Join(p.Choices, ", ")
	case p.Whole:
		what = "a whole number"
	case !p.Number:
		return "any text"
	}
	switch {
	case p.Max > p.Min:
		return what + " from " + Spell(p.Min) + " to " + Spell(p.Max)
	case p.bounded():
		return what + " of at least " + Spell(p.Min)
	}
	return what
}

// Spell writes a number as a parameter's value is written.
func Spell(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// CheckName refuses a name that could not be a key, a placeholder, a column and
// a part of a file name alike. kind says what is named, such as "parameter".
func CheckName(kind, name string) error {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	if name == "" || len(name) > 30 || strings.IndexByte(letters, name[0]) < 0 || strings.Trim(name, letters+"0123456789_") != "" {
		return fmt.Errorf("%.40q cannot name a %s; use up to 30 lower-case letters, digits and underscores, and begin with a letter", name, kind)
	}
	return nil
}
