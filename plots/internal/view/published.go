package view

import (
	"fmt"

	"github.com/kspbench/kspbench/internal/results"
)

// Provenance returns the paragraphs that open a document of the authors' results.
func Provenance(s *results.Summary) []string {
	sets, wrong := 0, 0
	for _, e := range s.Experiments {
		if len(e.Runs) > 0 {
			sets++
		}
		for _, series := range e.Series {
			wrong += series.WrongCosts
		}
	}
	paragraphs := []string{
		fmt.Sprintf("%s They are %s of their own solver on %s, made on their own hardware. kspbench measured nothing here: it worked out the means, intervals and verdicts, and drew them.",
			results.Attribution, results.Count(s.Tally.ByStatus[results.OK], "run"), results.Count(sets, "set")),
		results.PublishedMemory + " They cannot be compared with what kspbench measures.",
	}
	if wrong > 0 {
		paragraphs = append(paragraphs, fmt.Sprintf("In %s, the cost of the last walk is wrong: it differs from that of their BELA0, or of their BELA* where BELA0 was not run. "+
			"On roads their heuristic was inconsistent. These runs are included, and a figure or table that has any says so.", results.Count(wrong, "run")))
	}
	return paragraphs
}
