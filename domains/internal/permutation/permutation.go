// Package permutation holds what pancakes and sliding puzzles share: states that
// are spelled as permutations, and a space with no input but its instances.
//
// Each of the two domains states its [Rules], and [Rules.Open] makes the space from
// them.
package permutation

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/kspbench/kspbench/internal/textfile"
)

// Fields splits the spelling of a permutation at blanks and commas. It turns 3.0 into 3.
func Fields(text string) []string {
	fields := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	for i, field := range fields {
		if n, ok := textfile.WithZeroFraction(field); ok {
			fields[i] = strconv.FormatInt(n, 10)
		}
	}
	return fields
}

// Parse reads a permutation of the len(fields) numbers from first on. noun says
// what they number, such as "disc".
func Parse(fields []string, first int, noun string) ([]int, error) {
	p := make([]int, len(fields))
	used := make([]bool, len(fields))
	last := first + len(fields) - 1
	for i, field := range fields {
		n, err := strconv.Atoi(field)
		switch {
		case err != nil:
			return nil, fmt.Errorf("%s %.40q is not a whole number", noun, field)
		case n < first || n > last:
			return nil, fmt.Errorf("not a permutation: %s %d is not among %d to %d", noun, n, first, last)
		case used[n-first]:
			return nil, fmt.Errorf("not a permutation: %s %d appears twice", noun, n)
		}
		p[i], used[n-first] = n, true
	}
	return p, nil
}

// Format spells a permutation with single spaces.
func Format(p []int) string {
	var text []byte
	for i, n := range p {
		if i > 0 {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, int64(n), 10)
	}
	return string(text)
}
