package latex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/kspbench/kspbench/plots/internal/view"
)

// longWord is the most characters that may go without a chance to break the line.
const longWord = 14

// escape returns ASCII that typesets as text in any font encoding, with no
// package and no font beyond Computer Modern. A character for which that is not
// possible is spelled as its code point.
func escape(text string) string {
	var b strings.Builder
	for i, r := range spell(text) {
		// At the start of a row, \\ would take these for its arguments.
		if i == 0 && (r == '*' || r == '[') {
			b.WriteString("{}")
		}
		b.WriteString(command(r))
	}
	return strings.ReplaceAll(strings.ReplaceAll(b.String(), "--", "-{}-"), "--", "-{}-")
}

// breakable is like escape, but lets a paragraph break within long words.
func breakable(text string) string {
	words := strings.Split(spell(text), " ")
	for i, word := range words {
		var pieces []string
		for runes := []rune(word); len(runes) > 0; {
			n := min(len(runes), longWord)
			pieces, runes = append(pieces, escape(string(runes[:n]))), runes[n:]
		}
		// TeX reads lines of limited length, hence the line ends.
		words[i] = strings.Join(pieces, "\\allowbreak%\n")
	}
	return strings.Join(words, " ")
}

func spell(text string) string {
	return view.Spell(norm.NFC.String(text), func(r rune) bool { return command(r) != "" })
}

// command returns the way to typeset r, or nothing if there is none.
func command(r rune) string {
	switch r {
	case '#', '%', '&', '_':
		return `\` + string(r)
	case '\\', '{', '}', '^', '~', '<', '>', '|', '"', '$':
		// Only the typewriter font has these where ASCII has them.
		return "\\texttt{\\char`\\" + string(r) + "}"
	case '`':
		return "{}`{}"
	}
	if r < utf8.RuneSelf {
		if unicode.IsPrint(r) {
			return string(r)
		}
		return ""
	}
	const symbols = "ßæÆœŒøØłŁı–—‘’“”…\u00a0"
	if i := runeIndex(symbols, r); i >= 0 {
		return "{" + strings.Fields(`\ss \ae \AE \oe \OE \o \O \l \L \i \textendash \textemdash \textquoteleft \textquoteright
			\textquotedblleft \textquotedblright \dots ~`)[i] + "}"
	}
	const mathematical = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ×÷±≤≥≈≠→·†∗−∞°₀²³µ"
	if i := runeIndex(mathematical, r); i >= 0 {
		return "$" + strings.Fields(`\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi
			\pi \rho \sigma \tau \upsilon \varphi \chi \psi \omega \Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega
			\times \div \pm \leq \geq \approx \neq \rightarrow \cdot \dagger \ast - \infty ^\circ _0 ^2 ^3 \mu`)[i] + "$"
	}
	return accented(r)
}

// accented composes a Latin letter with one accent.
func accented(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) != 2 || parts[0] >= utf8.RuneSelf || !unicode.IsLetter(parts[0]) {
		return ""
	}
	i := runeIndex("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323", parts[1])
	if i < 0 {
		return ""
	}
	letter := string(parts[0])
	if letter == "i" && parts[1] < '\u0323' {
		letter = `\i` // An accent above replaces the dot.
	}
	return `\` + string("`'^~=u.\"rHvcd"[i]) + "{" + letter + "}"
}

func runeIndex(s string, r rune) int {
	before, _, found := strings.Cut(s, string(r))
	if !found {
		return -1
	}
	return utf8.RuneCountInString(before)
}
