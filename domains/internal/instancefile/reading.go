package instancefile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// noID is the column of the id in rows that have none, and are numbered from 0.
const noID = -1

// reading is the outcome of one way to read a table.
type reading struct {
	*sheet
	idColumn int
	// instances are those before the row that err is about, if there is one.
	instances []domains.Instance
	err       error
}

// readTable tries each way to read the file, and takes the first that works.
func (f *file) readTable() ([]domains.Instance, error) {
	sheets, err := f.sheets()
	if err != nil {
		return nil, err
	}
	var good, bad []reading
	for _, s := range sheets {
		for _, column := range s.idColumns() {
			if r := s.read(column); r.err == nil {
				good = append(good, r)
			} else {
				bad = append(bad, r)
			}
		}
	}
	if good == nil {
		return nil, f.explain(bad)
	}
	taken := good[0]
	if f.Log != nil {
		taken = f.choose(good)
	}
	return taken.instances, nil
}

// sheets returns the file under each separator that it may have, the likeliest first.
func (f *file) sheets() (sheets []*sheet, err error) {
	separator := f.ownSeparator()
	own, err := f.sheet(separator)
	separators := []byte{anywhere, separator}
	switch named := err == nil && own.namesEnds; {
	case named && (separator != table.Blanks || f.States == Names):
		separators = []byte{separator}
	case named:
		separators = []byte{separator, anywhere}
	case f.States == Names:
		separators = append([]byte{separator}, table.Separators...)
	}
	for _, other := range separators {
		s := own
		if other != separator {
			s, _ = f.sheet(other)
		}
		same := func(t *sheet) bool {
			return slices.EqualFunc(s.rows, t.rows, func(a, b row) bool { return slices.Equal(a.fields, b.fields) })
		}
		if s != nil && len(s.rows) > 0 && !slices.ContainsFunc(sheets, same) {
			sheets = append(sheets, s)
		}
	}
	switch {
	case sheets != nil:
		return sheets, nil
	case err != nil:
		return nil, err
	case len(own.header.fields) == 0 || own.namesEnds || own.header.begins("id"):
		return nil, f.errorf(f.lastLine, "the file has no instances; write one a line, as %s", f.form())
	}
	return nil, f.errorf(f.lines[0].number, "no line is an instance: expected %s, but found %s", f.form(), textfile.Quote(strings.TrimSpace(f.lines[0].text)))
}

func (s *sheet) read(idColumn int) reading {
	out := reading{sheet: s, idColumn: idColumn}
	lines := map[string]int{}
	for i, r := range s.rows {
		in, err := s.instance(r, idColumn)
		if idColumn == noID {
			in.ID = strconv.Itoa(i)
		} else if first, ok := lines[in.ID]; ok && err == nil {
			err = fmt.Errorf(`instance id %q is repeated from line %d; give each instance its own, or name the columns in a header, as in "source,target,distance"`, in.ID, first)
		} else {
			lines[in.ID] = r.number
		}
		if out.err = err; err != nil {
			break
		}
		out.instances = append(out.instances, in)
	}
	return out
}

func (s *sheet) instance(r row, idColumn int) (domains.Instance, error) {
	if idColumn >= len(r.fields) {
		return domains.Instance{}, fmt.Errorf("the id is missing, which line %d puts in column %d", s.header.number, idColumn+1)
	}
	fields, ok := s.pick(r, idColumn)
	switch {
	case !ok && s.namesEnds && slices.Max(s.picked) >= len(r.fields):
		return domains.Instance{}, fmt.Errorf("the row has nothing under %s: it has %d fields, and line %d has %d names",
			textfile.Quote(s.header.fields[slices.Max(s.picked)]), len(r.fields), s.header.number, len(s.header.fields))
	case !ok:
		return domains.Instance{}, fmt.Errorf("the row has %d fields, which cannot be matched to the %d names on line %d; put a state of several numbers in quotes",
			len(r.fields), len(s.header.fields), s.header.number)
	case slices.Contains(fields, "") || idColumn != noID && r.fields[idColumn] == "":
		return domains.Instance{}, fmt.Errorf("field %d is empty; fill it in, or remove the extra separator", slices.Index(r.fields, "")+1)
	}
	in, err := s.parse(fields)
	if err == nil && idColumn != noID {
		in.ID, err = normalID(r.fields[idColumn])
	}
	return in, err
}

// explain returns the error of the reading that got furthest, or whose row had at
// least the right number of values.
func (f *file) explain(bad []reading) error {
	progress := func(r reading) int {
		if errors.As(r.err, new(countError)) {
			return 2 * len(r.instances)
		}
		return 2*len(r.instances) + 1
	}
	best := slices.MaxFunc(bad, func(a, b reading) int { return progress(a) - progress(b) })
	at := best.rows[len(best.instances)]
	found := textfile.Quote(strings.TrimSpace(at.text))
	_, openQuote := splitAnywhere(strings.TrimSpace(at.text))
	switch isCount := errors.As(best.err, new(countError)); {
	case isCount && openQuote != nil:
		return f.lacks(at.line, openQuote)
	case isCount && len(best.instances) > 0:
		return f.lacks(at.line, fmt.Errorf("%w, as on line %d, but found %s", best.err, best.rows[0].number, found))
	case isCount:
		return f.lacks(at.line, fmt.Errorf("%w, or a header that names these among other columns, but found %s", best.err, found))
	}
	// Where the domain alone knows how many values a row has, its first may be wrong either way.
	for _, other := range bad {
		if f.Values == nil && len(best.instances) == 0 && other.sheet == best.sheet && other.idColumn != best.idColumn &&
			other.err.Error() != best.err.Error() && progress(other) == progress(best) && f.isNumeric(at.fields[0]) {
			return f.errorf(at.number, "if the row begins with an id: %w; if it has none: %w", best.err, other.err)
		}
	}
	return f.errorf(at.number, "%w", best.err)
}

// String describes a reading by its first instance.
func (r reading) String() string {
	in := r.instances[0]
	query := "from " + textfile.Quote(in.From)
	if r.Values != nil {
		query += " to " + textfile.Quote(in.To)
	}
	if r.idColumn == noID {
		return "an instance without an id " + query
	}
	return fmt.Sprintf("the instance %q %s", in.ID, query)
}
