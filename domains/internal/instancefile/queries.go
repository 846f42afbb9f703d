package instancefile

import (
	"slices"
	"strconv"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/textfile"
)

// ReadPairs is [Read] that also takes a DIMACS .p2p file, known by its content.
// Its queries are numbered from 0, and parse gets their source and target.
func ReadPairs(path string, parse func(fields []string) (domains.Instance, error)) ([]domains.Instance, error) {
	return read(path, func(t *table) error {
		// "p 1 2" is an instance whose id is p.
		header := slices.IndexFunc(t.rows, func(r row) bool { return r.begins("p", "aux") || r.begins("p", "sp") })
		if header < 0 {
			return t.dropHeader()
		}
		return t.numberPairs(header)
	}, parse)
}

// numberPairs turns the queries of a .p2p file into rows of "id source target".
func (t *table) numberPairs(at int) error {
	header := t.rows[at]
	if !header.begins("p", "aux", "sp", "p2p") || len(header.fields) != 5 {
		return t.errorf(header.line, `this DIMACS file holds no queries: expected "p aux sp p2p COUNT"`)
	}
	count, err := textfile.Integer("the count of queries", header.fields[4])
	if err != nil {
		return t.errorf(header.line, "%w", err)
	}
	t.rows = slices.Delete(t.rows, at, at+1)
	// Here no id is c, so even a c before numbers starts a comment.
	t.rows = slices.DeleteFunc(t.rows, func(r row) bool { return r.begins("c") })
	for i, r := range t.rows {
		if !r.begins("q") || len(r.fields) != 3 {
			return t.errorf(r.line, `expected "q SOURCE TARGET"`)
		}
		r.fields[0] = strconv.Itoa(i)
	}
	if count != int64(len(t.rows)) {
		return t.errorf(header.line, "the header says %d queries, but the file has %d; it is cut off, or the header is wrong", count, len(t.rows))
	}
	return nil
}

// ReadScenario is [Read] that also takes a Moving AI .scen file, known by its
// content, for a map of this size. Its scenarios are numbered from 0, and parse
// gets the x and y of their source and target.
func ReadScenario(path string, width, height int, parse func(fields []string) (domains.Instance, error)) ([]domains.Instance, error) {
	return read(path, func(t *table) error {
		if len(t.rows) == 0 || !t.rows[0].begins("version") || len(t.rows[0].fields) != 2 {
			return t.dropHeader()
		}
		t.rows = t.rows[1:]
		return t.numberScenarios(width, height)
	}, parse)
}

// numberScenarios turns rows of "bucket map width height x y x y length" into
// rows of "id x y x y".
func (t *table) numberScenarios(width, height int) error {
	for i, r := range t.rows {
		// The name of the map may have blanks, so count from the end.
		if len(r.fields) < 9 {
			return t.errorf(r.line, `expected "BUCKET MAP WIDTH HEIGHT X Y X Y LENGTH", but found %d fields; is the file cut off?`, len(r.fields))
		}
		tail := r.fields[len(r.fields)-7:]
		if tail[0] != strconv.Itoa(width) || tail[1] != strconv.Itoa(height) {
			return t.errorf(r.line, "the scenario is for a map of width %s and height %s, but this one is %d×%d; use the map's own scenarios",
				textfile.Quote(tail[0]), textfile.Quote(tail[1]), width, height)
		}
		t.rows[i].fields = append([]string{strconv.Itoa(i)}, tail[2:6]...)
	}
	return nil
}
