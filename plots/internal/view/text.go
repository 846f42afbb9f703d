package view

import (
	"fmt"
	"strings"
	"unicode"
)

// Printable spells out the characters of text that would not show, or that
// would change how their neighbours show.
func Printable(text string) string { return Spell(text, unicode.IsGraphic) }

// Spell replaces each character that a medium cannot show by its code point.
func Spell(text string, shows func(rune) bool) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r == unicode.ReplacementChar || !shows(r) }) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if shows(r) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "[%U]", r)
		}
	}
	return b.String()
}

// Wrap breaks text into lines no wider than limit: at spaces, and within a word
// that is too wide by itself.
func Wrap(text string, limit float64, width func(string) float64) []string {
	var lines []string
	line := ""
	for word := range strings.SplitSeq(text, " ") {
		if line != "" {
			if width(line+" "+word) <= limit {
				line += " " + word
				continue
			}
			lines = append(lines, line)
		}
		line = ""
		for _, r := range word {
			if line != "" && width(line+string(r)) > limit {
				lines, line = append(lines, line), ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}

// Shorten cuts the middle out of text until it is no wider than limit. The ends
// are kept because that is where the names of a family differ.
func Shorten(text string, limit float64, width func(string) float64) string {
	runes := []rune(text)
	for keep := min(len(runes)/2, 100); keep > 0 && width(text) > limit; keep-- {
		text = string(runes[:keep]) + "…" + string(runes[len(runes)-keep:])
	}
	return text
}
