package instancefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/textfile"
)

// Limits on a file, which is held in memory whole.
const (
	MaxInstances = 1_000_000
	maxBytes     = 64 << 20
)

// table is a file split into fields, without its comments and empty rows.
type table struct {
	// parse is the domain's reader of a row without its id.
	parse    func(fields []string) (domains.Instance, error)
	path     string
	rows     []row
	lastLine int
}

type row struct {
	line   int
	fields []string // at least one
}

// begins reports whether the row starts with these words, in any letter case.
func (r row) begins(words ...string) bool {
	return len(r.fields) >= len(words) && slices.EqualFunc(r.fields[:len(words)], words, strings.EqualFold)
}

func (t *table) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", t.path, line, fmt.Errorf(format, args...))
}

func load(path string) (*table, error) {
	f, err := textfile.OpenRaw(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	t, size := &table{path: path}, 0
	lines := textfile.NewScanner(path, f)
	for lines.Scan() {
		text := string(lines.Bytes())
		if isDIMACSComment(text) {
			continue
		}
		fields, err := split(text)
		if err != nil {
			return nil, lines.Errorf("%w", err)
		}
		if len(fields) == 0 {
			continue
		}
		// One row more than the instances is the header's.
		if size += len(text); size > maxBytes || len(t.rows) > MaxInstances {
			return nil, lines.Errorf("the file passes the limit of %d instances or %d MiB; split it", MaxInstances, maxBytes>>20)
		}
		t.rows = append(t.rows, row{lines.Line(), fields})
	}
	t.lastLine = lines.Line()
	return t, lines.Err()
}

// isDIMACSComment tells "c some words" from an instance whose id is c.
func isDIMACSComment(text string) bool {
	if text[0] != 'c' && text[0] != 'C' {
		return false
	}
	words := strings.Fields(text)
	return len(words[0]) == 1 && (len(words) == 1 || slices.ContainsFunc(words[1:], func(word string) bool {
		return strings.ContainsFunc(word, unicode.IsLetter) || !strings.ContainsFunc(word, unicode.IsDigit)
	}))
}

// isComment does not take a spreadsheet's failed formula for a comment, which
// would drop the rest of its row in silence.
func isComment(text string) bool {
	failures := []string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"}
	return textfile.IsComment(text) && !slices.ContainsFunc(failures, func(f string) bool { return strings.HasPrefix(text, f) })
}

func isSeparator(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }

// split cuts a line into fields, up to a comment. Blanks run together, but each
// comma or semicolon ends a field, so "1,,2" has an empty one. Empty fields at
// the end are dropped.
func split(line string) ([]string, error) {
	var fields []string
	for rest := line; rest != "" && !isComment(rest); {
		field, after, err := cutField(rest)
		if err != nil {
			return nil, err
		}
		fields = append(fields, field)
		if rest = strings.TrimSpace(after); rest != "" && (rest[0] == ',' || rest[0] == ';') {
			rest = strings.TrimSpace(rest[1:])
		}
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	// A spreadsheet that took the whole line for one cell quotes it.
	if len(fields) == 1 && line[0] == '"' && !strings.Contains(fields[0], `"`) {
		return split(fields[0])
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
	return "", "", errors.New("a quotation mark is not closed; is the file cut off?")
}
