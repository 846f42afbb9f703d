package graph

import (
	"bytes"
	"fmt"

	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// file is the lines of an edge list. The first are read ahead, to tell its layout.
type file struct {
	lines *textfile.Scanner
	// head holds the lines that have been read ahead and not yet taken by next.
	head []line
	// banner is the very first line if it is a comment, and comment the last one above head.
	banner, comment line
	// saysUndirected is the line of a comment that calls the graph so, or 0.
	saysUndirected int
	// hidden is the first comment that may be a row whose source begins with a comment's mark.
	hidden int
	// line is the number of the line that next returned last.
	line    int
	remarks []string
}

type line struct {
	number int
	text   string
}

// Limits on the lines that begin with c and a blank. Until a header shows that they are
// the comments of a DIMACS file, they may be the edges of a vertex, and are kept.
const (
	maxHeldLines = 100_000
	maxHeldBytes = 256 << 20
)

// readHead reads a sample of the lines.
func readHead(lines *textfile.Scanner) (*file, error) {
	f := &file{lines: lines}
	size, quotes, sampled := 0, 0, 0
	for sampled < table.Sampled && lines.Scan() {
		text := lines.Bytes()
		// What looks like a comment may be a further line of a quoted field.
		if table.IsComment(text) && (quotes%2 == 0 || len(f.head) > table.Sampled) {
			f.noteComment(text)
			continue
		}
		if sampled > 0 || !isDIMACSComment(text) {
			sampled++
		}
		if size += len(lines.Untrimmed()); len(f.head) == maxHeldLines || size > maxHeldBytes {
			return nil, lines.Errorf(`the comments above the header pass the limit of %d lines or %d MiB; if c is a vertex, begin the file with a header such as "source target cost"`,
				maxHeldLines, maxHeldBytes>>20)
		}
		f.head, quotes = append(f.head, line{lines.Line(), string(lines.Untrimmed())}), quotes+bytes.Count(text, []byte{'"'})
	}
	return f, lines.Err()
}

func (f *file) noteComment(text []byte) {
	if f.noteHidden(text, f.lines.Line()); f.head != nil || f.lines.Line() > maxHeldLines {
		return
	}
	if f.comment = (line{f.lines.Line(), string(text)}); f.banner.number == 0 {
		f.banner = f.comment
	}
	// The first is how SNAP says it, and the second KONECT.
	if bytes.HasPrefix(text, []byte("# Undirected")) || bytes.HasPrefix(text, []byte("% sym ")) {
		f.saysUndirected = f.lines.Line()
	}
}

func (f *file) noteHidden(comment []byte, number int) {
	if name := bytes.TrimLeft(comment, "#%/"); f.hidden == 0 && len(name) > 0 && name[0] > ' ' {
		f.hidden = number
	}
}

func isDIMACSComment(text []byte) bool {
	return text[0]|0x20 == 'c' && (len(text) == 1 || text[1] == ' ' || text[1] == '\t')
}

// nextLine returns the next line that is not blank, with the space around it, or nil.
func (f *file) nextLine() []byte {
	if len(f.head) > 0 {
		l := f.head[0]
		f.head, f.line = f.head[1:], l.number
		return []byte(l.text)
	}
	if !f.lines.Scan() {
		return nil
	}
	f.line = f.lines.Line()
	return f.lines.Untrimmed()
}

// nextRow returns the fields of the next row, which may span lines, or nil at the end.
func (f *file) nextRow(s *table.Splitter) ([][]byte, error) {
	const maxCellLines = 100
	for text := f.nextLine(); text != nil; text = f.nextLine() {
		if text := bytes.TrimLeft(text, " \t"); table.IsComment(text) {
			f.noteHidden(text, f.line)
			continue
		}
		fields, err := s.Split(text)
		if err != nil {
			first := f.line
			text = bytes.Clone(text)
			for ; err != nil; fields, err = s.Split(text) {
				more := f.nextLine()
				if more == nil || f.line-first > maxCellLines || len(text) > textfile.MaxLine {
					f.line = first
					return nil, f.errorf("%w%s", err, f.cutOff())
				}
				text = append(text, more...)
			}
			f.line = first
		}
		if len(fields) > 0 {
			return fields, nil
		}
		f.lines.Ignore()
	}
	return nil, f.lines.Err()
}

// cutOff is [textfile.Scanner.CutOff] for the line that was taken last.
func (f *file) cutOff() string {
	if f.line != f.lines.Line() {
		return ""
	}
	return f.lines.CutOff()
}

// errorf formats an error about the line that was taken last. An error of reading
// comes first, since it may be why that line makes no sense.
func (f *file) errorf(format string, args ...any) error {
	if err := f.lines.Err(); err != nil {
		return err
	}
	return f.lines.ErrorAt(max(f.line, 1), format, args...)
}

// remarkf adds a notice about a line, or about the whole file if that is 0.
func (f *file) remarkf(line int, format string, args ...any) {
	place := ": "
	if line > 0 {
		place = fmt.Sprintf(":%d: ", line)
	}
	f.remarks = append(f.remarks, place+fmt.Sprintf(format, args...))
}
