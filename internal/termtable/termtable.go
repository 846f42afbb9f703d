// Package termtable prints tables and messages for a terminal, and tables as
// Markdown, in such a way that whatever a cell holds stays text.
//
// A command passes its output through [Fit], which breaks lines at the width of a
// terminal, and prints tables with [Write]. Any other text that comes from a user's
// file goes through [Safe].
package termtable

import (
	"bytes"
	"io"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// Write prints a table. Columns of quantities are aligned to the right. On a
// [Screen], a table that is not Markdown is fitted to the width.
func Write(w io.Writer, header []string, rows [][]string, markdown bool) error {
	escape, style := Safe, terminalStyle()
	if markdown {
		escape, style = Markdown, renderer.NewMarkdown()
	}
	aligns, cells := alignments(len(header), rows), make([][]string, len(rows))
	for i, row := range rows {
		cells[i] = append(escaped(row, escape), make([]string, max(0, len(header)-len(row)))...)
	}
	if screen, ok := w.(*Screen); ok && !markdown {
		return writeFitted(screen, escaped(header, escape), cells, aligns)
	}
	lines, err := draw(style, escaped(header, escape), cells, aligns)
	if err == nil {
		_, err = io.WriteString(Unfit(w), strings.Join(lines, ""))
	}
	return err
}

// draw returns the lines of a table. It is built in memory because tablewriter
// drops write errors.
func draw(style tw.Renderer, header []string, rows [][]string, aligns []tw.Align) (lines []string, _ error) {
	align := tw.CellAlignment{PerColumn: aligns}
	var drawn bytes.Buffer
	table := tablewriter.NewTable(&drawn,
		tablewriter.WithRenderer(style),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithHeaderAlignmentConfig(align),
		tablewriter.WithRowAlignmentConfig(align),
	)
	table.Header(header)
	for _, row := range rows {
		if err := table.Append(row); err != nil {
			return nil, err
		}
	}
	if err := table.Render(); err != nil {
		return nil, err
	}
	for line := range strings.Lines(drawn.String()) {
		lines = append(lines, strings.TrimRight(line, " \n")+"\n")
	}
	return lines, nil
}

func terminalStyle() tw.Renderer {
	return renderer.NewBlueprint(tw.Rendition{
		Borders:  tw.BorderNone,
		Settings: tw.Settings{Separators: tw.Separators{BetweenColumns: tw.Off}},
	})
}

func escaped(cells []string, escape func(string) string) []string {
	out := make([]string, len(cells))
	for i, cell := range cells {
		out[i] = escape(cell)
	}
	return out
}

func alignments(columns int, rows [][]string) []tw.Align {
	aligns := make([]tw.Align, columns)
	for i := range aligns {
		aligns[i] = tw.AlignLeft
		quantities, others := 0, 0
		for _, row := range rows {
			switch {
			case i >= len(row) || strings.Trim(row[i], "-") == "":
			case isQuantity(row[i]):
				quantities++
			default:
				others++
			}
		}
		if quantities > 0 && others == 0 {
			aligns[i] = tw.AlignRight
		}
	}
	return aligns
}

// isQuantity reports whether a cell starts with a number, as "1,024" and
// "+3.5%" and "12 ms" do and "20pancake" does not.
func isQuantity(cell string) bool {
	word, _, _ := strings.Cut(cell, " ")
	return strings.ContainsAny(word, "0123456789") && strings.Trim(word, "0123456789.,+-%×") == ""
}
