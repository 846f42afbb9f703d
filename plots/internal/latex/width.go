package latex

import (
	"strings"
	"unicode/utf8"
)

// width is a close bound, in points, on the width of spelled text in Computer Modern
// at 8 points. The other fonts of papers are narrower.
func width(text string) float64 {
	total := 0.0
	for _, r := range text {
		total += runeWidth(r)
	}
	return total
}

func runeWidth(r rune) float64 {
	for _, class := range []struct {
		runes string
		width float64
	}{
		{"0123456789ago*/?", 4.26}, {"!',.:;[]`il", 2.4}, {" fj-", 2.9}, {"I()rst", 3.4}, {"cez", 3.8},
		{"EFLPZ", 5.8}, {"ABCHNRTUVXYw", 6.4}, {"DGKOQ&+=@_", 6.7}, {"m%#", 7.1}, {"MW", 8.8},
	} {
		if strings.ContainsRune(class.runes, r) {
			return class.width
		}
	}
	if r >= utf8.RuneSelf {
		return 8.8
	}
	return 4.8
}

func widest(texts []string) float64 {
	most := 0.0
	for _, text := range texts {
		most = max(most, width(text))
	}
	return most
}
