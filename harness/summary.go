package harness

import (
	"io"

	"github.com/kspbench/kspbench/harness/internal/summary"
	"github.com/kspbench/kspbench/internal/results"
)

// Summarise reads a results folder, compares the algorithms' answers, and returns
// the points and the verdicts on the claims. It needs no manifest and no data,
// and changes nothing in the folder.
func Summarise(dir string) (*results.Summary, error) {
	return summary.Read(dir)
}

// PrintSummary writes a summary's table, tally, verdicts and first failures for
// a terminal.
func PrintSummary(w io.Writer, s *results.Summary) error {
	return summary.Print(w, s)
}
