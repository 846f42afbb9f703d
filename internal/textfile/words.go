package textfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Quote spells a piece of input for a message: short, and safe on a terminal.
func Quote(text string) string {
	const longest = 40
	if len(text) > longest {
		return strconv.Quote(strings.ToValidUTF8(text[:longest], "")) + "…"
	}
	return strconv.Quote(text)
}

// Integer reads a decimal whole number. The error calls the number what, and
// says which mistake was made.
func Integer(what, text string) (int64, error) {
	n, err := strconv.ParseInt(text, 10, 64)
	switch {
	case err == nil:
		return n, nil
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s %s does not fit in 64 bits", what, Quote(text))
	case IsNumber(text):
		return 0, fmt.Errorf("%s %s is not a whole number; write digits only, with no fraction or separator", what, Quote(text))
	}
	return 0, fmt.Errorf("%s %s is not a number", what, Quote(text))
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
