// Package claims judges a manifest's claims against the points of its experiments. A
// claim bounds a measure, or the ratio of two: "K0 takes at least twice as long as
// BELA0 at κ = 100".
//
// Package summary calls [Judge] for each claim. In one experiment a claim holds if
// the whole confidence interval lies within its bounds, fails if it lies wholly
// outside them, and is otherwise undecided.
package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
)

// Published returns the authors' mean of a metric at a point of the i-th
// experiment, if it is at hand.
type Published func(i int, t results.Term, m results.Metric) (mean float64, ok bool)

// Judge gives the verdict on a claim, given the experiments of its manifest.
func Judge(c results.Claim, experiments []results.Experiment, published Published) results.Judgement {
	j := results.Judgement{Claim: c}
	for _, name := range c.Experiments {
		before := len(j.Findings)
		for i := range experiments {
			if e := &experiments[i]; e.Name == name && c.Names(e.Name, e.Variant) {
				f := find(c, e)
				f.Published = publishedValue(c, i, published)
				j.Findings = append(j.Findings, f)
			}
		}
		if len(j.Findings) == before {
			j.Findings = append(j.Findings, results.Finding{
				Experiment: name, Variant: c.Variant, Verdict: results.NotMeasured, Note: "the folder holds no such experiment",
			})
		}
	}
	j.Verdict, j.Note = overall(c, j.Findings), qualify(j.Findings)
	return j
}

func publishedValue(c results.Claim, i int, published Published) *float64 {
	value, ok := published(i, c.Of, c.Metric)
	if !ok {
		return nil
	}
	if c.Over != nil {
		over, ok := published(i, *c.Over, c.Metric)
		if !ok || over == 0 {
			return nil
		}
		value /= over
	}
	return &value
}

// These begin the notes of a finding that the note of its claim sums up.
const (
	straddleNote  = "the interval straddles a bound"
	singleNote    = "one instance gives no interval"
	limitNote     = "a run hit its limit"
	generatedNote = "the input is generated"
	apartNote     = "the two sides come from different commands"
	passNote      = "it was measured in one pass"
	methodsNote   = "it mixes methods of measuring memory"
)

// overall combines the findings. A claim holds if enough of them hold, and fails
// if too many fail for that, whatever the others would say.
func overall(c results.Claim, findings []results.Finding) results.Verdict {
	needed := len(findings)
	if c.Most {
		needed = len(findings)/2 + 1
	}
	switch {
	case count(findings, results.NotMeasured) == len(findings):
		return results.NotMeasured
	case count(findings, results.Holds) >= needed:
		return results.Holds
	case len(findings)-count(findings, results.Fails) < needed:
		return results.Fails
	}
	return results.Undecided
}

func count(findings []results.Finding, v results.Verdict) int {
	n := 0
	for _, f := range findings {
		if f.Verdict == v {
			n++
		}
	}
	return n
}

// qualify says what a reader of the overall verdict must know of the findings.
func qualify(findings []results.Finding) string {
	measured := measuredOf(findings)
	if len(measured) == 0 {
		return ""
	}
	var notes []string
	if len(measured) < len(findings) {
		notes = append(notes, fmt.Sprintf("only %d of its %d experiments could be measured", len(measured), len(findings)))
	}
	if len(measured) == 1 {
		return strings.TrimSuffix(strings.Join(append(notes, measured[0].Note), "; "), "; ")
	}
	if count(measured, measured[0].Verdict) < len(measured) {
		notes = append(notes, fmt.Sprintf("it %s of %d", Split(measured), len(measured)))
	}
	for _, note := range []string{straddleNote, singleNote, limitNote, apartNote, passNote, methodsNote, generatedNote} {
		with := slices.DeleteFunc(slices.Clone(measured), func(f results.Finding) bool { return !strings.Contains(f.Note, note) })
		if len(with) > 0 {
			notes = append(notes, fmt.Sprintf("%s on %d of %d", note, len(with), len(measured)))
		}
	}
	return strings.Join(notes, "; ")
}
