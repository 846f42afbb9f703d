// Package strict lists what a command left unchecked. Under --strict any such
// thing fails it, so that a green run in CI means that everything was measured.
//
// [Planned], [Recorded], [Runs] and [Claims] each list such gaps in words, and
// [Error] makes one error of them.
package strict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

// shown is how many gaps an error names.
const shown = 12

// Error returns nil if there are no gaps, and otherwise an error that names them.
func Error(gaps []string) error {
	if len(gaps) == 0 {
		return nil
	}
	var text strings.Builder
	for _, gap := range gaps[:min(len(gaps), shown)] {
		text.WriteString("\n  " + termtable.Safe(gap))
	}
	if len(gaps) > shown {
		fmt.Fprintf(&text, "\n  and %d more", len(gaps)-shown)
	}
	return fmt.Errorf("--strict fails on what was left unchecked:%s", &text)
}

// Planned lists the experiments that lack their data today.
func Planned(experiments []*plan.Experiment) (gaps []string) {
	for _, e := range experiments {
		gaps = append(gaps, data(e.Name+" "+e.Settings.Variant, e.Missing, e.StandsFor, e.Wants)...)
	}
	return gaps
}

// Recorded lists the experiments of a folder that lacked their data.
func Recorded(s *results.Summary) (gaps []string) {
	for i := range s.Experiments {
		e := &s.Experiments[i]
		gaps = append(gaps, data(e.Label(), e.Missing, e.StandsFor, nil)...)
	}
	return gaps
}

func data(title string, missing []string, standsFor string, wants []string) []string {
	switch {
	case len(missing) > 0:
		return []string{fmt.Sprintf("%s: missing data: %s", title, strings.Join(missing, ", "))}
	case len(wants) > 0:
		return []string{fmt.Sprintf("%s: a stand-in for %s, which lacks %s", title, standsFor, strings.Join(wants, ", "))}
	case standsFor != "":
		return []string{fmt.Sprintf("%s: a stand-in for %s", title, standsFor)}
	}
	return nil
}

// Runs lists, by experiment, the runs that are not ok, of those that count.
func Runs(s *results.Summary, counts func(*results.Run) bool) (gaps []string) {
	for i := range s.Experiments {
		e := &s.Experiments[i]
		var limited, failed int
		for r := range e.Runs {
			switch run := &e.Runs[r]; {
			case run.Status == results.OK || !counts(run):
			case run.Status.AtLimit():
				limited++
			default:
				failed++
			}
		}
		if limited > 0 {
			gaps = append(gaps, fmt.Sprintf("%s: a limit stopped %s", e.Label(), results.Count(limited, "run")))
		}
		if failed > 0 {
			gaps = append(gaps, fmt.Sprintf("%s: %s ended wrong or in an error", e.Label(), results.Count(failed, "run")))
		}
	}
	return gaps
}

// Claims lists those that fail or were not measured. An undecided one passes,
// unless it lacks the measurement of an experiment.
func Claims(judgements []results.Judgement) (gaps []string) {
	for _, j := range judgements {
		i := slices.IndexFunc(j.Findings, func(f results.Finding) bool { return f.Verdict == results.NotMeasured })
		switch {
		case j.Verdict == results.Fails:
			gaps = append(gaps, fmt.Sprintf("the claim %q fails", j.Text))
		case j.Verdict != results.Holds && i >= 0:
			gaps = append(gaps, fmt.Sprintf("the claim %q is not measured on %s: %s", j.Text, j.Findings[i].Experiment, j.Findings[i].Note))
		}
	}
	return gaps
}
