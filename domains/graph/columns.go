package graph

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// none stands for a column that a table lacks.
const none = -1

// layout says where the rows of a table have what.
type layout struct {
	from, to, cost int
	// reverse holds the cost of the way back, as pgRouting has it.
	reverse int
	// attribute, if set, is the cost's key in the dictionary that the cost column holds.
	attribute string
	// width is the most fields that a row may have, or 0 for any number. widthLine is where that shows.
	width, widthLine int
}

// parseColumns splits the value of the key columns.
func parseColumns(text string) ([]string, error) {
	if text == "" {
		return nil, nil
	}
	columns, err := (&table.Splitter{Separator: ','}).Strings(text)
	if err != nil || len(columns) < 2 || len(columns) > 4 || slices.Contains(columns, "") {
		return nil, fmt.Errorf("%s is %s; want the source, the target and perhaps the cost, by name or number, such as u,v,length or 2,3,4", columnsKey, textfile.Quote(text))
	}
	return columns, nil
}

// chooser finds the layout of a table.
type chooser struct {
	*file
	*sample
	// names are those of the header, or else the numbers of the columns. The keys of a
	// dictionary take its place, from the column dictionary on.
	names      table.Header
	dictionary int
	line       int
}

func chooseLayout(f *file, s *sample, columns []string) (layout, error) {
	c := &chooser{file: f, sample: s, names: slices.Clone(s.header.fields), dictionary: none, line: s.header.line}
	first := s.rows[0].fields
	switch {
	case c.names == nil:
		c.line = s.rows[0].line
		for i := range max(len(first), s.width(), 2) {
			c.names = append(c.names, strconv.Itoa(i+1))
		}
	case s.separator != ',' && len(first) == len(c.names)+1 && s.width() == len(first) && first[0] == "1":
		c.names = slices.Insert(c.names, 0, "") // R leaves the column of row names unnamed.
	case s.separator == table.Blanks && len(c.names) == s.width()+1 && c.names[0] == "~":
		c.names = c.names[1:] // It marks the header of a TNTP file.
	}
	l := layout{width: len(c.names), widthLine: c.line}
	if s.header.fields == nil && (columns != nil || l.width > 3) {
		l.width = 0
	}
	if len(first) > 2 && len(first) == len(c.names) && table.IsDictionary(first[len(first)-1]) {
		c.dictionary = len(first) - 1
		c.names = append(c.names[:c.dictionary], s.attributes()...)
	}

	picked, err := c.guess()
	if columns != nil {
		picked, err = c.find(columns)
	}
	if err == nil {
		err = c.checkAlignment(picked)
	}
	if err != nil {
		return l, err
	}
	picked = append(picked, none, none)
	l.from, l.to, l.cost, l.reverse = picked[0], picked[1], picked[2], picked[3]
	if c.dictionary != none && l.cost >= c.dictionary {
		l.cost, l.attribute = c.dictionary, c.names[l.cost]
	}
	return l, nil
}

// checkAlignment tells of a header that has more names than the rows have fields. Between
// blanks no field is empty, so a name of two words has likely shifted those after it.
func (c *chooser) checkAlignment(picked []int) error {
	width, last := c.width(), slices.Max(picked)
	if c.separator != table.Blanks || c.header.fields == nil || c.dictionary != none || len(c.names) <= width || last < len(picked) {
		return nil
	}
	const doubt = "the header has %d names, but the rows have %d fields; if a name has a blank, put it in quotes"
	if last >= width {
		return c.lines.ErrorAt(c.line, doubt, len(c.names), width)
	}
	c.remarkf(c.line, doubt, len(c.names), width)
	return nil
}

// find returns the columns that the user names.
func (c *chooser) find(columns []string) (picked []int, err error) {
	c.remarks = nil // They tell of the guess.
	if c.dictionary != none && c.header.fields == nil && len(columns) == 3 && !textfile.IsDigits(columns[0]) {
		columns = []string{"1", "2", columns[2]} // Only the attributes have names.
	}
	for _, name := range columns {
		i := c.names.Index(name)
		if n, err := strconv.Atoi(name); i < 0 && err == nil && n >= 1 && n <= len(c.names) {
			i = n - 1
		}
		switch {
		case i < 0 && c.header.fields == nil:
			return nil, c.lines.ErrorAt(c.line, "there is no column %s: the file has no header, so give the columns by their numbers, %s", textfile.Quote(name), c.list())
		case i < 0:
			return nil, c.lines.ErrorAt(c.line, "there is no column %s; the columns are %s", textfile.Quote(name), c.list())
		case slices.Contains(picked, i):
			return nil, c.lines.ErrorAt(c.line, "%s has the column %s twice", columnsKey, textfile.Quote(name))
		}
		picked = append(picked, i)
	}
	return picked, nil
}

