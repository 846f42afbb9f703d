// Package plots calls [WriteClaims] if the summary has claims.
package markdown

import (
	"fmt"
	"io"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// WriteClaims writes what ran, and then each claim of s with its findings.
func WriteClaims(w io.Writer, s *results.Summary, experiments []*view.Experiment) error {
	paragraph := func(text string) { fmt.Fprintf(w, "%s\n\n", termtable.Markdown(text)) }
	fmt.Fprint(w, "# Claims\n\n")
	for _, text := range view.Overview(s, experiments) {
		paragraph(text)
	}
	for i, c := range view.Claims(s) {
		if i > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "## %s\n\n**%s** · ", termtable.Markdown(c.Text), c.Verdict)
		paragraph(strings.TrimSpace(c.Test + " " + c.Note))
		var rows [][]string
		for _, f := range c.Findings {
			rows = append(rows, []string{f.Experiment, f.Instances, f.Value, f.Interval, f.Published, string(f.Verdict), f.Note})
		}
		header := []string{"experiment", "instances", "value", "95% interval", "published", "verdict", "note"}
		if err := termtable.Write(w, header, rows, true); err != nil {
			return err
		}
	}
	return nil
}
