// Package runscsv writes runs.csv, which has one line for each recorded run. [Write]
// takes its columns from [results.Columns].
package runscsv

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// Write writes the runs of s, under a header.
func Write(w io.Writer, s *results.Summary) error {
	out := csv.NewWriter(w)
	columns := results.Columns(slices.DeleteFunc(s.Metrics(), func(m results.Metric) bool { return !m.IsCounter() }))
	row := make([]string, len(columns))
	for i, c := range columns {
		row[i] = text(c.Name)
	}
	if err := out.Write(row); err != nil {
		return err
	}
	for i := range s.Experiments {
		e := &s.Experiments[i]
		for j := range e.Runs {
			for k, c := range columns {
				if row[k] = c.Cell(e, &e.Runs[j]); c.Text {
					row[k] = text(row[k])
				}
			}
			if err := out.Write(row); err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}

// text keeps a cell on one line, and keeps a spreadsheet from taking it for a formula.
func text(s string) string {
	s = view.Printable(s)
	if first, _ := utf8.DecodeRuneInString(strings.TrimSpace(s)); strings.ContainsRune("=+-@＝＋－＠", first) {
		return "'" + s
	}
	return s
}
