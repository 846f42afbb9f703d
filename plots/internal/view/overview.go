package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/kspbench/kspbench/internal/results"
)

// Overview returns the paragraphs that open a document: what ran, where, and
// what did not.
func Overview(s *results.Summary, experiments []*Experiment) []string {
	t := s.Tally
	paragraphs := []string{fmt.Sprintf("Of %s in %s, %s were solved, %s hit a limit or were skipped for one, %s failed, %s gave a wrong answer and %s have not run yet. "+
		"Of those solved, %s agree with another algorithm and %s had none to be compared with.",
		results.Count(t.Planned, "planned run"), results.Count(len(experiments), "experiment"), results.Whole(t.ByStatus[results.OK]),
		results.Whole(t.ByStatus[results.Timeout]+t.ByStatus[results.Memout]+t.ByStatus[results.Skipped]),
		results.Whole(t.ByStatus[results.Error]), results.Whole(t.ByStatus[results.Wrong]), results.Whole(t.Outstanding()),
		results.Whole(t.Compared), results.Whole(t.Uncompared))}
	paragraphs = append(paragraphs, Sweeps(s))
	if s.Published() {
		paragraphs = Provenance(s)
	}
	for _, m := range s.Machines {
		paragraphs = append(paragraphs, Sentence("Machine: "+Machine(m)))
	}
	for _, build := range s.Builds {
		paragraphs = append(paragraphs, Sentence("Build: "+build))
	}
	for _, notice := range s.Notices {
		paragraphs = append(paragraphs, Sentence(notice))
	}
	var missing []string
	for _, e := range experiments {
		if len(e.Missing) > 0 {
			missing = append(missing, fmt.Sprintf("%s (%s)", e.Name, e.Variant))
		}
	}
	if len(missing) > 0 && s.Published() {
		paragraphs = append(paragraphs, "Left out, for want of their results: "+strings.Join(missing, ", ")+".")
	} else if len(missing) > 0 {
		paragraphs = append(paragraphs, "Not run, for want of data: "+strings.Join(missing, ", ")+".")
	}
	return paragraphs
}

// Sweeps says whether the runs had processes of their own.
func Sweeps(s *results.Summary) string {
	var passed []string
	for _, e := range s.Experiments {
		for _, series := range e.Series {
			if series.OnePass && !slices.Contains(passed, series.Algorithm) {
				passed = append(passed, series.Algorithm)
			}
		}
	}
	if passed == nil {
		return "Each run was made in a process of its own."
	}
	return "Where a figure, table or claim says so, " + english.WordSeries(passed, "and") +
		" took all κ of an instance in one pass. Every other run was made in a process of its own."
}

// Machine describes a machine in one line.
func Machine(m results.Machine) string {
	return fmt.Sprintf("%s, %s, %s GiB, %s", m.CPU, results.Count(m.Cores, "core"), results.Number(float64(m.MemoryBytes)/(1<<30)), m.OS)
}
