// Package instancefile reads lists of instances: tables, as typed or as a
// spreadsheet saves them, and the query files of DIMACS and Moving AI. What a row
// means is left to the domain.
//
// A table has no fixed layout, so it is read in each way that its header allows,
// and the domain says which of them give instances. If several do, a notice says
// which was taken.
//
// A space fills in a [Format] and calls one of its Read methods. The notices gather
// in a [Log].
package instancefile

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/textfile"
)

// maxID is the limit on the length of an id, in bytes.
const maxID = 100

// States says how a domain spells its states.
type States int

const (
	// Words are any words, of which a field may hold several.
	Words States = iota
	// Numbers are whole numbers, of which a field may hold several, in brackets or not.
	Numbers
	// Names are any text, and each fills a field.
	Names
)

// Format describes the rows of one domain.
type Format struct {
	States States
	// Values names what follows the id, such as SOURCE and TARGET, if it is always the same.
	Values []string
	// Parse gets the values of a row. The ID of what it returns is set afterwards.
	Parse func(values []string) (domains.Instance, error)
	// Log receives the notices. Without one, a row has an id wherever it can have one.
	Log *Log
}

// Log keeps the notices about the files that a space has read.
type Log struct {
	mu      sync.Mutex
	notices []string
}

// Notices returns them in the order in which they arose.
func (l *Log) Notices() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.notices)
}

// Addf adds a notice, unless it is there.
func (l *Log) Addf(format string, args ...any) {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if text := fmt.Sprintf(format, args...); !slices.Contains(l.notices, text) {
		l.notices = append(l.notices, text)
	}
}

// Read reads a table of instances. Errors begin with the file and the line.
func (f Format) Read(path string) ([]domains.Instance, error) {
	file, err := f.load(path)
	if err != nil {
		return nil, err
	}
	return file.readTable()
}

// form spells a row for a message.
func (f Format) form() string {
	if f.Values == nil {
		return `"ID STATE" or "STATE"`
	}
	return fmt.Sprintf(`"ID %[1]s" or "%[1]s"`, strings.Join(f.Values, " "))
}

// parse hands the fields of a row, without its id, to the domain.
func (f Format) parse(fields []string) (domains.Instance, error) {
	values := fields
	if f.States != Names {
		values = nil
		for _, field := range fields {
			values = append(values, f.words(field, len(fields) == len(f.Values))...)
		}
	}
	if len(values) == 0 || f.Values != nil && len(values) != len(f.Values) {
		return domains.Instance{}, countError{f.form()}
	}
	return f.Parse(values)
}

// countError is that of a row with too few or too many values.
type countError struct{ form string }

func (e countError) Error() string { return "expected " + e.form }

// words splits a field that holds a whole state, such as "2 0 1" or "(497, 10)".
// single says that it is due to hold one value.
func (f Format) words(field string, single bool) []string {
	if whole, fraction, _ := strings.Cut(field, ","); single && (fraction == "0" || fraction == "00") {
		field = whole
	}
	words := strings.FieldsFunc(field, func(r rune) bool { return isSeparator(r) || f.States == Numbers && strings.ContainsRune("()[]", r) })
	if f.States == Numbers {
		words = slices.DeleteFunc(words, func(word string) bool { return word == "->" || word == "→" || word == "-" && field != word })
	}
	for i, word := range words {
		words[i] = dropZeroFraction(word)
	}
	return words
}

// isNumeric reports whether a field is a number, or a state of numbers.
func (f Format) isNumeric(field string) bool {
	words := f.words(field, false)
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !textfile.IsNumber(word) })
}

// normalID validates an id, and drops a colon after it and the leading zeros of a number.
func normalID(id string) (string, error) {
	switch {
	case len(id) > maxID:
		return "", fmt.Errorf("instance id %s is longer than the limit of %d bytes", textfile.Quote(id), maxID)
	case strings.ContainsFunc(id, func(r rune) bool { return !unicode.IsGraphic(r) }):
		return "", fmt.Errorf("instance id %q has a control character; remove it", id)
	case strings.ContainsAny(id, `/\`) || strings.Contains(id, ".."):
		return "", fmt.Errorf(`instance id %q has a path separator or ".."; choose another`, id)
	case len(id) > 1:
		id = strings.TrimSuffix(id, ":")
	}
	if id = dropZeroFraction(id); textfile.IsDigits(id) {
		return strings.TrimLeft(id[:len(id)-1], "0") + id[len(id)-1:], nil
	}
	return id, nil
}

// dropZeroFraction reads "7.0" and "7.0e+00" as 7. "7.000" may be seven thousand,
// and stays as it is, to be refused.
func dropZeroFraction(word string) string {
	if n, ok := textfile.WithZeroFraction(word); ok {
		return fmt.Sprint(n)
	}
	return word
}
