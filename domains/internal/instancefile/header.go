package instancefile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains/internal/table"
)

// maxHeadings is the number of rows within which a header is looked for below titles
// that have numbers.
const maxHeadings = 20

// sheet is a file under one separator, with its titles and header set apart.
type sheet struct {
	*file
	rows []row
	// header is the last row above the instances. It may be only a title, or be empty.
	header row
	// id is the column that the header calls the id, or -1. picked are those that
	// it calls the source and the target, in that order, or else the state.
	id        int
	picked    []int
	namesEnds bool
}

func (f *file) sheet(separator byte) (*sheet, error) {
	rows, err := f.split(separator)
	if err != nil {
		return nil, err
	}
	s, headings := &sheet{file: f, id: -1}, f.countHeadings(rows)
	if s.rows = rows[headings:]; headings > 0 {
		// A row of units may stand below the names.
		s.header = rows[headings-1]
		if headings > 1 && !table.Header(s.header.fields).NamesEnds() && table.Header(rows[headings-2].fields).NamesEnds() {
			s.header = rows[headings-2]
		}
	} else if h := table.InComment(f.comment.text, separator); len(rows) > 0 && len(h) == len(rows[0].fields) {
		s.header = row{f.comment, h}
	}
	h := table.Header(s.header.fields)
	// A header may be repeated where files were joined.
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool { return slices.Equal(r.fields, h) && !f.isInstance(r) })
	switch s.namesEnds = h.NamesEnds(); {
	case s.namesEnds:
		s.picked = slices.Concat(h.Find(table.Source), h.Find(table.Target))
	case f.Values == nil && h.Find(table.State) != nil:
		s.picked = h.Find(table.State)
	case f.Values == nil:
		s.picked = slices.DeleteFunc(h.Find(table.Source), func(i int) bool { return len(h[i]) == 1 })
	}
	// Only a row as wide as the header shows that this is no title.
	if ids := h.Find(table.ID); ids != nil && len(s.rows) > 0 && (s.header.begins("id") || len(h) == len(s.rows[0].fields) || s.namesEnds) {
		s.id = ids[0]
	}
	return s, nil
}

// countHeadings returns the number of titles and headers above the first instance.
func (f *file) countHeadings(rows []row) (n int) {
	for i, r := range rows[:min(len(rows), maxHeadings)] {
		if f.isInstance(r) || !slices.ContainsFunc(r.fields, func(field string) bool { return !f.isNumeric(field) }) {
			break
		}
		if !f.hasNumber(r) && table.Header(r.fields).NamesEnds() {
			n = i + 1
			break
		}
	}
	for n < len(rows) && f.isHeading(rows[n], rows[min(n+1, len(rows)-1)]) {
		n++
	}
	return n
}

func (f *file) isHeading(r, next row) bool {
	h := table.Header(r.fields)
	switch {
	// A data frame without names numbers its columns.
	case r.begins("id"), len(h) > 2 && h[0] == "" && h[1] == "0" && countsUp(h[1:]):
		return true
	case f.hasNumber(r):
		return false
	case f.States == Numbers, r.begins("name"), r.begins("instance"):
		return true
	case f.isInstance(r):
		return false
	}
	// Where states are words, a misspelled instance must not pass for a header.
	for i, field := range h {
		if f.States == Names && len(h) == len(next.fields) && f.accepts([]string{field, field}) {
			return false
		}
		if h.IsPlain(i) && len(field) > 1 {
			return true
		}
	}
	return f.hasNumber(next) || len(h) != len(next.fields)
}

func (f *file) hasNumber(r row) bool { return slices.ContainsFunc(r.fields, f.isNumeric) }

func (f *file) accepts(fields []string) bool {
	_, err := f.parse(fields)
	return err == nil
}

// isInstance reports whether the domain takes a row, with an id or without.
func (f *file) isInstance(r row) bool {
	return !r.begins("id") && (f.accepts(r.fields[1:]) || f.accepts(r.fields))
}

// countsUp reports whether these are the numbers from 0 or from 1 on.
func countsUp(numbers []string) bool {
	first := 0
	if numbers[0] == "1" {
		first = 1
	}
	for i, number := range numbers {
		if number != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// idColumns lists the columns that may hold the id, the likeliest first. noID stands for none.
func (s *sheet) idColumns() []int {
	h := table.Header(s.header.fields)
	switch {
	case s.id >= 0 && (strings.EqualFold(h[s.id], "id") || len(s.picked) == 0 && s.id == 0):
		return []int{s.id}
	case s.id >= 0 && len(s.picked) > 0:
		return []int{s.id, noID}
	case slices.Contains(s.picked, 0) && (s.namesEnds || len(h) == len(s.rows[0].fields)),
		len(h) == len(s.rows[0].fields) && len(h[0]) > 1 && (h.Role(0) == table.Source || h.Role(0) == table.Target):
		return []int{noID}
	}
	return []int{0, noID}
}

// pick returns the fields of a row that hold the source and the target. It fails if
// the row does not fit the header, and going by position would contradict that.
func (s *sheet) pick(r row, id int) (fields []string, ok bool) {
	h := table.Header(s.header.fields)
	fits := len(r.fields) == len(h) || len(r.fields) < len(h) && s.namesEnds && slices.Max(s.picked) < len(r.fields)
	if len(s.picked) > 0 && fits && !slices.Contains(s.picked, id) {
		for _, column := range s.picked {
			fields = append(fields, r.fields[column])
		}
		return fields, true
	}
	if fields = r.fields; id != noID {
		fields = slices.Concat(fields[:id], fields[id+1:])
	}
	// Under "origin,destination,trips", a long row does not shift the trips into a state.
	inOrder := slices.IsSorted(s.picked) && (id <= 0 || len(r.fields) == len(h))
	switch {
	case !inOrder || !s.namesEnds:
		return fields, inOrder
	case len(r.fields) >= len(h):
		return fields, slices.Max(s.picked) == len(h)-1
	}
	// Under "from,km,to", a row without its target does not shift the km into a state.
	return fields, s.endsLead(id) || s.namesMayHaveBlanks() && (id == 0 || s.picked[0] == 0)
}

// endsLead reports whether no column but that of the id stands before or among the picked ones.
func (s *sheet) endsLead(id int) bool {
	if id == 0 {
		return slices.Max(s.picked) == len(s.picked)
	}
	return slices.Max(s.picked) < len(s.picked)
}

// namesMayHaveBlanks reports whether only blanks part the header, so that "from node" counts as two names.
func (s *sheet) namesMayHaveBlanks() bool { return !strings.ContainsAny(s.header.text, ",;|") }
