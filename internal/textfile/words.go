package textfile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/kspbench/kspbench/internal/decimal"
)

// Quote spells a piece of input for a message: short, and safe on a terminal.
func Quote(text string) string {
	const longest = 40
	if len(text) > longest {
		return strconv.Quote(strings.ToValidUTF8(text[:longest], "")) + "…"
	}
	return strconv.Quote(text)
}

// Integer reads a decimal whole number, which may be spelled 3, 3.0 or 3e0. The
// error calls the number what, and says which mistake was made.
func Integer(what, text string) (int64, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, nil
	}
	number, ok := decimal.Parse(text)
	n, fits := number.Round(0)
	switch {
	case ok && !fits:
		return 0, fmt.Errorf("%s %s does not fit in 64 bits", what, Quote(text))
	case ok && number.IsExactAt(0) && !MayBeThousands(text):
		return n, nil
	case IsNumber(text):
		return 0, fmt.Errorf("%s %s is not a whole number; write digits only, with no fraction or separator", what, Quote(text))
	}
	return 0, fmt.Errorf("%s %s is not a number", what, Quote(text))
}

// WithZeroFraction reads a whole number that is spelled as 7.0, 7.0e+00 or
// 7E+00, as programs write a column of floating-point numbers.
func WithZeroFraction[T string | []byte](text T) (int64, bool) {
	for i := 1; i < len(text)-1 && text[i-1]-'0' <= 9; i++ {
		if text[i] == '.' || text[i]|0x20 == 'e' && text[i+1] == '+' {
			number, ok := decimal.Parse(text)
			n, fits := number.Round(0)
			return n, ok && fits && number.IsExactAt(0) && !MayBeThousands(text)
		}
	}
	return 0, false
}

// MayBeThousands reports whether a number is like 7.000 or 12,345, whose mark is a
// decimal one in some countries and groups the thousands in others.
func MayBeThousands[T string | []byte](text T) bool {
	mark := len(text) - 4
	if mark < 1 || mark > 3 || text[mark] != '.' && text[mark] != ',' || text[0] == '0' {
		return false
	}
	for i := range len(text) {
		if i != mark && text[i]-'0' > 9 {
			return false
		}
	}
	return true
}

// ToUTF8 returns text as it is if that is UTF-8, and otherwise takes it for Windows-1252.
func ToUTF8(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	decoded, _ := charmap.Windows1252.NewDecoder().Bytes(text) // Every byte decodes.
	return decoded
}

// IsDigits reports whether text is one or more of 0 to 9.
func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// IsNumber reports whether text is meant as a number, whole or not.
func IsNumber(text string) bool {
	return strings.Trim(text, "+-.,_eE0123456789") == "" && strings.ContainsAny(text, "0123456789") &&
		text[0] != 'e' && text[0] != 'E'
}

// IsComment reports whether text begins with a mark of a comment: #, % or //.
func IsComment[T string | []byte](text T) bool {
	return len(text) > 0 && (text[0] == '#' || text[0] == '%' || len(text) > 1 && text[0] == '/' && text[1] == '/')
}
