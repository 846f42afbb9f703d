package graph

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// tableReader reads the rows of a table.
type tableReader struct {
	*edges
	layout
	header   row
	register *register
	// batch holds the edges whose ends are still places in the register's batch.
	batch []edge
	rows  int64
	// These are the first lines with a name in Windows-1252, with a way that pgRouting's
	// negative cost closes, and with and without the cost among its attributes.
	legacy, closed, weighted, unweighted int
}

func (e *edges) readTable(columns []string) error {
	s := newSample(e.file, columns)
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool { return len(r.fields) == 1 && isDecoration([]byte(r.fields[0])) })
	splitter := &table.Splitter{Separator: s.separator}
	if len(s.rows) == 0 {
		for fields, err := e.nextRow(splitter); fields != nil || err != nil; fields, err = e.nextRow(splitter) {
			if e.lines.Ignore(); err != nil {
				return err
			}
		}
		return e.errorf(`the file has no edges; write one a line, as "SOURCE TARGET COST"`)
	}
	l, err := chooseLayout(e.file, s, columns)
	if err != nil {
		return err
	}
	t := &tableReader{edges: e, layout: l, header: s.header, register: newRegister()}
	e.semicolons = s.separator == ';'
	// Gephi gives the direction in a column.
	if i, first := table.Header(s.header.fields).Index("Type"), s.rows[0]; i >= 0 && i < len(first.fields) && strings.EqualFold(first.fields[i], undirected) {
		e.saysUndirected = first.line
	}
	// A first row such as "5 7" or "5 5 7" is an edge, unless it turns out to count the others.
	start, doubtful := s.rows[0].line, s.header.fields == nil && len(s.above) == 0 && len(s.rows) > 1 && mayBeCounts(s.rows[0].fields)
	if doubtful {
		start = s.rows[1].line
	}
	e.head = slices.DeleteFunc(e.head, func(l line) bool { return l.number < start })
	for {
		fields, err := e.nextRow(splitter)
		if err != nil {
			return err
		} else if fields == nil {
			break
		} else if err := t.readRow(fields); err != nil {
			return err
		}
	}
	t.flush()
	if doubtful {
		if err := t.settleFirstRow(s); err != nil {
			return err
		}
	}
	t.flush()
	if err := t.useHeadings(s); err != nil {
		return err
	}
	if t.register.count() == 0 {
		return e.errorf(`the file has no edges; write one a line, as "SOURCE TARGET COST"`)
	}
	t.remark()
	t.register.slots = nil
	e.collect()
	e.names, e.vertexOf = t.register.sort()
	if odd := e.names.oddOneOut(); odd != nil {
		e.remarkf(0, "nearly all vertices are whole numbers, but %s is not, and was taken for the name of another", textfile.Quote(string(odd)))
	}
	return nil
}

// decoration matches the rule under a header and the count of rows, as psql prints them.
var decoration = pattern(`^(-{3,}[-+]*|\(\d+ rows?\))$`)

func isDecoration(field []byte) bool { return decoration().Match(field) }

func (t *tableReader) readRow(fields [][]byte) error {
	if len(fields) == 1 && isDecoration(fields[0]) || t.repeatsHeader(fields) {
		t.lines.Ignore()
		return nil
	}
	if t.rows++; t.register.queued.count() >= batchSize {
		t.flush()
	}
	if t.width > 0 && len(fields) > t.width {
		return t.errorf("the row has %d fields, but line %d has %d; put quotes around a name or a cost that holds the separator", len(fields), t.widthLine, t.width)
	}
	from, err := t.vertex(fields, t.from, "source")
	if err != nil {
		return err
	}
	to, err := t.vertex(fields, t.to, "target")
	switch {
	case err != nil:
		return err
	case t.cost == none:
		return t.queue(from, to, unitCost)
	}
	text := field(fields, t.cost)
	if t.attribute != "" && table.IsDictionary(text) {
		var found bool
		if text, found = attribute(text, t.attribute); !found {
			t.note(&t.unweighted)
			return t.queue(from, to, unitCost)
		}
		t.note(&t.weighted)
	}
	if err := t.addWay(from, to, text); err != nil || t.reverse == none {
		return err
	}
	if back := field(fields, t.reverse); !t.twoWay || !bytes.Equal(back, text) {
		return t.addWay(to, from, back)
	}
	return nil
}

func (t *tableReader) queue(from, to uint32, c cost) error {
	if t.count+len(t.batch) == maxEdges {
		return t.errorf("the file passes the limit of %d million edges", maxEdges/1_000_000)
	}
	t.batch = append(t.batch, edge{from, to, c})
	return nil
}

func (t *tableReader) flush() {
	numbers := t.register.resolve()
	for _, e := range t.batch {
		t.add(edge{numbers[e.from], numbers[e.to], e.cost})
	}
	t.batch = t.batch[:0]
}

// repeatsHeader reports whether a row is the header of a further file that was joined on.
func (t *tableReader) repeatsHeader(fields [][]byte) bool {
	return t.cost != none && slices.EqualFunc(fields, t.header.fields, func(a []byte, b string) bool { return string(a) == b })
}

func field(fields [][]byte, column int) []byte {
	if column < len(fields) {
		return fields[column]
	}
	return nil
}

// note keeps the current line, if it is the first of its kind.
func (t *tableReader) note(first *int) {
	if *first == 0 {
		*first = t.line
	}
}

func (t *tableReader) vertex(fields [][]byte, column int, what string) (uint32, error) {
	name := field(fields, column)
	if len(name) == 0 {
		return 0, t.errorf("the %s in column %d is empty%s", what, column+1, t.cutOff())
	}
	if !utf8.Valid(name) {
		name = bytes.TrimSpace(textfile.ToUTF8(name))
		t.note(&t.legacy)
	}
	v, err := t.register.queue(name)
	if err != nil {
		return 0, t.errorf("%w", err)
	}
	return v, nil
}

func (t *tableReader) addWay(from, to uint32, text []byte) error {
	c, err := t.parseCost(text, t.line)
	switch {
	case err == nil:
		return t.queue(from, to, c)
	case t.reverse != none && errors.Is(err, errNegative):
		t.note(&t.closed)
		return nil
	case len(text) == 0 && t.cutOff() != "":
		return t.errorf("the cost is empty%s", t.cutOff())
	case t.rows == 1 && t.header.fields == nil && len(text) > 0 && !textfile.IsNumber(string(text)):
		return t.errorf(`%w; if the line is a title, begin it with #, and if the file has no costs, give "%s: 1,2" or --%[2]s 1,2`, err, columnsKey)
	}
	return t.errorf("%w", err)
}

func (t *tableReader) remark() {
	if t.legacy > 0 {
		t.remarkf(t.legacy, "a name is not UTF-8, and was read as Windows-1252")
	}
	for v := uint32(0); t.hidden > 0 && int(v) < t.register.count(); v++ {
		if name := t.register.at(v); table.IsComment(name) {
			t.remarkf(t.hidden, "the line was taken for a comment, though there is a vertex %s; put quotes around such a name where it begins a row", textfile.Quote(string(name)))
			break
		}
	}
	if t.closed > 0 {
		t.remarkf(t.closed, "beside a reverse cost, a negative cost was read as pgRouting means it: there is no arc that way")
	}
	if t.weighted > 0 && t.unweighted > 0 {
		t.remarkf(t.unweighted, "an edge has no attribute %s, and costs 1, as it does in NetworkX", textfile.Quote(t.attribute))
	}
}

// pattern compiles an expression on its first use, since every worker starts this package.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
