package graph

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// maxHeadings is the number of rows within which a header is looked for.
const maxHeadings = 20

// sample is the first rows of a table, parted into its headings and its edges.
type sample struct {
	separator byte
	// above are the titles and the counts. header has no fields if there is none.
	above  []row
	header row
	rows   []row
}

type row struct {
	line   int
	fields []string
}

// newSample finds the headings. columns are those that the user names, if any.
func newSample(f *file, columns []string) *sample {
	lines := f.head[:min(len(f.head), table.Sampled)]
	var texts []string
	for _, l := range lines {
		texts = append(texts, l.text)
	}
	s := &sample{separator: table.FindSeparator(texts)}
	splitter := table.Splitter{Separator: s.separator}
	for i := 0; i < len(lines); i++ {
		first, text := lines[i].number, lines[i].text
		fields, err := splitter.Strings(text)
		for ; err != nil && i+1 < len(lines); fields, err = splitter.Strings(text) {
			i++
			text += lines[i].text
		}
		if len(fields) > 0 && !table.IsComment(strings.TrimSpace(text)) {
			s.rows = append(s.rows, row{first, fields})
		}
	}

	at := s.findNamedHeader(columns)
	if at >= 0 {
		s.above, s.header, s.rows = s.rows[:at], s.rows[at], s.rows[at+1:]
		return s
	}
	width, n := s.width(), 0
	for n < min(len(s.rows)-1, maxHeadings) && s.isHeading(n, width, columns) {
		n++
	}
	if s.above, s.rows = s.rows[:n], s.rows[n:]; n > 0 && len(s.above[n-1].fields) >= max(width, 2) && !isCounts(s.above[n-1].fields) {
		s.above, s.header = s.above[:n-1], s.above[n-1]
	} else if h := table.InComment(f.comment.text, s.separator); len(h) == width && h != nil {
		s.header = row{f.comment.number, h}
	} else if h, _ := splitter.Strings(strings.TrimLeft(f.comment.text, "#%/ \t")); len(h) == width && hasNames(h, columns) {
		s.header = row{f.comment.number, h}
	}
	return s
}

// hasNames reports whether the user names columns, and a header has them.
func hasNames(h table.Header, columns []string) bool {
	named := slices.DeleteFunc(slices.Clone(columns), textfile.IsDigits)
	return len(named) > 0 && !slices.ContainsFunc(named, func(name string) bool { return h.Index(name) < 0 })
}

// findNamedHeader returns the index of the row that names the ends of the edges, or -1.
func (s *sample) findNamedHeader(columns []string) int {
	for i, r := range s.rows[:min(len(s.rows), maxHeadings)] {
		h := table.Header(r.fields)
		if hasNames(h, columns) {
			return i
		}
		if len(h) < 2 || !h.NamesEnds() || slices.ContainsFunc(h, table.IsDictionary) || slices.ContainsFunc(h[:min(len(h), 3)], textfile.IsNumber) {
			continue
		}
		// Vertices may well be called s and t, or start and end.
		isEdge := func(above row) bool {
			return len(above.fields) == len(h) && (len(h) == 2 && !isCounts(above.fields) && s.recurs(0) || len(h) > 2 && isValue(above.fields[2]))
		}
		if slices.ContainsFunc(s.rows[:i], isEdge) || len(h) == 2 && s.recurs(i) && !strings.EqualFold(h[0], "source") {
			return -1
		}
		return i
	}
	return -1
}

// width returns the commonest number of fields, or of equally common ones the latest.
func (s *sample) width() (width int) {
	counts := map[int]int{}
	for _, r := range s.rows {
		if counts[len(r.fields)]++; len(r.fields) > 1 && counts[len(r.fields)] >= counts[width] {
			width = len(r.fields)
		}
	}
	return width
}

// recurs reports whether one of the first two fields of a row is a vertex further down.
func (s *sample) recurs(i int) bool {
	ends := func(r row) []string { return r.fields[:min(len(r.fields), 2)] }
	return slices.ContainsFunc(s.rows[i+1:], func(r row) bool {
		return slices.ContainsFunc(ends(r), func(name string) bool { return slices.Contains(ends(s.rows[i]), name) })
	})
}

func isValue(field string) bool { return textfile.IsNumber(field) || table.IsDictionary(field) }

// isCounts reports whether a row could give the number of vertices, of edges, or both.
func isCounts(fields []string) bool {
	return len(fields) <= 2 && !slices.ContainsFunc(fields, func(field string) bool { return rank([]byte(field)) >= firstWord })
}

// isHeading reports whether a row above the edges is a title, counts or a header with
// unusual names. An edge with a faulty cost must not pass for one.
func (s *sample) isHeading(i, width int, columns []string) bool {
	fields, below := s.rows[i].fields, s.rows[i+1:]
	hasNumber := slices.ContainsFunc(fields[:min(len(fields), 2)], textfile.IsNumber)
	switch {
	case len(fields) == 1, isCounts(fields) && width > 2, fields[0] == "" && (fields[1] == "0" || !hasNumber):
		return true
	case len(fields) != width && s.separator == table.Blanks && !textfile.IsNumber(fields[0]) && !s.recurs(i) && (len(fields) == 2 || !isValue(fields[2])):
		return true
	case hasNumber, s.recurs(i):
		return false
	}
	// Words above nothing but numbered vertices are no edge.
	numbered := !slices.ContainsFunc(below[len(below)/2:], func(r row) bool { return len(r.fields) < 2 || !isValue(r.fields[0]) || !isValue(r.fields[1]) })
	if numbered && (len(fields) == 2 || !isValue(fields[2]) || s.separator == table.Blanks && len(fields[0]) > 1 && len(below) > 1) {
		return true
	}
	// Otherwise a header shows by a word where the rows have numbers.
	last := below[len(below)-1].fields
	for column := 2; column < min(len(fields), len(last)) && len(columns) != 2; column++ {
		if isValue(last[column]) {
			return !isValue(fields[column]) && !isMissing(fields[column])
		}
	}
	return false
}

// isMissing reports whether a field is one of the usual words for no number.
func isMissing(field string) bool {
	return table.IsFailedFormula(field) || slices.Contains([]string{"", "nan", "na", "n/a", "null", "none", "inf", "infinity", "-", "?"}, strings.ToLower(field))
}
