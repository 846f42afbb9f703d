package results

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"
)

const (
	// Attribution stands with every output that is made from the published results.
	Attribution = "These are the measurements that the paper's authors, Linares López and Herman, published."
	// PublishedMemory is what a reader of their memory column must know.
	PublishedMemory = "Their memory figures (Mbytes, read as MiB) include what earlier instances left in the same process."
)

// Published reports whether the summary is of the authors' runs, and not of ours.
func (s *Summary) Published() bool {
	return slices.ContainsFunc(s.Experiments, func(e Experiment) bool { return e.Published })
}

// publishedCaveats returns what must stand with these series of the authors' runs.
// The wrong costs are counted only for the experiment as a whole, so that sets can
// share the note of a table.
func (e *Experiment) publishedCaveats(series []Series, metric Metric) []string {
	if !e.Published {
		return nil
	}
	caveats := []string{Attribution}
	if metric == Memory || metric == "" {
		caveats = append(caveats, PublishedMemory)
	}
	var wrong []string
	for _, s := range series {
		name := s.Algorithm
		if metric == "" {
			name += fmt.Sprintf(" (%s of %s)", Whole(s.WrongCosts), Whole(len(s.Points)*len(e.Instances)))
		}
		if s.WrongCosts > 0 && !slices.Contains(wrong, name) {
			wrong = append(wrong, name)
		}
	}
	if len(wrong) > 0 {
		caveats = append(caveats, "Some runs of "+english.WordSeries(wrong, "and")+" report a wrong cost; they are included.")
	}
	return caveats
}

// blankForPublished empties, in the authors' runs, the columns that describe our
// processes and identities.
func blankForPublished(columns []Column) []Column {
	for i, c := range columns {
		if slices.Contains([]string{"cpu_seconds", "wall_seconds", "chain", "ended", "sweep"}, c.Name) {
			columns[i].Cell = func(e *Experiment, r *Run) string {
				if e.Published {
					return ""
				}
				return c.Cell(e, r)
			}
		}
	}
	return columns
}
