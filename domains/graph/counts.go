package graph

import (
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains/internal/stored"
	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

func mayBeCounts(fields []string) bool {
	return len(fields) == 2 && isCounts(fields) || len(fields) == 3 && fields[0] == fields[1] && isCounts(fields[1:])
}

// settleFirstRow takes the first row for the numbers of vertices and edges if both
// fit, and for an edge otherwise.
func (t *tableReader) settleFirstRow(s *sample) error {
	first := s.rows[0]
	if _, fits := t.firstNumber(count(first.fields[0]), t.rows); fits && count(first.fields[len(first.fields)-1]) == t.rows {
		t.remarkf(first.line, `the line was taken for the numbers of vertices and edges, which it fits; if it is an edge, put a header such as "source target" above it`)
		s.above = []row{{first.line, first.fields[len(first.fields)-2:]}}
		return nil
	}
	var fields [][]byte
	for _, field := range first.fields {
		fields = append(fields, []byte(field))
	}
	t.line = first.line
	return t.readRow(fields)
}

func count(field string) int64 { return int64(rank([]byte(field))) }

// firstNumber returns 1 or 0 if the vertices so far are among so many that are numbered from there.
func (t *tableReader) firstNumber(vertices, edges int64) (first int64, fits bool) {
	least, most := uint64(1), uint64(0)
	for v := range uint32(t.register.count()) {
		r := rank(t.register.at(v))
		least, most = min(least, r), max(most, r)
	}
	return int64(least), stored.CheckCounts(vertices, edges) == nil && most < least+uint64(vertices)
}

// useHeadings holds the file to the counts above its rows, and adds the vertices that
// they count and no edge has.
func (t *tableReader) useHeadings(s *sample) error {
	var counts []int64
	for _, r := range s.above {
		if isCounts(r.fields) {
			for _, field := range r.fields {
				counts, t.line = append(counts, count(field)), r.line
			}
		} else if len(r.fields) > 1 && (s.header.fields == nil || !table.Header(s.header.fields).NamesEnds()) {
			t.remarkf(r.line, "%s was taken for a title", textfile.Quote(strings.Join(r.fields, string(s.separator))))
		}
	}
	if counts == nil {
		return nil
	}
	if len(counts) == 2 && counts[1] != t.rows {
		return t.errorf("this says %d vertices and %d edges, but the file has %d edges; it is cut off, the count is wrong, or the line is an edge without its cost", counts[0], counts[1], t.rows)
	}
	first, fits := t.firstNumber(counts[0], t.rows)
	if !fits {
		if len(counts) == 2 && counts[0] < int64(t.register.count()) {
			return t.errorf("this says %d vertices and %d edges, but the file has %d vertices; the count is wrong, or the line is an edge without its cost", counts[0], counts[1], t.register.count())
		}
		if counts[0] != t.rows && counts[0] != int64(t.register.count()) {
			t.remarkf(t.line, "the number %d counts neither the vertices nor the edges, and was passed over", counts[0])
		}
		return nil
	}
	for v := range counts[0] {
		if _, err := t.register.queue(strconv.AppendInt(nil, first+v, 10)); err != nil {
			return t.errorf("%w", err)
		}
		t.register.resolve()
	}
	return nil
}
