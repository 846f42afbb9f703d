package termtable

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/tw"
)

// writeFitted prints a table within the width of s, and cuts no word. While it is
// too wide, it tries in turn: the first column as headings, if that names groups
// of rows; cells on several lines; those headings in any case; and a list.
func writeFitted(s *Screen, header []string, rows [][]string, aligns []tw.Align) error {
	grouped := slices.ContainsFunc(rows, func(row []string) bool { return row[0] == "" })
	for _, try := range []struct{ lift, fold, fitting bool }{
		{false, false, true}, {true, false, grouped}, {false, true, !grouped}, {true, true, true},
	} {
		first := 0
		if try.lift {
			first = 1
		}
		if !try.fitting || first >= len(header) {
			continue
		}
		if widths := columnWidths(slices.Concat([][]string{header}, rows), aligns, first, try.fold, s.Width); widths != nil {
			return writeFolded(s, header, rows, aligns, widths)
		}
	}
	var list strings.Builder
	name := ""
	for _, row := range rows {
		if row[0] != "" {
			name = row[0]
		}
		fmt.Fprintf(&list, "%s: %s\n", header[0], name)
		for i := 1; i < len(row); i++ {
			if row[i] != "" {
				fmt.Fprintf(&list, "  %s: %s\n", header[i], row[i])
			}
		}
	}
	_, err := io.WriteString(s, list.String())
	return err
}

// columnWidths returns widths for the columns from first on that fit in room, or
// nil. The first of the lines is the header. A quantity stays with its unit.
func columnWidths(lines [][]string, aligns []tw.Align, first int, fold bool, room int) []int {
	widths, least := make([]int, len(aligns)-first), make([]int, len(aligns)-first)
	for i := range widths {
		for n, line := range lines {
			cell := line[first+i]
			widths[i] = max(widths[i], twwidth.Width(cell))
			parts := []string{cell}
			if fold && (n == 0 || aligns[first+i] != tw.AlignRight) {
				parts = strings.Fields(cell)
			}
			for _, part := range parts {
				least[i] = max(least[i], twwidth.Width(part))
			}
		}
		room -= widths[i] + 2 // a space on each side
	}
	for ; room < 0; room++ {
		slackest := 0
		for i := range widths {
			if widths[i]-least[i] > widths[slackest]-least[slackest] {
				slackest = i
			}
		}
		if widths[slackest] == least[slackest] {
			return nil
		}
		widths[slackest]--
	}
	return widths
}

// writeFolded prints the last columns in these widths. If that leaves out the
// first, its cells become headings.
func writeFolded(s *Screen, header []string, rows [][]string, aligns []tw.Align, widths []int) error {
	first := len(header) - len(widths)
	fold := func(row []string) (lines [][]string) {
		for i, width := range widths {
			for n, text := range wrap(row[first+i], width, width) {
				if n == len(lines) {
					lines = append(lines, make([]string, len(widths)))
				}
				lines[n][i] = text
			}
		}
		return lines
	}
	titles := make([]string, len(widths))
	for i, width := range widths {
		titles[i] = strings.Join(wrap(header[first+i], width, width), "\n")
	}
	var body [][]string
	headings, last := map[int]string{}, ""
	for _, row := range rows {
		if first > 0 && row[0] != "" && row[0] != last {
			headings[len(body)], last = row[0], row[0]
		}
		body = append(body, fold(row)...)
	}
	lines, err := draw(terminalStyle(), titles, body, aligns[first:])
	if err != nil {
		return err
	}
	var out strings.Builder
	for i, line := range lines {
		if heading, ok := headings[i-(len(lines)-len(body))]; ok {
			out.WriteString(heading + "\n")
		}
		out.WriteString(line)
	}
	_, err = io.WriteString(s, out.String())
	return err
}
