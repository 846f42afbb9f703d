package table

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/textfile"
)

// Sampled is the number of rows by which the layout of a file is recognised.
const Sampled = 200

// FindSeparator returns the separator that makes the best table of the first lines
// of a file, or that a spreadsheet names in a first line such as "sep=;".
func FindSeparator(lines []string) byte {
	if len(lines) > 0 {
		if named, ok := strings.CutPrefix(strings.ToLower(strings.Trim(lines[0], "\"\n ")), "sep="); ok && len(named) == 1 {
			return named[0]
		}
	}
	best, most := byte(Blanks), 0
	for _, separator := range []byte(Separators) {
		s, total := Splitter{Separator: separator}, 0
		for _, line := range lines {
			total += s.fit(line)
		}
		if total > most {
			best, most = separator, total
		}
	}
	return best
}

// fit rates a line as a row, from 0 for a single field to 3 for two fields and a number.
func (s *Splitter) fit(line string) int {
	fields, err := s.Strings(line)
	isValue := func(field string) bool { return textfile.IsNumber(field) || IsDictionary(field) }
	// A comma within a field is that of a number, or is shielded by quotes or brackets.
	isStray := func(field string) bool {
		return strings.ContainsAny(field, ",;|") && !isValue(field) && field[0] != '(' && !strings.Contains(line, `"`+field[:1])
	}
	switch {
	case err != nil || len(fields) < 2:
		return 0
	case fields[1] == "", s.Separator == Blanks && slices.ContainsFunc(fields, isStray):
		return 1
	case s.Separator != Blanks && slices.ContainsFunc(fields[2:], isValue):
		return 3
	case s.Separator != Blanks || len(fields) == 2 || !isValue(fields[2]):
		return 2
	case strings.Contains(strings.TrimSpace(line), "\t") && (!isValue(fields[0]) || !isValue(fields[1])):
		return 2 // In a line with tabs, blanks may well be within names.
	}
	return 3
}
