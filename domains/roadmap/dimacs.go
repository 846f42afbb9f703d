package roadmap

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/textfile"
)

// dialect describes a kind of DIMACS file: comments, one header line, and then
// records of a letter and three numbers.
type dialect struct {
	// header and record are the two kinds of line, in the words of an error.
	// A word in lower case stands for itself, and one in capitals for a number.
	header, record string
	// counts and fields name the numbers in them.
	counts []string
	fields [3]string
	// plural names the records, which the last count of the header counts.
	plural string
}

var (
	graphDialect = dialect{
		header: "p sp VERTICES ARCS", counts: []string{"the count of vertices", "the count of arcs"},
		record: "a FROM TO COST", fields: [3]string{"vertex", "vertex", "cost"}, plural: "arcs",
	}
	coordinatesDialect = dialect{
		header: "p aux sp co VERTICES", counts: []string{"the count of vertices"},
		record: "v VERTEX LONGITUDE LATITUDE", fields: [3]string{"vertex", "longitude", "latitude"}, plural: "vertices",
	}
)

// read hands the numbers of the header to begin, and those of each record to
// add. It holds the file to the header's count, and gives their errors a line.
func (d *dialect) read(lines *textfile.Scanner, begin func(counts []int64) error, add func(a, b, c int64) error) error {
	counts, err := d.readHeader(lines)
	if err != nil {
		return err
	}
	if err := begin(counts); err != nil {
		return lines.Errorf("%w", err)
	}
	headerLine, claimed, found := lines.Line(), counts[len(counts)-1], int64(0)
	for lines.Scan() {
		line := lines.Bytes()
		numbers, ok := plainRecord(line, d.record[0])
		if !ok {
			if isComment(line) {
				lines.Ignore()
				continue
			}
			if numbers, err = d.anyRecord(lines); err != nil {
				return err
			}
		}
		if found++; found > claimed {
			return lines.Errorf("there are more %s than the %d that the header on line %d says; correct its count", d.plural, claimed, headerLine)
		}
		if err := add(numbers[0], numbers[1], numbers[2]); err != nil {
			return lines.Errorf("%w", err)
		}
	}
	if lines.Err() == nil && found < claimed {
		return lines.Errorf("the file ends after %d %s, but the header on line %d says %d; it is cut off, or the header is wrong",
			found, d.plural, headerLine, claimed)
	}
	return lines.Err()
}

func (d *dialect) readHeader(lines *textfile.Scanner) ([]int64, error) {
	for lines.Scan() {
		if !isComment(lines.Bytes()) {
			counts, err := match(lines, d.header, d.counts)
			if err != nil && d == &graphDialect && lines.Bytes()[0]|0x20 != 'p' {
				err = fmt.Errorf("%w; the graph domain reads a plain list of edges", err)
			}
			return counts, err
		}
		lines.Ignore()
	}
	if err := lines.Err(); err != nil {
		return nil, err
	}
	return nil, lines.Errorf("the file has no header %q, and nothing else but comments", d.header)
}

// anyRecord is the slow way to read a record: it takes every spelling, and
// explains what it refuses.
func (d *dialect) anyRecord(lines *textfile.Scanner) ([3]int64, error) {
	numbers, err := match(lines, d.record, d.fields[:])
	if err != nil {
		return [3]int64{}, err
	}
	return [3]int64(numbers), nil
}

// match reads the current line by a pattern, whose last words are numbers.
func match(lines *textfile.Scanner, pattern string, names []string) ([]int64, error) {
	line, want := string(lines.Bytes()), strings.Fields(pattern)
	words := strings.Fields(line)
	if len(words) > len(want) && (textfile.IsComment(words[len(want)]) || strings.EqualFold(words[len(want)], "c")) {
		words = words[:len(want)]
	}
	fixed := len(want) - len(names)
	if len(words) < fixed || !slices.EqualFunc(words[:fixed], want[:fixed], strings.EqualFold) || len(words) > len(want) {
		return nil, lines.Errorf("expected %q, but found %s", pattern, textfile.Quote(line))
	}
	if len(words) < len(want) {
		return nil, lines.Errorf("expected %q, but found only %s%s", pattern, textfile.Quote(line), lines.CutOff())
	}
	numbers := make([]int64, len(names))
	for i, name := range names {
		var err error
		if numbers[i], err = textfile.Integer(name, words[fixed+i]); err != nil {
			return nil, lines.Errorf("%w", err)
		}
	}
	return numbers, nil
}

func isComment(line []byte) bool { return line[0] == 'c' || line[0] == 'C' || textfile.IsComment(line) }

// plainRecord reads a record as programs write it, in one pass and without
// allocating: the USA has 58 million. It leaves all else to anyRecord.
func plainRecord(line []byte, letter byte) (numbers [3]int64, ok bool) {
	if line[0] != letter {
		return numbers, false
	}
	i := 1
	for field := range numbers {
		gap := i
		for i < len(line) && (line[i] == ' ' || line[i] == '\t') {
			i++
		}
		if i == gap || i == len(line) {
			return numbers, false
		}
		sign := int64(1)
		if line[i] == '-' {
			sign = -1
			i++
		}
		start, n := i, int64(0)
		for ; i < len(line) && line[i]-'0' <= 9; i++ {
			n = n*10 + int64(line[i]-'0')
		}
		// Up to 18 digits cannot overflow.
		if i == start || i-start > 18 {
			return numbers, false
		}
		numbers[field] = sign * n
	}
	return numbers, i == len(line)
}
