package published

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kspbench/kspbench/domains"
)

// algorithmNames lists the published algorithms, in the paper's order.
func algorithmNames() []string {
	return []string{"BELA0", "K0", "mDijkstra", "BELA*", "K*", "mA*"}
}

// query identifies an instance by content. Its states are spelled as numbers
// with one space between them, and to is empty where the target is implied.
type query struct{ from, to string }

func newQuery(from, to string, explicit bool) query {
	if !explicit {
		to = ""
	}
	spell := func(state string) string {
		return strings.Join(strings.FieldsFunc(state, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }), " ")
	}
	return query{spell(from), spell(to)}
}

// run is one row of the authors' results.
type run struct {
	algorithm string
	// cost is that of the κ-th walk.
	cost int64
	// megabytes is the memory column, or -1 if the file has none.
	megabytes int64
	measures
}

// measures are what ours can be compared with. The authors' memory column is not
// among them: it includes what earlier instances left behind in the same process.
type measures struct {
	Seconds    float64 `json:"seconds"`
	Expansions int64   `json:"expansions"`
	Centroids  int64   `json:"centroids,omitempty"`
}

// cell holds the runs of the algorithms on one instance at one κ.
type cell []run

func (c cell) find(algorithm string) (run, bool) {
	i := slices.IndexFunc(c, func(r run) bool { return r.algorithm == algorithm })
	if i < 0 {
		return run{}, false
	}
	return c[i], true
}

// table holds the results of one set, by instance and κ.
type table struct {
	// explicit says that an instance names its target.
	explicit bool
	cells    map[query]map[int]cell
	// instances are in the order of their first rows.
	instances []domains.Instance
}

// of returns the cells of an instance by κ, or nil if the authors did not run it.
func (t *table) of(in domains.Instance) map[int]cell {
	return t.cells[newQuery(in.From, in.To, t.explicit)]
}

// The columns that are read, as indices into the header that parse looks for.
const (
	kColumn = iota
	startColumn
	goalColumn
	costColumn
	expansionsColumn
	centroidsColumn
	runtimeColumn
	solverColumn
	// A file may lack the rest.
	idColumn
	memoryColumn
	columnCount
)

// parse adds the rows of one file. Its errors begin with name and the line.
func (t *table) parse(name string, text []byte) error {
	titles := [columnCount]string{"k", "start", "goal", "cost", "expansions", "nbcentroids", "runtime", "solver", "id", "mem"}
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord = separator(text), -1, true
	header, err := r.Read()
	if err != nil {
		return syntaxError(name, err)
	}
	var at [columnCount]int
	for c, title := range titles {
		at[c] = slices.IndexFunc(header, func(h string) bool { return strings.EqualFold(strings.TrimSpace(h), title) })
		if at[c] < 0 && c < idColumn {
			line, _ := r.FieldPos(0)
			return fmt.Errorf("%s:%d: no column %q among the titles", name, line, title)
		}
	}
	for width := len(header); ; {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return syntaxError(name, err)
		}
		if !slices.ContainsFunc(record, func(field string) bool { return strings.TrimSpace(field) != "" }) {
			continue
		}
		line, _ := r.FieldPos(0)
		if len(record) != width {
			return fmt.Errorf("%s:%d: %d fields under %d titles", name, line, len(record), width)
		}
		var row [columnCount]string
		for c := range row {
			if at[c] >= 0 {
				row[c] = strings.TrimSpace(record[at[c]])
			}
		}
		if err := t.add(row); err != nil {
			return fmt.Errorf("%s:%d: %w", name, line, err)
		}
	}
}

// separator returns the authors' semicolon, or what a spreadsheet put in its place.
func separator(text []byte) rune {
	if i := bytes.IndexAny(text, ";,\t"); i >= 0 {
		return rune(text[i])
	}
	return ';'
}

func syntaxError(name string, err error) error {
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		return fmt.Errorf("%s:%d: %w", name, bad.Line, bad.Err)
	}
	return fmt.Errorf("%s:1: the file is empty", name)
}

func (t *table) add(row [columnCount]string) error {
	var bad error
	whole := func(column int, what string) int64 {
		n, err := strconv.ParseInt(row[column], 10, 64)
		if err != nil || n < 0 {
			bad = fmt.Errorf("%s is %q, not a whole number", what, row[column])
		}
		return n
	}
	k := int(whole(kColumn, "κ"))
	r := run{cost: whole(costColumn, "the cost")}
	r.Expansions = whole(expansionsColumn, "the count of expansions")
	r.Centroids = whole(centroidsColumn, "the count of centroids")
	if r.megabytes = -1; row[memoryColumn] != "" {
		r.megabytes = whole(memoryColumn, "the memory")
	}
	if bad != nil {
		return bad
	}
	var err error
	if r.Seconds, err = strconv.ParseFloat(row[runtimeColumn], 64); err != nil || !(r.Seconds >= 0) || math.IsInf(r.Seconds, 0) {
		return fmt.Errorf("the runtime is %q, not a number of seconds", row[runtimeColumn])
	}
	names := algorithmNames()
	i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, row[solverColumn]) })
	if i < 0 {
		return fmt.Errorf("unknown solver %q", row[solverColumn])
	}
	r.algorithm = names[i]

	q := newQuery(row[startColumn], row[goalColumn], t.explicit)
	if t.cells[q] == nil {
		t.cells[q] = map[int]cell{}
		id, _, _ := strings.Cut(row[idColumn], "/")
		t.instances = append(t.instances, domains.Instance{ID: id, From: q.from, To: q.to})
	}
	if _, twice := t.cells[q][k].find(r.algorithm); twice {
		return fmt.Errorf("a second run of %s from %q at κ=%d", r.algorithm, q.from, k)
	}
	t.cells[q][k] = append(t.cells[q][k], r)
	return nil
}
