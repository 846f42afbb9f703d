// Package latex writes the tables, and the appendix that gathers them with the
// figures and the claims.
//
// [Table] is the table of one panel, [Across] one that compares all sets, and
// [Caption] the caption of a figure. [Appendix] is the whole document. Each returns
// LaTeX as a string.
package latex

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// boldness is the most by which bold digits are wider than regular ones.
const boldness = 1.16

// cell is one entry of a table, before it is typeset.
type cell struct {
	text        string
	best, noisy bool
	// status is set where the text is a mark that needs explaining.
	status results.Status
}

// column holds the cells of one κ, by series.
type column struct {
	k     int
	cells []cell
}

// Table returns the table of a panel, with its notes below it. It needs the
// package booktabs and no other.
func Table(p view.Panel) string {
	tabular, notes := table(p)
	return measureOf(p.Experiment.Column).box(tabular, notes)
}

func table(p view.Panel) (tabular, notes string) {
	e, m := p.Experiment, measureOf(p.Experiment.Column)
	names := []string{"Algorithm"}
	for _, s := range p.Series {
		names = append(names, view.Shorten(spell(s.Algorithm), m.name, width))
	}
	columns := thin(p, m.line-2*m.padding-widest(names), m.padding)

	var b strings.Builder
	m.open(&b, "l"+strings.Repeat("r", len(columns)), 8)
	m.span(&b, len(columns), "c", fmt.Sprintf("%s - %s %s", p.Heading, view.Shorten(spell(e.Name), 3*m.line, width), e.Variant))
	b.WriteString("\\midrule\n" + names[0])
	for i, c := range columns {
		b.WriteString(" & ")
		if i == 0 {
			b.WriteString(`$\kappa$ = `)
		}
		b.WriteString(results.Whole(c.k))
	}
	b.WriteString(" \\\\\n\\midrule\n")
	for row, name := range names[1:] {
		b.WriteString(escape(name))
		for _, c := range columns {
			b.WriteString(" & " + c.cells[row].typeset())
		}
		b.WriteString(" \\\\\n")
	}
	b.WriteString("\\bottomrule\n\\end{tabular}")

	sentences := slices.Concat([]string{e.Basis() + "."}, key(columns), p.Notes())
	return b.String(), m.notes(breakable(strings.Join(sentences, " ")))
}

func (c cell) typeset() string {
	text := c.text
	switch {
	case c.best:
		text = `\textbf{` + text + `}`
	case c.status != "":
		text = `\textit{` + text + `}`
	}
	if c.noisy {
		text += `$^\dagger$`
	}
	return text
}

func newColumn(p view.Panel, k int) column {
	c := column{k: k}
	best := p.Experiment.Best(p.Series, p.Metric, k)
	for i, s := range p.Series {
		point := view.At(s, k)
		if mean, ok := point.Means[p.Metric]; ok {
			text := view.Value(p.Metric, mean.Value)
			c.cells = append(c.cells, cell{text: text, best: best[i], noisy: point.Noisy && p.Metric == results.Runtime})
		} else if text := mark(point.Status); text != "" {
			c.cells = append(c.cells, cell{text: text, status: point.Status})
		} else {
			c.cells = append(c.cells, cell{text: "--"})
		}
	}
	return c
}

func mark(s results.Status) string {
	switch s {
	case results.Timeout:
		return "TO"
	case results.Memout:
		return "MO"
	case results.Skipped:
		return "skip"
	case results.Error:
		return "error"
	case results.Wrong:
		return "wrong"
	default:
		return ""
	}
}

// key explains the marks that the columns use.
func key(columns []column) []string {
	var sentences []string
	add := func(used bool, sentence string) {
		if used && !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	for _, column := range columns {
		for _, c := range column.cells {
			add(c.best, view.Bold)
			add(c.status != "", c.text+": "+view.Cause(c.status)+".")
			add(c.noisy, view.Noise)
		}
	}
	return sentences
}

// thin returns as many columns as fit in room. It prefers the ends of the range,
// then the powers of ten, then the κ at which a series ends or fails, then the
// other round ones.
func thin(p view.Panel, room, padding float64) []column {
	ks := view.Ks(p.Series)
	ends := map[int]bool{}
	for _, s := range p.Series {
		for i, point := range s.Points {
			solved, next := point.Status == results.OK, i+1
			if solved && (next == len(s.Points) || s.Points[next].Status != results.OK) ||
				!solved && point.Status != "" && (i == 0 || s.Points[i-1].Status == results.OK) {
				ends[point.K] = true
			}
		}
	}
	rank := func(k int) int {
		switch round := view.Roundness(k); {
		case k == ks[0] || k == ks[len(ks)-1]:
			return 0
		case round == 0:
			return 1
		case ends[k]:
			return 2
		default:
			return 2 + round
		}
	}
	wanted := slices.Clone(ks)
	// Of two κ that rank alike the larger says more, since that is where algorithms part.
	slices.SortFunc(wanted, func(a, b int) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(b, a)) })

	var columns []column
	for _, k := range wanted {
		c := newColumn(p, k)
		texts := []string{results.Whole(k)}
		if k == ks[0] {
			texts[0] = "k = " + texts[0]
		}
		for _, cell := range c.cells {
			if cell.noisy {
				cell.text += "*"
			}
			texts = append(texts, cell.text)
		}
		if room -= boldness*widest(texts) + 2*padding; room < 0 && rank(k) > 0 {
			break
		}
		columns = append(columns, c)
	}
	slices.SortFunc(columns, func(a, b column) int { return cmp.Compare(a.k, b.k) })
	return columns
}
