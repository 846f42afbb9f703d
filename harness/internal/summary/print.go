package summary

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/claims"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

const (
	// shownFailures is how many failed runs are listed; the report has them all.
	shownFailures = 5
	// shownLines is how much of a failure's detail is printed.
	shownLines = 4
	// shownClaims is how many claims are listed. More are only counted.
	shownClaims = 8
)

// Print writes a summary for the terminal: a row for each experiment and
// algorithm, then the tally, the claims and the first failures.
func Print(w io.Writer, s *results.Summary) error {
	var rows [][]string
	for _, e := range s.Experiments {
		rows = append(rows, experimentRows(&e)...)
	}
	if len(rows) > 0 {
		header := []string{"experiment", "algorithm", "runs", "largest κ", "time", "expansions", "memory"}
		if err := termtable.Write(w, header, rows, false); err != nil {
			return err
		}
	}
	var notes []string
	for _, text := range slices.Concat(caveatLines(s), s.Notices, standInLines(s)) {
		notes = append(notes, "Note: "+text)
	}
	var out strings.Builder
	for _, section := range [][]string{slices.Concat(tallyLines(s.Tally), notes), claimLines(s.Claims), failureLines(s)} {
		if len(section) > 0 {
			out.WriteString("\n")
		}
		for _, line := range section {
			out.WriteString(termtable.Safe(line) + "\n")
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// experimentRows shows each begun series at the largest κ that it solved.
func experimentRows(e *results.Experiment) [][]string {
	counts := map[string]map[results.Status]int{}
	for i := range e.Runs {
		r := &e.Runs[i]
		if counts[r.Algorithm] == nil {
			counts[r.Algorithm] = map[results.Status]int{}
		}
		counts[r.Algorithm][r.Status]++
	}
	var rows [][]string
	for _, s := range e.Series {
		if counts[s.Algorithm] == nil {
			continue
		}
		row := []string{"", s.Algorithm, byStatus(counts[s.Algorithm]), "-", "-", "-", "-"}
		if rows == nil {
			row[0] = e.Label()
		}
		for _, p := range slices.Backward(s.Points) {
			if p.Status != results.OK {
				continue
			}
			row[3] = results.Whole(p.K)
			for i, m := range []results.Metric{results.Runtime, results.Expansions, results.Memory} {
				if mean, ok := p.Means[m]; ok {
					row[4+i] = m.Format(mean.Value)
				}
			}
			break
		}
		rows = append(rows, row)
	}
	return rows
}

func byStatus(counts map[results.Status]int) string {
	var parts []string
	for _, status := range results.Statuses() {
		if n := counts[status]; n > 0 {
			parts = append(parts, results.Whole(n)+" "+string(status))
		}
	}
	return strings.Join(parts, ", ")
}

func tallyLines(t results.Tally) []string {
	recorded := t.Planned - t.Outstanding()
	if recorded == 0 {
		return []string{"Nothing is recorded yet, of " + results.Count(t.Planned, "planned run") + "."}
	}
	return []string{
		fmt.Sprintf("Recorded %s of %s: %s.", results.Whole(recorded), results.Count(t.Planned, "planned run"), byStatus(t.ByStatus)),
		fmt.Sprintf("Of the ok runs, %s agree with another algorithm and %s had none to be compared with.",
			results.Whole(t.Compared), results.Whole(t.Uncompared)),
	}
}

// caveatLines gives each caveat once, with the experiments that it is about.
func caveatLines(s *results.Summary) []string {
	var caveats []string
	about := map[string][]string{}
	for _, e := range s.Experiments {
		for _, c := range e.CaveatsOn(e.Series, "") {
			caveats, about[c] = appendNew(caveats, c), append(about[c], e.Label())
		}
	}
	for i, c := range caveats {
		subject := strings.Join(about[c], ", ")
		if len(about[c]) > 3 {
			subject = about[c][0] + " and " + results.Count(len(about[c])-1, "other experiment")
		}
		caveats[i] = subject + ": " + c
	}
	return caveats
}

// standInLines recalls, below the long table, that it is not of the data that was asked for.
func standInLines(s *results.Summary) []string {
	n := 0
	for i := range s.Experiments {
		if s.Experiments[i].StandsFor != "" {
			n++
		}
	}
	if n == 0 {
		return nil
	}
	return []string{"For want of data, generated stand-ins took the place of " + results.Count(n, "experiment") + "."}
}

func claimLines(judgements []results.Judgement) []string {
	if len(judgements) == 0 {
		return nil
	}
	if len(judgements) > shownClaims {
		given := map[results.Verdict]int{}
		for _, j := range judgements {
			given[j.Verdict]++
		}
		var counts []string
		for _, v := range []results.Verdict{results.Holds, results.Fails, results.Undecided, results.NotMeasured} {
			counts = append(counts, fmt.Sprintf("%s: %d", v, given[v]))
		}
		return []string{fmt.Sprintf("The verdicts on %d claims are in claims.md (%s).", len(judgements), strings.Join(counts, ", "))}
	}
	lines := []string{"Claims:"}
	for _, j := range judgements {
		lines = append(lines, fmt.Sprintf("  %-12s  %s", j.Verdict, j.Text))
		if j.Verdict != results.NotMeasured {
			lines = append(lines, fmt.Sprintf("  %-12s  %s", "", evidence(j)))
		}
	}
	return lines
}

// evidence is what was measured for a claim, beside what was published.
func evidence(j results.Judgement) string {
	text := "measured " + claims.Values(j)
	if published := claims.PublishedValues(j); published != "" {
		text += ", published " + published
	}
	return strings.TrimSuffix(text+"; "+j.Note, "; ")
}

func failureLines(s *results.Summary) []string {
	failed := s.Tally.ByStatus[results.Wrong] + s.Tally.ByStatus[results.Error]
	if failed == 0 {
		return nil
	}
	lines := []string{results.Count(failed, "failed run") + ":"}
	shown := map[results.RunID]bool{}
	for _, e := range s.Experiments {
		for i := range e.Runs {
			r := &e.Runs[i]
			if r.Status != results.Wrong && r.Status != results.Error || shown[r.RunID] {
				continue
			}
			if len(shown) == shownFailures {
				return append(lines, fmt.Sprintf("  and %d more, which the report lists.", failed-shownFailures))
			}
			shown[r.RunID] = true
			lines = append(lines, fmt.Sprintf("  %s: %s", r.Label(e.Label()), r.Status))
			detail := strings.Split(strings.TrimSpace(r.Detail), "\n")
			if len(detail) > shownLines {
				detail = append(detail[:shownLines], "…")
			}
			for _, line := range append(detail, "repeat: "+r.Repeat) {
				lines = append(lines, "    "+strings.TrimSpace(line))
			}
		}
	}
	return lines
}
