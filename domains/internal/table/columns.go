package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// Role is what a column holds, going by its name.
type Role int

const (
	Unknown Role = iota
	ID
	Source
	Target
	// State is the source where the target is implied.
	State
	Cost
	ReverseCost
	// Measure is a quantity that may serve as a cost, such as a length.
	Measure
)

// roleOf knows the words that give a column its role.
func roleOf(word string) Role {
	switch word {
	case "id", "instance", "query", "case", "no", "nr", "number", "index", "name", "label", "key", "gid", "fid", "osmid", "unnamed":
		return ID
	case "source", "src", "start", "from", "origin", "orig", "init", "initial", "u", "s", "i":
		return Source
	case "target", "tgt", "goal", "to", "destination", "dest", "dst", "end", "sink", "term", "v", "t", "j":
		return Target
	case "state", "stack", "board", "tiles", "discs", "pancakes", "permutation":
		return State
	case "cost", "costs", "weight", "weights", "w":
		return Cost
	case "length", "len", "distance", "dist", "time", "duration", "traveltime", "km", "miles", "metres", "meters",
		"minutes", "seconds", "hours", "price", "fare", "latency", "delay", "impedance":
		return Measure
	}
	return Unknown
}

// column is a name, understood.
type column struct {
	role Role
	// doubt rises with what else the name says: "source" has none, "source_x" some, and
	// "source_name" more. Of several columns in one role, those with the least count.
	doubt int
	// isY marks the second coordinate of a cell.
	isY bool
}

// words splits "FromNodeId", "start_x" and "Length (m)" into words in lower case.
func words(name string) []string {
	var spaced []rune
	last := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(last) || unicode.IsDigit(r) != unicode.IsDigit(last) {
			spaced = append(spaced, ' ')
		}
		spaced, last = append(spaced, unicode.ToLower(r)), r
	}
	return strings.FieldsFunc(string(spaced), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// spellOut gives the words that a contracted name stands for.
func spellOut(all []string) []string {
	switch joined := strings.Join(all, ""); joined {
	case "node1", "vertex1", "id1", "nodea":
		return []string{"source"}
	case "node2", "vertex2", "id2", "nodeb":
		return []string{"target"}
	case "x1", "y1":
		return []string{"source", joined[:1]}
	case "x2", "y2":
		return []string{"target", joined[:1]}
	case "gx", "gy":
		return []string{"target", joined[1:]}
	default:
		for _, suffix := range []string{"x", "y", "nodeid", "node", "id"} {
			if stem, ok := strings.CutSuffix(joined, suffix); ok && (roleOf(stem) == Source || roleOf(stem) == Target) && (len(stem) > 1 || len(suffix) == 1 && stem >= "s") {
				return []string{stem, suffix}
			}
		}
	}
	return all
}

func understand(name string) (c column) {
	all := spellOut(words(name))
	if len(all) == 0 {
		return column{role: ID, doubt: 1} // Data frames leave their index unnamed.
	}
	if slices.Equal(all, []string{"reverse", "cost"}) {
		return column{role: ReverseCost}
	}
	// A letter names an end alone or before a word, as in "u" and "s_x", but not in "v1".
	isEnd := func(w string) bool {
		return (roleOf(w) == Source || roleOf(w) == Target) && (len(w) > 1 || w == all[0] && (len(all) == 1 || all[1] >= "a"))
	}
	at := slices.IndexFunc(all, isEnd)
	if at < 0 || at > 1 {
		at = slices.IndexFunc(all, func(w string) bool { return roleOf(w) >= State })
	}
	if at < 0 {
		if at = slices.IndexFunc(all, func(w string) bool { return roleOf(w) == ID }); at < 0 {
			return column{}
		}
	}
	c.role = roleOf(all[at])
	if len(all[at]) == 1 || c.role == ID && all[at] != "id" && all[at] != "instance" {
		c.doubt = 1
	}
	for i, word := range all {
		switch {
		case i == at, slices.Contains([]string{"id", "node", "nodeid", "vertex", "cell", "state", "edge", "arc"}, word):
		case word == "x", word == "col", word == "column":
			c.doubt = max(c.doubt, 1)
		case word == "y", word == "row":
			c.doubt, c.isY = max(c.doubt, 1), true
		case roleOf(word) == Measure && (c.role == Source || c.role == Target):
			return column{} // Such as start_time.
		default:
			c.doubt = 2
		}
	}
	return c
}

// Header is the names of the columns of a table.
type Header []string

// Role returns the role of a column.
func (h Header) Role(i int) Role { return understand(h[i]).role }

// IsPlain reports whether a column has a role, and a name that says nothing else.
func (h Header) IsPlain(i int) bool { c := understand(h[i]); return c.role != Unknown && c.doubt < 2 }

// Find returns the columns that fit a role best, an x before a y.
func (h Header) Find(role Role) (found []int) {
	least := 0
	for i, name := range h {
		switch c := understand(name); {
		case c.role != role:
		case (strings.EqualFold(name, "x1") || strings.EqualFold(name, "x2")) && h.Index("y1") < 0: // Such names may only count the columns.
		case found == nil || c.doubt < least:
			found, least = []int{i}, c.doubt
		case c.doubt == least:
			found = append(found, i)
		}
	}
	rank := func(i int) int {
		if understand(h[i]).isY {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(found, func(i, j int) int { return cmp.Compare(rank(i), rank(j)) })
	return found
}

// Index returns the column of this name, in any letter case if need be, or -1.
func (h Header) Index(name string) int {
	if i := slices.Index(h, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(h, func(own string) bool { return strings.EqualFold(own, name) })
}

// NamesEnds reports whether there are columns for a source and a target.
func (h Header) NamesEnds() bool { return h.Find(Source) != nil && h.Find(Target) != nil }

// InComment returns the header that a comment such as "# from to cost" spells, if
// it is made of nothing but the usual names.
func InComment(comment string, separator byte) Header {
	for _, s := range []byte{separator, Blanks} {
		names, _ := (&Splitter{Separator: s}).Strings(strings.TrimLeft(strings.TrimSpace(comment), "#%/ \t"))
		h, plain := Header(names), true
		for i := range h {
			plain = plain && h.IsPlain(i)
		}
		if plain && len(h.Find(Source)) == len(h.Find(Target)) && h.NamesEnds() {
			return h
		}
	}
	return nil
}
