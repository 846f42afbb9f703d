// Package table holds what edge lists and instance files share: how a line is cut
// into fields, which separator a file has, and what the names of columns mean.
//
// A reader calls [FindSeparator] on the first lines, cuts each line with a
// [Splitter], and asks the [Header] which column has which [Role].
package table

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/textfile"
)

const (
	// Blanks is the separator that stands for any run of blanks and tabs.
	Blanks = ' '
	// Separators lists all of them. Of two that fit a file, the earlier is its own.
	Separators = "\t;|, "
)

// ErrOpenQuote is the error of a line that ends within a quoted field.
var ErrOpenQuote = errors.New("a quotation mark is not closed")

// Splitter cuts lines at one separator, without allocating.
type Splitter struct {
	Separator byte

	fields   [][]byte
	unquoted []byte
}

// Split returns the fields of a line up to a comment, without the space around them
// and without the empty ones at the end. They are valid until the next call. A field
// may be in double quotes, within which "" is one. A Python dictionary at the end of
// the line is one field, and so is a pair of brackets between blanks.
func (s *Splitter) Split(line []byte) ([][]byte, error) {
	s.fields, s.unquoted = s.fields[:0], s.unquoted[:0]
	hasMark := s.Separator != Blanks && bytes.IndexByte(line, '#') >= 0
	for rest := s.skipBlanks(line); len(rest) > 0; rest = s.skipBlanks(rest) {
		if s.Separator == Blanks && IsComment(rest) {
			break
		}
		field, after, err := s.cut(rest)
		if err != nil {
			return nil, err
		}
		if hasMark && rest[0] != '"' {
			field, after = cutComment(field, after)
		}
		s.fields, rest = append(s.fields, bytes.TrimSpace(field)), after
	}
	for len(s.fields) > 0 && len(s.fields[len(s.fields)-1]) == 0 {
		s.fields = s.fields[:len(s.fields)-1]
	}
	// A spreadsheet that took the whole line for one cell quotes it.
	if len(s.fields) == 1 && line[0] == '"' && bytes.IndexByte(s.fields[0], '"') < 0 {
		return s.Split(s.fields[0])
	}
	// Text that was copied from a web page may be spaced with no-break spaces.
	if noBreak := []byte("\u00a0"); len(s.fields) == 1 && s.Separator == Blanks && bytes.Contains(line, noBreak) {
		return s.Split(bytes.ReplaceAll(line, noBreak, []byte{' '}))
	}
	return s.fields, nil
}

// Strings is [Splitter.Split] for fields that are kept. They are in UTF-8.
func (s *Splitter) Strings(line string) ([]string, error) {
	fields, err := s.Split([]byte(line))
	texts := make([]string, len(fields))
	for i, field := range fields {
		texts[i] = strings.TrimSpace(string(textfile.ToUTF8(field)))
	}
	return texts, err
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\n' }

func (s *Splitter) skipBlanks(text []byte) []byte {
	for len(text) > 0 && isBlank(text[0]) && (text[0] != '\t' || s.Separator != '\t') {
		text = text[1:]
	}
	return text
}

// cut takes the first field off text, and the separator after it.
func (s *Splitter) cut(text []byte) (field, rest []byte, err error) {
	end := 0
	switch text[0] {
	case '"':
		field, after, err := s.cutQuoted(text)
		switch next := s.skipBlanks(after); {
		case err != nil:
			return nil, nil, err
		case len(next) == 0 || IsComment(next):
			return field, nil, nil
		case s.Separator == Blanks && len(next) < len(after):
			return field, next, nil
		case next[0] == s.Separator:
			return field, next[1:], nil
		case bytes.IndexByte(field, '\n') >= 0:
			return nil, nil, ErrOpenQuote // The second mark opens a field of a later row.
		}
		// Text follows the closing mark, so the marks belong to the field.
	case '{':
		if whole := bytes.TrimSpace(text); IsDictionary(whole) {
			return whole, nil, nil
		}
	case '(':
		if s.Separator == Blanks {
			end = max(0, bytes.IndexByte(text[:min(len(text), 100)], ')'))
		}
	}
	if s.Separator != Blanks {
		field, rest, _ = bytes.Cut(text, []byte{s.Separator})
		return field, rest, nil
	}
	for end < len(text) && !isBlank(text[end]) {
		end++
	}
	return text[:end], text[end:], nil
}

func (s *Splitter) cutQuoted(text []byte) (field, rest []byte, err error) {
	start := len(s.unquoted)
	for rest = text[1:]; ; rest = rest[1:] {
		var closed bool
		if field, rest, closed = bytes.Cut(rest, []byte{'"'}); !closed {
			return nil, nil, ErrOpenQuote
		}
		if s.unquoted = append(s.unquoted, field...); len(rest) == 0 || rest[0] != '"' {
			return s.unquoted[start:], rest, nil
		}
		s.unquoted = append(s.unquoted, '"')
	}
}

// cutComment ends the row at a # that follows a number, or that stands alone in the
// last field. Any other is part of a name, as in "Pier #4".
func cutComment(field, rest []byte) (_, _ []byte) {
	before, after, found := bytes.Cut(field, []byte(" #"))
	if found && (textfile.IsNumber(string(bytes.TrimSpace(before))) || len(rest) == 0 && len(after) > 0 && isBlank(after[0])) {
		return before, nil
	}
	return field, rest
}

// IsDictionary reports whether a field is the attributes of an edge as NetworkX
// writes them: {'weight': 3}.
func IsDictionary[T string | []byte](field T) bool {
	return len(field) >= 2 && field[0] == '{' && field[len(field)-1] == '}' && (len(field) == 2 || field[1] == '\'' || field[1] == '"')
}

// IsFailedFormula reports whether text begins as a spreadsheet's cell in error does.
func IsFailedFormula[T string | []byte](text T) bool {
	return len(text) > 0 && text[0] == '#' && slices.ContainsFunc([]string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"},
		func(f string) bool { return len(text) >= len(f) && string(text[:len(f)]) == f })
}

// IsComment does not take a failed formula for a comment, which would drop the rest
// of its row in silence.
func IsComment[T string | []byte](text T) bool {
	return textfile.IsComment(text) && !IsFailedFormula(text)
}
