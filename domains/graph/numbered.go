package graph

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains/internal/stored"
	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// numbered is the body of a Matrix Market or DIMACS file: as many records as its
// header says, between vertices that are numbered from 1, or else from 0.
type numbered struct {
	vertices, records int64
	headerLine        int
	// letter begins each record, or is 0. width counts the fields after it, which are
	// 3 with a cost. It is 0 where the first record tells.
	letter byte
	width  int
}

// numberedReader returns the reader of the file if it is of such a kind, or nil.
func (e *edges) numberedReader() func() error {
	if banner := strings.Fields(strings.ToLower(e.banner.text)); len(banner) > 0 && strings.TrimLeft(banner[0], "%") == "matrixmarket" {
		return func() error { return e.readMatrix(banner[1:]) }
	}
	for i, l := range e.head {
		words := strings.Fields(strings.ToLower(l.text))
		if len(words) >= 4 && words[0] == "p" && slices.Contains([]string{"sp", "edge", "col", "aux", "max", "min"}, words[1]) {
			return func() error {
				e.head, e.line = e.head[i+1:], l.number
				return e.readDIMACS(words)
			}
		}
		if words[0][0] != 'c' && !table.IsComment(words[0]) {
			break
		}
	}
	return nil
}

func (e *edges) readMatrix(banner []string) error {
	e.line = e.banner.number
	if len(banner) < 4 || banner[0] != "matrix" || banner[1] != "coordinate" ||
		!slices.Contains([]string{"real", "double", "integer", "pattern"}, banner[2]) || banner[3] != "general" && banner[3] != "symmetric" {
		return e.errorf(`a Matrix Market file of the kind %s is not read; it must be "matrix coordinate", real, integer or pattern, and general or symmetric`,
			textfile.Quote(strings.Join(banner, " ")))
	}
	e.twoWay = e.twoWay || banner[3] == "symmetric"
	fields, err := e.nextRow(&table.Splitter{Separator: table.Blanks})
	if err != nil {
		return err
	}
	if len(fields) != 3 {
		return e.errorf(`expected the size of the matrix, "ROWS COLUMNS ENTRIES"%s`, e.cutOff())
	}
	counts, err := e.counts(string(fields[0]), string(fields[1]), string(fields[2]))
	if err != nil {
		return err
	}
	if counts[0] != counts[1] {
		return e.errorf("the matrix has %d rows and %d columns, but that of a graph is square", counts[0], counts[1])
	}
	body := numbered{vertices: counts[0], records: counts[2], width: 3}
	if banner[2] == "pattern" {
		body.width = 2
	}
	return e.readNumbered(body)
}

func (e *edges) readDIMACS(header []string) error {
	body := numbered{letter: 'a', width: 3}
	switch header[1] {
	case "edge", "col":
		body, e.twoWay = numbered{letter: 'e'}, true
	case "aux", "max", "min":
		return e.errorf(`this DIMACS file holds no graph with costs: expected "p sp VERTICES ARCS" or "p edge VERTICES EDGES"`)
	}
	counts, err := e.counts(header[2], header[3])
	if err != nil {
		return err
	}
	body.vertices, body.records = counts[0], counts[1]
	return e.readNumbered(body)
}

func (e *edges) counts(words ...string) ([]int64, error) {
	counts := make([]int64, len(words))
	for i, word := range words {
		var err error
		if counts[i], err = textfile.Integer("the count", word); err != nil {
			return nil, e.errorf("%w", err)
		}
	}
	return counts, nil
}

func (e *edges) readNumbered(body numbered) error {
	if err := stored.CheckCounts(body.vertices, body.records); err != nil {
		return e.errorf("%w", err)
	}
	if body.records > maxEdges {
		return e.errorf("the header says %d edges, but the limit is %d million", body.records, maxEdges/1_000_000)
	}
	body.headerLine = e.line
	// zero and last are the first lines that have vertex 0 and the vertex of the highest number.
	zero, last, splitter := 0, 0, table.Splitter{Separator: table.Blanks}
	for text := e.nextLine(); text != nil; text = e.nextLine() {
		if text = bytes.TrimSpace(text); table.IsComment(text) || body.letter != 0 && text[0]|0x20 == 'c' {
			e.lines.Ignore()
			continue
		}
		fields, _ := splitter.Split(text)
		ends, c, err := e.record(&body, fields)
		switch {
		case err != nil:
			return err
		case int64(e.count) == body.records:
			return e.errorf("there are more edges than the %d that the header on line %d says; correct its count", body.records, body.headerLine)
		case zero == 0 && min(ends[0], ends[1]) == 0:
			zero = e.line
		}
		if last == 0 && int64(max(ends[0], ends[1])) == body.vertices {
			last = e.line
		}
		if zero > 0 && last > 0 {
			return e.errorf("line %d has vertex 0 and line %d has vertex %d, which is one more vertex than the header on line %d says", zero, last, body.vertices, body.headerLine)
		}
		e.add(edge{ends[0], ends[1], c})
	}
	if e.lines.Err() != nil || int64(e.count) < body.records {
		return e.errorf("the file ends after %d edges, but the header on line %d says %d; it is cut off, or the header is wrong", e.count, body.headerLine, body.records)
	}

	first := 1 - min(zero, 1)
	e.names, e.vertexOf = newNames(), make([]uint32, body.vertices+1)
	var name []byte
	for v := range int(body.vertices) {
		name = strconv.AppendInt(name[:0], int64(first+v), 10)
		e.names.add(name)
		e.vertexOf[first+v] = uint32(v)
	}
	return nil
}

func (e *edges) record(body *numbered, fields [][]byte) (ends [2]uint32, c cost, err error) {
	lettered := body.letter != 0 && len(fields) > 0 && len(fields[0]) == 1 && fields[0][0]|0x20 == body.letter
	if lettered {
		fields = fields[1:]
	}
	if body.width == 0 {
		body.width = min(max(len(fields), 2), 3)
	}
	if len(fields) != body.width || body.letter != 0 && !lettered {
		form := strings.TrimLeft(string(body.letter)+" FROM TO"+" COST"[:5*(body.width-2)], "\x00 ")
		return ends, c, e.errorf("expected %q%s", form, e.cutOff())
	}
	for i := range ends {
		number := int64(rank(fields[i]))
		if number < 0 {
			if number, err = textfile.Integer("vertex", string(fields[i])); err != nil {
				return ends, c, e.errorf("%w", err)
			}
		}
		if number < 0 || number > body.vertices {
			return ends, c, e.errorf("vertex %d is out of range: the header on line %d says that there are %d", number, body.headerLine, body.vertices)
		}
		ends[i] = uint32(number)
	}
	if body.width == 2 {
		return ends, unitCost, nil
	}
	if c, err = e.parseCost(fields[2], e.line); err != nil {
		return ends, c, e.errorf("%w", err)
	}
	return ends, c, nil
}
