package view

import (
	"fmt"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
)

// Claim is a judged claim in words.
type Claim struct {
	Text string
	// Test says what is measured and what bounds it must keep.
	Test    string
	Verdict results.Verdict
	// Note qualifies the verdict. It is empty where a lone finding says it all.
	Note     string
	Findings []Finding
}

// Finding is a row under a claim. A cell is empty where there is nothing to show.
type Finding struct {
	Experiment, Instances, Value, Interval, Published, Note string
	Verdict                                                 results.Verdict
}

// Claims words the claims of s.
func Claims(s *results.Summary) []Claim {
	var claims []Claim
	for _, j := range s.Claims {
		spell := results.Number
		if j.Over == nil {
			spell = func(v float64) string { return Value(j.Metric, v) }
		}
		claim := Claim{Text: j.Text, Test: test(j.Claim), Verdict: j.Verdict}
		if j.Note != "" && len(j.Findings) > 1 {
			claim.Note = Sentence("Note: " + j.Note)
		}
		for _, f := range j.Findings {
			row := Finding{Experiment: strings.TrimSpace(f.Experiment + " " + f.Variant), Note: f.Note, Verdict: f.Verdict}
			if f.Value != nil {
				row.Instances, row.Value, row.Interval = results.Whole(f.Instances), string(f.Bound)+spell(f.Value.Value), Interval(*f.Value, spell)
			}
			if f.Published != nil {
				row.Published = spell(*f.Published)
			}
			claim.Findings = append(claim.Findings, row)
		}
		claims = append(claims, claim)
	}
	return claims
}

func test(c results.Claim) string {
	term := func(t results.Term) string { return fmt.Sprintf("%s at κ = %s", t.Algorithm, results.Whole(t.K)) }
	subject := Heading(c.Metric) + " of " + term(c.Of)
	bound := func(v *float64) string { return results.Exact(Scale(c.Metric, *v)) }
	if c.Over != nil {
		subject = fmt.Sprintf("Ratio in %s of %s to %s", Noun(c.Metric), term(c.Of), term(*c.Over))
		bound = func(v *float64) string { return results.Exact(*v) }
	}
	var bounds []string
	if c.Min != nil {
		bounds = append(bounds, "at least "+bound(c.Min))
	}
	if c.Max != nil {
		bounds = append(bounds, "at most "+bound(c.Max))
	}
	text := subject + ": " + strings.Join(bounds, " and ")
	if c.Most {
		text += ", in most of the experiments"
	}
	return text + "."
}
