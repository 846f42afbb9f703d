package instancefile

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// choose picks one of the readings that work, and tells of any doubt.
func (f *file) choose(good []reading) reading {
	taken := good[0]
	i := slices.IndexFunc(good, func(r reading) bool {
		return !slices.EqualFunc(r.instances, taken.instances, func(a, b domains.Instance) bool { return a.From == b.From && a.To == b.To })
	})
	if i >= 0 {
		// A first field that completes a state, as the 4 of "4 1 2 3" does, is hardly an
		// id by chance. Only 0 is, which begins so many lists.
		other := good[i]
		if other.idColumn == noID && taken.instances[0].ID != "0" && len(other.instances[0].From) > len(taken.instances[0].From) && f.Values == nil {
			taken, other = other, taken
		}
		f.Log.Addf(`%s:%d: the file can be read in two ways, and was taken as %v, not as %v; to settle it, add a header such as "id,state" or "source,target", and put each state in one field`,
			f.path, taken.rows[0].number, taken, other)
	} else if taken.mayLackIDs() {
		f.Log.Addf(`%s:%d: the first column was taken for ids, which gives %v; if it is not, name the columns in a header such as "source,target,distance"`,
			f.path, taken.rows[0].number, taken)
	} else if taken.mayCountSomething() {
		f.Log.Addf(`%s:%d: the column %s was taken for ids, which gives %v; to settle it, call it "id" or move it to the end`,
			f.path, taken.header.number, textfile.Quote(taken.header.fields[0]), taken)
	}
	if taken.mayBeShifted() {
		f.Log.Addf("%s:%d: the header has %d names, but the rows have %d fields, which gives %v; if a name has a blank, put it in quotes",
			f.path, taken.header.number, len(taken.header.fields), len(taken.rows[0].fields), taken)
	}
	if name := taken.misplacedName(); name != "" {
		f.Log.Addf(`%s:%d: in spite of the name %s, the columns went by position, which gives %v; to go by name, use names such as "source,target" or "start_x,start_y,goal_x,goal_y"`,
			f.path, taken.header.number, textfile.Quote(name), taken)
	}
	if first := taken.rows[0]; f.States == Names && !f.hasNumber(first) && table.Header(first.fields).NamesEnds() && taken.header.fields == nil {
		f.Log.Addf("%s:%d: the line names vertices of the graph, and was taken as an instance and not as a header", f.path, first.number)
	}
	return taken
}

// mayLackIDs reports whether what was taken for ids could as well be sources, with
// something else in the last column.
func (r reading) mayLackIDs() bool {
	if r.idColumn != 0 || r.id == 0 || len(r.picked) > 0 || r.Values == nil {
		return false
	}
	var ids []string
	for i, in := range r.instances {
		if fields := r.rows[i].fields; !r.accepts(fields[:len(fields)-1]) {
			return false
		}
		ids = append(ids, in.ID)
	}
	return !countsUp(ids) || len(r.header.fields) == len(r.rows[0].fields)
}

// mayCountSomething reports whether the ids are numbers in no order from a column that
// the header does not call an id, as under "trips,origin,destination".
func (r reading) mayCountSomething() bool {
	if r.idColumn != 0 || r.id == 0 || !r.namesEnds || len(r.header.fields) != len(r.rows[0].fields) {
		return false
	}
	var ids []string
	for _, in := range r.instances {
		ids = append(ids, in.ID)
	}
	return textfile.IsNumber(ids[0]) && !countsUp(ids)
}

// mayBeShifted reports whether a name of two words, as in "from node to node km", may
// have put the later names above the wrong fields.
func (r reading) mayBeShifted() bool {
	width := len(r.rows[0].fields)
	return r.namesEnds && r.namesMayHaveBlanks() && len(r.header.fields) > width && slices.Max(r.picked) < width && !r.endsLead(r.idColumn)
}

// misplacedName returns a name that speaks against going by position, in a header that
// does not name both ends: "start" above the target, or "row" above an x.
func (r reading) misplacedName() string {
	names := table.Header(r.header.fields)
	if r.namesEnds || r.Values == nil || len(names) != len(r.rows[0].fields) {
		return ""
	}
	if r.idColumn != noID {
		names = slices.Concat(names[:r.idColumn], names[r.idColumn+1:])
	}
	if len(names) != len(r.Values) {
		return ""
	}
	for i, name := range names {
		opposite := table.Target
		if i >= len(names)/2 {
			opposite = table.Source
		}
		stem := strings.ToLower(strings.TrimRight(name, "_0123456789"))
		if names.Role(i) == opposite && len(stem) > 1 || r.Values[i] == "X" && (stem == "y" || stem == "row") {
			return name
		}
	}
	return ""
}
