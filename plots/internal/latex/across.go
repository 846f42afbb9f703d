package latex

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/plots/internal/view"
)

// mostLines is how many lines of sets and their headings leave a page room for the notes.
const mostLines = 56

// Across returns a table across sets, with its notes below it. It needs the package
// booktabs and no other. A table that is too wide or too long comes in parts,
// between which a page may break.
func Across(t view.Across) string {
	m := measureOf(t.Column)
	var boxes []string
	for _, part := range acrossParts(t, m) {
		boxes = append(boxes, m.box(part))
	}
	return strings.Join(boxes, "\\par\\smallskip\n")
}

// acrossParts returns the tabulars of t, and last its notes.
func acrossParts(t view.Across, m measure) []string {
	l := acrossLayout{Across: t, measure: m, intervals: true}
	l.padding--
	if len(l.blocks()) > 1 {
		l.intervals = false
	}
	var parts []string
	ranges := false
	for _, columns := range l.blocks() {
		rows := slices.DeleteFunc(slices.Clone(t.Rows), func(r view.Row) bool {
			return !slices.ContainsFunc(columns, func(h view.Header) bool { return r.Cells[h].Text != "" })
		})
		for _, row := range rows {
			ranges = ranges || slices.ContainsFunc(columns, func(h view.Header) bool { return l.interval(row.Cells[h]) != "" })
		}
		for len(rows) > 0 {
			tabular, n := l.tabular(columns, rows)
			parts, rows = append(parts, tabular), rows[n:]
		}
	}
	notes := breakable(strings.Join(t.Notes, " "))
	if ranges {
		notes += " In brackets: that interval."
	}
	for _, f := range t.Footnotes {
		notes += "\n" + marks([]string{f.Mark}) + "~" + breakable(f.Text)
	}
	return append(parts, l.notes(notes))
}

// acrossLayout sets a table in 7 points, so that the paper's six algorithms fit a column.
type acrossLayout struct {
	view.Across
	measure
	// intervals says that there is room for them.
	intervals bool
}

// smaller bounds the width of text in 7 points, as a share of its width in 8.
const smaller = 0.945

// blocks cuts the columns into runs that fit the line beside the names.
func (l acrossLayout) blocks() (blocks [][]view.Header) {
	var room float64
	for _, h := range l.Columns {
		need := l.columnWidth(h) + 2*l.padding
		if room -= need; room < 0 {
			names := smaller * width("Set")
			for i, overhang := range l.overhangs(h, l.Rows) {
				names = max(names, cellWidth(l.shorten(l.Rows[i].Name.Text), l.Rows[i].Name)-overhang)
			}
			blocks, room = append(blocks, nil), l.line-names-need
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], h)
	}
	return blocks
}

func (l acrossLayout) columnWidth(h view.Header) float64 {
	most := smaller * widest(l.header(h))
	for _, row := range l.Rows {
		c := row.Cells[h]
		most = max(most, cellWidth(c.Text+l.interval(c), c))
	}
	return most
}

// overhangs returns how far each name may reach into the first column, whose header
// is often wider than its numbers.
func (l acrossLayout) overhangs(first view.Header, rows []view.Row) []float64 {
	header := smaller * widest(l.header(first))
	overhangs := make([]float64, len(rows))
	for i, row := range rows {
		c := row.Cells[first]
		overhangs[i] = max(0, math.Floor(0.95*header-cellWidth(cmp.Or(c.Text, "--")+l.interval(c), c)))
	}
	return overhangs
}

func (l acrossLayout) shorten(name string) string { return view.Shorten(spell(name), l.name, width) }

// header returns the lines above a column.
func (l acrossLayout) header(h view.Header) []string {
	if h.Baseline == "" {
		return []string{l.shorten(h.Algorithm)}
	}
	return []string{l.shorten(h.Algorithm), "over", l.shorten(h.Baseline)}
}

func (l acrossLayout) interval(c view.Cell) string {
	if !l.intervals || c.Interval == "" {
		return ""
	}
	return " [" + strings.Replace(c.Interval, " – ", ", ", 1) + "]"
}

// tabular sets as many of the rows as fit a page, and returns their number.
func (l acrossLayout) tabular(columns []view.Header, rows []view.Row) (string, int) {
	var b strings.Builder
	l.open(&b, "@{}l"+strings.Repeat("r", len(columns))+"@{}", 7)
	l.span(&b, len(columns), "@{}c@{}", l.Title)
	b.WriteString("\\midrule\n")
	lines := len(l.header(columns[0]))
	for line := range lines {
		if line == lines-1 {
			b.WriteString("Set")
		}
		for _, h := range columns {
			b.WriteString(" & " + escape(l.header(h)[line]))
		}
		b.WriteString(" \\\\\n")
	}
	n, overhangs := 0, l.overhangs(columns[0], rows)
	for ; n < len(rows) && (lines < mostLines || rows[n].Heading == ""); n++ {
		row := rows[n]
		if n == 0 || row.Heading != rows[n-1].Heading {
			b.WriteString("\\midrule\n")
			if row.Heading != "" {
				l.span(&b, len(columns), "@{}l@{}", row.Heading)
			}
			lines++
		}
		b.WriteString(escape(l.shorten(row.Name.Text)) + marks(row.Name.Marks))
		if overhangs[n] > 0 {
			fmt.Fprintf(&b, `\hspace*{-%gpt}`, overhangs[n])
		}
		for _, h := range columns {
			b.WriteString(" & " + l.cell(row.Cells[h]))
		}
		b.WriteString(" \\\\\n")
		lines++
	}
	b.WriteString("\\bottomrule\n\\end{tabular}")
	return b.String(), n
}

func (l acrossLayout) cell(c view.Cell) string {
	text := c.Text
	switch {
	case text == "":
		return "--"
	case c.Unsure:
		text = `\textit{` + text + `}`
	}
	// The marks come first, so that the digits of a column line up.
	return marks(c.Marks) + text + l.interval(c)
}

func marks(letters []string) string {
	if len(letters) == 0 {
		return ""
	}
	return `$^{\mathrm{` + strings.Join(letters, ",") + `}}$`
}

// cellWidth is that of a text with the type and the marks of c.
func cellWidth(text string, c view.Cell) float64 {
	total := width(text)
	if c.Unsure {
		total += 0.1 * width(c.Text)
	}
	if len(c.Marks) > 0 {
		total += 0.86*width(strings.Join(c.Marks, ",")) + 0.6
	}
	return smaller * total
}
