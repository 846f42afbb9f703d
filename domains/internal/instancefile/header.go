package instancefile

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/textfile"
)

// dropHeader removes the titles and column names above the first instance. If
// the names tell the id, the source and the target, it keeps just those columns,
// in that order; otherwise columns go by position.
func (t *table) dropHeader() error {
	var header row
	// Where states are words, numbers cannot tell an instance from a header.
	wordy := !slices.ContainsFunc(t.rows, func(r row) bool { return slices.ContainsFunc(r.fields[1:], isNumeric) })
	for len(t.rows) > 0 && (t.rows[0].begins("id") || !slices.ContainsFunc(t.rows[0].fields, isNumeric) && (!wordy || !t.isInstance(t.rows[0]))) {
		header, t.rows = t.rows[0], t.rows[1:]
	}
	id := header.columns("id", "instance")
	source, target := header.columns("source", "start", "from"), header.columns("target", "goal", "to")
	if len(id) == 0 {
		id = []int{0}
	}
	order := slices.Concat(id[:1], source, target)
	named := len(id) == 1 && len(source) > 0 && len(target) > 0 && !slices.Contains(order[1:], id[0])
	for i, r := range t.rows {
		switch {
		case named && len(r.fields) == len(header.fields):
			t.rows[i].fields = make([]string, len(order))
			for j, column := range order {
				t.rows[i].fields[j] = r.fields[column]
			}
		case !slices.IsSorted(order) || id[0] > 0 && len(r.fields) == len(header.fields):
			// Going by position would take one column for another.
			return t.errorf(header.line, "cannot match these column names to line %d; put the id first, and the source before the target", r.line)
		}
	}
	return nil
}

// isInstance reports whether the domain takes a row that does not begin as a header does.
func (t *table) isInstance(r row) bool {
	_, err := instance(r.fields, t.parse)
	return err == nil && !r.begins("name") && !r.begins("instance")
}

// isNumeric reports whether a field is a number, or a state such as "2 0 1".
func isNumeric(field string) bool {
	words := strings.FieldsFunc(field, isSeparator)
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !textfile.IsNumber(word) })
}

// columns returns the positions of the names that are one of these words, or
// begin with one as "start_x" does.
func (r row) columns(words ...string) (positions []int) {
	for i, name := range r.fields {
		if first, _, _ := strings.Cut(strings.ToLower(name), "_"); slices.Contains(words, first) {
			positions = append(positions, i)
		}
	}
	return positions
}