// guess returns the columns of the source, the target and any costs, where they are plain.
func (c *chooser) guess() ([]int, error) {
	h := c.names
	if first := c.rows[0].fields; c.header.fields == nil && len(first) > 2 && slices.Contains([]string{"->", "-->", "=>", "→", "--", "<->"}, first[1]) {
		return nil, c.notPlain("the source and the target", []int{0, 2, 3}[:min(len(first)-1, 3)])
	}
	ends, named := slices.Concat(h.Find(table.Source), h.Find(table.Target)), h.NamesEnds()
	costs := h.Find(table.Cost)
	if costs == nil {
		costs = h.Find(table.Measure)
	}
	// others are the columns that may hold an end or a cost for all that their names say.
	var others []int
	for i := range h {
		if role := h.Role(i); !named && (role == table.Source || role == table.Target) || role == table.Unknown && (!named || c.holdsNumbers(i)) {
			others = append(others, i)
		}
	}
	if !named {
		if len(others) < 2 || c.header.fields != nil && len(others)+len(costs) > 3 || h.Role(others[0]) == table.Target || h.Role(others[1]) == table.Source {
			return nil, c.notPlain("the source and the target", []int{0, 1})
		}
		ends, others = others[:2:2], others[2:]
	}
	if c.dictionary != none {
		others = slices.DeleteFunc(others, func(i int) bool { return !c.holdsNumbers(i) })
	}
	switch {
	case len(ends) != 2:
		return nil, c.notPlain("the source and the target", []int{ends[0], ends[len(ends)-1]})
	case len(costs) > 1:
		return nil, c.notPlain("the cost", append(ends, costs[0]))
	case costs == nil && len(others) > 0 && (c.header.fields != nil && (len(others) > 1 || named && len(h) > 4) || c.dictionary != none):
		return nil, c.notPlain("the cost", append(ends, others[0]))
	}

	picked, isSure := append(ends, costs...), named || c.header.fields == nil && (len(h) <= 3 || c.dictionary != none)
	if costs == nil && len(others) > 0 {
		picked, isSure = append(picked, others[0]), isSure && !named
	}
	for i := range h {
		switch role := h.Role(i); {
		case slices.Contains(picked, i):
		case role == table.ReverseCost && len(picked) == 3 && strings.EqualFold(h[picked[2]], "cost"):
			picked = append(picked, i)
		case role == table.Cost, role == table.Measure, len(picked) == 2 && role == table.Unknown && c.dictionary == none:
			isSure = false
		}
	}
	if !isSure {
		cost := "every cost is 1"
		if len(picked) > 2 {
			cost = textfile.Quote(h[picked[2]]) + " for the cost"
		}
		c.remarkf(c.line, "of the columns %s, %s was taken for the source, %s for the target, and %s; to choose, %s",
			c.list(), textfile.Quote(h[picked[0]]), textfile.Quote(h[picked[1]]), cost, c.advice(picked))
	}
	if len(picked) == 2 && c.dictionary != none {
		// A weight may yet come, below the rows that were sampled.
		c.names = append(c.names, "weight")
		picked = append(picked, len(c.names)-1)
	}
	return picked, nil
}

// holdsNumbers reports whether any sampled row has a number in a column.
func (c *chooser) holdsNumbers(column int) bool {
	return slices.ContainsFunc(c.rows, func(r row) bool {
		if c.dictionary != none && column >= c.dictionary {
			value, _ := attribute([]byte(r.fields[len(r.fields)-1]), c.names[column])
			return textfile.IsNumber(string(value))
		}
		return column < len(r.fields) && textfile.IsNumber(r.fields[column])
	})
}

func (c *chooser) notPlain(what string, example []int) error {
	return c.lines.ErrorAt(c.line, "it is not plain which of the columns %s hold %s; %s", c.list(), what, c.advice(example))
}

func (c *chooser) advice(picked []int) string {
	var names []string
	for _, i := range picked {
		name := strconv.Itoa(i + 1)
		if i < len(c.names) && c.names[i] != "" && strings.Trim(strings.ToLower(c.names[i]), "abcdefghijklmnopqrstuvwxyz0123456789_") == "" {
			name = c.names[i]
		}
		names = append(names, name)
	}
	return fmt.Sprintf(`name the source, the target and any cost, as in "%[1]s: %[2]s" or --%[1]s %[2]s`, columnsKey, strings.Join(names, ","))
}

func (c *chooser) list() string {
	const most = 40
	var quoted []string
	for _, name := range c.names[:min(len(c.names), most)] {
		quoted = append(quoted, textfile.Quote(name))
	}
	if len(c.names) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
