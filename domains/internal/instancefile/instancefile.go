// Package instancefile reads lists of instances: tables with an id in the first
// column, as typed or as a spreadsheet saves them, and the query files of DIMACS
// and Moving AI. What a row means is left to the domain.
package instancefile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/textfile"
)

// maxID is the limit on the length of an id, in bytes.
const maxID = 100

// Read reads rows of "id field…". parse gets the fields after the id, and Read
// sets the ID of what it returns. Errors begin with the file and the line.
func Read(path string, parse func(fields []string) (domains.Instance, error)) ([]domains.Instance, error) {
	return read(path, (*table).dropHeader, parse)
}

// read takes a file in any layout. arrange leaves only rows of "id field…".
func read(path string, arrange func(*table) error, parse func([]string) (domains.Instance, error)) ([]domains.Instance, error) {
	t, err := load(path)
	if err != nil {
		return nil, err
	}
	t.parse = parse
	if err := arrange(t); err != nil {
		return nil, err
	}
	if len(t.rows) == 0 {
		return nil, t.errorf(t.lastLine, "the file has no instances; write one a line, its id first")
	}
	instances := make([]domains.Instance, len(t.rows))
	lines := make(map[string]int, len(t.rows))
	for i, r := range t.rows {
		if instances[i], err = instance(r.fields, parse); err != nil {
			return nil, t.errorf(r.line, "%w", err)
		}
		id := instances[i].ID
		if first, ok := lines[id]; ok {
			return nil, t.errorf(r.line, "instance id %q is repeated from line %d; give each instance its own", id, first)
		}
		lines[id] = r.line
	}
	return instances, nil
}

func instance(fields []string, parse func([]string) (domains.Instance, error)) (domains.Instance, error) {
	if i := slices.Index(fields, ""); i >= 0 {
		return domains.Instance{}, fmt.Errorf("field %d is empty; fill it in, or remove the extra separator", i+1)
	}
	id, err := normalID(fields[0])
	if err != nil {
		return domains.Instance{}, err
	}
	var values []string
	for _, field := range fields[1:] {
		// One quoted field may hold a whole state: "2 0 1" or "497,10".
		for word := range strings.FieldsFuncSeq(field, isSeparator) {
			values = append(values, dropZeroFraction(word))
		}
	}
	if len(values) == 0 {
		return domains.Instance{}, fmt.Errorf("nothing follows instance id %q; is the file cut off?", id)
	}
	in, err := parse(values)
	in.ID = id
	return in, err
}

// normalID validates an id, and drops the leading zeros of a number.
func normalID(id string) (string, error) {
	switch {
	case len(id) > maxID:
		return "", fmt.Errorf("instance id %s is longer than the limit of %d bytes", textfile.Quote(id), maxID)
	case strings.ContainsRune(id, utf8.RuneError):
		return "", fmt.Errorf("instance id %q is not UTF-8; save the file as UTF-8", id)
	case strings.ContainsFunc(id, func(r rune) bool { return !unicode.IsGraphic(r) }):
		return "", fmt.Errorf("instance id %q has a control character; remove it", id)
	case strings.ContainsAny(id, `/\`) || strings.Contains(id, ".."):
		return "", fmt.Errorf(`instance id %q has a path separator or ".."; choose another`, id)
	}
	if id = dropZeroFraction(id); textfile.IsDigits(id) {
		return strings.TrimLeft(id[:len(id)-1], "0") + id[len(id)-1:], nil
	}
	return id, nil
}

// dropZeroFraction reads "7.0" and "7.00" as a spreadsheet means them. "7.000"
// may be seven thousand, and stays as it is, to be refused.
func dropZeroFraction(word string) string {
	if whole, fraction, _ := strings.Cut(word, "."); textfile.IsDigits(whole) && (fraction == "0" || fraction == "00") {
		return whole
	}
	return word
}
