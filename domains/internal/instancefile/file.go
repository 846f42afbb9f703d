package instancefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// Limits on a file, which is held in memory whole.
const (
	MaxInstances = 1_000_000
	maxBytes     = 64 << 20
	// maxCellLines bounds the lines that one quoted field may span.
	maxCellLines = 100
)

// file is the lines of a file, without its comments.
type file struct {
	Format
	path  string
	lines []line
	// comment is the last one above the first line, which may name the columns.
	comment  line
	lastLine int
	// cutOff is [textfile.Scanner.CutOff] for the last line.
	cutOff string
}

type line struct {
	number int
	text   string
}

// row is a line cut into fields, of which there is at least one.
type row struct {
	line
	fields []string
}

// begins reports whether the row starts with these words, in any letter case.
func (r row) begins(words ...string) bool {
	return len(r.fields) >= len(words) && slices.EqualFunc(r.fields[:len(words)], words, strings.EqualFold)
}

func (f *file) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", f.path, line, fmt.Errorf(format, args...))
}

// lacks is the error of a line that is incomplete. It asks whether the file is
// cut off only if it stops within that line.
func (f *file) lacks(l line, err error) error {
	if l == f.lines[len(f.lines)-1] {
		return f.errorf(l.number, "%w%s", err, f.cutOff)
	}
	return f.errorf(l.number, "%w", err)
}

func (f Format) load(path string) (*file, error) {
	raw, err := textfile.OpenRaw(path)
	if err != nil {
		return nil, err
	}
	defer raw.Close()
	loaded, size := &file{Format: f, path: path}, 0
	lines := textfile.NewScanner(path, raw)
	for lines.Scan() {
		if text := lines.Bytes(); table.IsComment(text) || f.States != Names && isDIMACSComment(text) {
			if lines.Ignore(); loaded.lines == nil {
				loaded.comment = line{lines.Line(), string(text)}
			}
			continue
		}
		// A few rows more than the instances are the header's.
		if size += len(lines.Untrimmed()); size > maxBytes || len(loaded.lines) > MaxInstances+maxHeadings {
			return nil, lines.Errorf("the file passes the limit of %d instances or %d MiB; split it", MaxInstances, maxBytes>>20)
		}
		loaded.lines, loaded.cutOff = append(loaded.lines, line{lines.Line(), string(lines.Untrimmed())}), lines.CutOff()
	}
	loaded.lastLine = lines.Line()
	return loaded, lines.Err()
}

// isDIMACSComment tells "c some words" from an instance whose id is c.
func isDIMACSComment(text []byte) bool {
	if text[0] != 'c' && text[0] != 'C' {
		return false
	}
	words := strings.Fields(string(text))
	return len(words[0]) == 1 && (len(words) == 1 || slices.ContainsFunc(words[1:], func(word string) bool {
		return strings.ContainsFunc(word, unicode.IsLetter) || !strings.ContainsFunc(word, unicode.IsDigit)
	}))
}

// anywhere stands in place of a separator for all of them at once, as in "7 497,10 27,502".
const anywhere = 0

// ownSeparator returns the separator that the file's first lines show.
func (f *file) ownSeparator() byte {
	var sample []string
	for _, l := range f.lines[:min(len(f.lines), table.Sampled)] {
		sample = append(sample, l.text)
	}
	return table.FindSeparator(sample)
}

// split cuts the lines into rows, and drops those that have only separators.
func (f *file) split(separator byte) ([]row, error) {
	splitter := table.Splitter{Separator: separator}
	cut := func(text string) (fields []string, err error) {
		if separator != anywhere {
			// A line that lacks the separator may have been typed in later.
			if fields, err = splitter.Strings(text); len(fields) != 1 || f.States == Names {
				return fields, err
			}
		}
		return splitAnywhere(strings.TrimSpace(text))
	}
	rows := make([]row, 0, len(f.lines))
	for i := 0; i < len(f.lines); i++ {
		l := f.lines[i]
		fields, err := cut(l.text)
		for first, text := i, l.text; errors.Is(err, table.ErrOpenQuote); fields, err = cut(text) {
			if i++; i == len(f.lines) || i-first == maxCellLines {
				return nil, f.lacks(l, err)
			}
			text += f.lines[i].text
		}
		if len(fields) > 0 {
			rows = append(rows, row{l, fields})
		}
	}
	return rows, nil
}

func isSeparator(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }

// splitAnywhere cuts a line into fields, up to a comment. Blanks run together, but
// each comma or semicolon ends a field, so "1,,2" has an empty one. Empty fields at
// the end are dropped.
func splitAnywhere(line string) ([]string, error) {
	var fields []string
	for rest := line; rest != "" && !table.IsComment(rest); {
		field, after, err := cutField(rest)
		if err != nil {
			return nil, err
		}
		fields = append(fields, string(textfile.ToUTF8([]byte(field))))
		if rest = strings.TrimSpace(after); rest != "" && (rest[0] == ',' || rest[0] == ';') {
			rest = strings.TrimSpace(rest[1:])
		}
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	// A spreadsheet that took the whole line for one cell quotes it.
	if len(fields) == 1 && line[0] == '"' && !strings.Contains(fields[0], `"`) {
		return splitAnywhere(fields[0])
	}
	return fields, nil
}

// cutField takes the first field off text, which does not begin with a blank.
func cutField(text string) (field, rest string, err error) {
	if text[0] != '"' {
		if end := strings.IndexFunc(text, isSeparator); end >= 0 {
			return text[:end], text[end:], nil
		}
		return text, "", nil
	}
	for end := 1; end < len(text); end++ {
		if strings.HasPrefix(text[end:], `""`) {
			end++
		} else if text[end] == '"' {
			return strings.TrimSpace(strings.ReplaceAll(text[1:end], `""`, `"`)), text[end+1:], nil
		}
	}
	return "", "", table.ErrOpenQuote
}
