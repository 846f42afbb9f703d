package instancefile

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/textfile"
)

// wordsOf cuts a line of a format that is no table.
func wordsOf(l line) row {
	fields, _ := splitAnywhere(strings.TrimSpace(l.text))
	return row{l, fields}
}

// ReadPairs is [Format.Read] that also takes a DIMACS .p2p file, known by its content.
// Its queries are numbered from 0, and Parse gets their source and target.
func (f Format) ReadPairs(path string) ([]domains.Instance, error) {
	file, err := f.load(path)
	if err != nil {
		return nil, err
	}
	// "p 1 2" is an instance whose id is p.
	at := slices.IndexFunc(file.lines, func(l line) bool {
		if !strings.ContainsAny(l.text, "pP") {
			return false
		}
		r := wordsOf(l)
		return len(r.fields) > 3 && (r.begins("p", "aux") || r.begins("p", "sp"))
	})
	if at < 0 {
		return file.readTable()
	}
	return file.readPairs(wordsOf(file.lines[at]))
}

func (f *file) readPairs(header row) (instances []domains.Instance, err error) {
	if !header.begins("p", "aux", "sp", "p2p") || len(header.fields) != 5 {
		return nil, f.errorf(header.number, `this DIMACS file holds no queries: expected "p aux sp p2p COUNT"`)
	}
	count, err := textfile.Integer("the count of queries", header.fields[4])
	if err != nil {
		return nil, f.errorf(header.number, "%w", err)
	}
	for _, l := range f.lines {
		// Here no id is c, so even a c before numbers starts a comment.
		r := wordsOf(l)
		if l == header.line || strings.EqualFold(strings.Fields(l.text)[0], "c") || strings.Trim(l.text, ",; \t\n") == "" {
			continue
		}
		if !r.begins("q") || len(r.fields) != 3 {
			return nil, f.lacks(l, errors.New(`expected "q SOURCE TARGET"`))
		}
		if instances, err = f.appendNumbered(instances, l, r.fields[1:]); err != nil {
			return nil, err
		}
	}
	switch {
	case count != int64(len(instances)):
		return nil, f.errorf(header.number, "the header says %d queries, but the file has %d; it is cut off, or the header is wrong", count, len(instances))
	case count == 0:
		return nil, f.errorf(header.number, "the file has no instances")
	}
	return instances, nil
}

func (f *file) appendNumbered(instances []domains.Instance, l line, fields []string) ([]domains.Instance, error) {
	in, err := f.parse(fields)
	if err != nil {
		return nil, f.errorf(l.number, "%w", err)
	}
	in.ID = strconv.Itoa(len(instances))
	return append(instances, in), nil
}

// Scenario is what a row of a Moving AI .scen file says besides its query.
type Scenario struct {
	Line int
	// Map is the name of the map's file, perhaps with folders.
	Map string
	// Length is that of the shortest path, or 0 if the file gives none.
	Length float64
}

// ReadScenarios is [Format.Read] that also takes a Moving AI .scen file, known by its
// content, for a map of this size. Its scenarios are numbered from 0, Parse gets the
// x and y of their source and target, and each instance comes with a [Scenario].
func (f Format) ReadScenarios(path string, width, height int64) ([]domains.Instance, []Scenario, error) {
	file, err := f.load(path)
	if err != nil {
		return nil, nil, err
	}
	if len(file.lines) > 0 {
		if first := wordsOf(file.lines[0]); first.begins("version") && len(first.fields) == 2 {
			return file.readScenarios(first, width, height)
		}
	}
	instances, err := file.readTable()
	return instances, nil, err
}

func (f *file) readScenarios(header row, width, height int64) (instances []domains.Instance, scenarios []Scenario, err error) {
	if version, _ := strconv.ParseFloat(header.fields[1], 64); version >= 2 {
		return nil, nil, f.errorf(header.number, `scenarios of version %v are not read, since they change the map between queries; use a file that begins with "version 1"`, version)
	}
	for _, l := range f.lines[1:] {
		fields := wordsOf(l).fields
		if strings.Trim(l.text, ",; \t\n") == "" {
			continue
		}
		// A length with a decimal comma has been cut in two.
		if n := len(fields); n > 9 && strings.Count(l.text, ",") == 1 && strings.Contains(l.text, fields[n-2]+","+fields[n-1]) {
			fields = append(fields[:n-2], fields[n-2]+"."+fields[n-1])
		}
		if len(fields) < 9 {
			return nil, nil, f.lacks(l, errors.New(`expected "BUCKET MAP WIDTH HEIGHT X Y X Y LENGTH", but found `+strconv.Itoa(len(fields))+" fields"))
		}
		// The name of the map may have blanks, so count from the end.
		name, tail := strings.Join(fields[1:len(fields)-7], " "), fields[len(fields)-7:]
		w, _ := textfile.Integer("", tail[0])
		if h, _ := textfile.Integer("", tail[1]); w != width || h != height {
			return nil, nil, f.errorf(l.number, "the scenario is for the map %s of width %s and height %s, but this one is %d×%d; use the map's own scenarios",
				textfile.Quote(name), textfile.Quote(tail[0]), textfile.Quote(tail[1]), width, height)
		}
		if instances, err = f.appendNumbered(instances, l, tail[2:6]); err != nil {
			return nil, nil, err
		}
		// No path is longer than the map has cells, and what is no number fails this too.
		length, _ := strconv.ParseFloat(tail[6], 64)
		if !(length >= 0 && length < 1e12) {
			length = 0
		}
		scenarios = append(scenarios, Scenario{l.number, name, length})
	}
	if instances == nil {
		return nil, nil, f.errorf(f.lastLine, "the file has no instances")
	}
	return instances, scenarios, nil
}
