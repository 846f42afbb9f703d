package latex

import (
	"fmt"
	"strings"

	"github.com/kspbench/kspbench/plots/internal/view"
)

// measure has the widths of a style of table, in points.
type measure struct {
	// line is what a table must fit, and name the most that a name may take of it.
	line, name, padding float64
	column              bool
}

// measureOf returns the line of the article class, about the narrowest in use: the
// whole of it, or one of two columns, which is a little under 3.3 inches.
func measureOf(column bool) measure {
	if column {
		return measure{line: 229, name: 80, padding: 3, column: true}
	}
	return measure{line: 345, name: 130, padding: 4}
}

// size selects type of so many points. The full style leaves that to the class.
func (m measure) size(points int) string {
	switch {
	case m.column:
		return fmt.Sprintf(`\fontsize{%d}{%g}\selectfont`, points, float64(points)*12/10)
	case points < 8:
		return `\scriptsize`
	}
	return `\footnotesize`
}

// box sets the parts of a table one below the other. In the column style each is a
// box of the column's width, wherever it is put.
func (m measure) box(parts ...string) string {
	body := strings.Join(parts, "\\par\\smallskip\n") + `\par`
	if m.column {
		return fmt.Sprintf("\\noindent\\begin{minipage}{%gpt}\\centering\n%s\\end{minipage}%%\n", m.line, body)
	}
	return "{" + body + "}\n"
}

// open begins a tabular with these columns, in type of so many points.
func (m measure) open(b *strings.Builder, columns string, points int) {
	fmt.Fprintf(b, "%s\\setlength{\\tabcolsep}{%gpt}%%\n", m.size(points), m.padding)
	fmt.Fprintf(b, "\\begin{tabular}{%s}\n\\toprule\n", columns)
}

// span writes text across a tabular of a name and n numbers, in as many rows as it needs.
func (m measure) span(b *strings.Builder, n int, alignment, text string) {
	for _, line := range view.Wrap(spell(text), m.line-2*m.padding, width) {
		fmt.Fprintf(b, "\\multicolumn{%d}{%s}{%s} \\\\\n", n+1, alignment, escape(line))
	}
}

// notes sets the text under a table.
func (m measure) notes(text string) string { return m.size(7) + `\sloppy ` + text }
