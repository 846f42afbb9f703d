// Package claims judges a manifest's claims against the points of its experiments.
package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/stats"
	"github.com/kspbench/kspbench/internal/results"
)

// Published returns the authors' mean of a metric at a point of the i-th
// experiment, if it is at hand.
type Published func(i int, t results.Term, m results.Metric) (mean float64, ok bool)

// Judge gives the verdict on a claim, given the experiments of its manifest.
func Judge(c results.Claim, experiments []results.Experiment, published Published) results.Judgement {
	j := results.Judgement{Claim: c}
	generated := 0
	for _, name := range c.Experiments {
		before := len(j.Findings)
		for i := range experiments {
			if e := &experiments[i]; e.Name == name && (c.Variant == "" || e.Variant == c.Variant) {
				f := find(c, e)
				f.Published = publishedValue(c, i, published)
				j.Findings = append(j.Findings, f)
				if f.Value != nil && e.Generated != "" {
					generated++
				}
			}
		}
		if len(j.Findings) == before {
			j.Findings = append(j.Findings, results.Finding{
				Experiment: name, Variant: c.Variant, Verdict: results.NotMeasured, Note: "the folder holds no such experiment",
			})
		}
	}
	j.Verdict, j.Note = overall(c, j.Findings, generated)
	return j
}

// find judges a claim in one experiment. The verdict follows the value alone; the
// interval only qualifies it.
func find(c results.Claim, e *results.Experiment) results.Finding {
	f := results.Finding{Experiment: e.Name, Variant: e.Variant, Verdict: results.NotMeasured}
	value, err := measure(c, e)
	if err != nil {
		f.Note = err.Error()
		return f
	}
	f.Value, f.Instances, f.Verdict = &value, len(e.Instances), results.Fails
	if (c.Min == nil || *c.Min <= value.Value) && (c.Max == nil || value.Value <= *c.Max) {
		f.Verdict = results.Holds
	}
	var notes []string
	switch {
	case !value.Bounded:
		notes = append(notes, "one instance gives no interval")
	case straddles(c, value):
		notes = append(notes, "the interval straddles a bound")
	}
	if e.Generated != "" {
		notes = append(notes, "the input is generated")
	}
	f.Note = strings.Join(notes, "; ")
	return f
}

// straddles reports whether a bound has a part of the interval on each side.
func straddles(c results.Claim, v results.Estimate) bool {
	return c.Min != nil && v.Low < *c.Min && *c.Min <= v.High || c.Max != nil && v.Low <= *c.Max && *c.Max < v.High
}

func measure(c results.Claim, e *results.Experiment) (results.Estimate, error) {
	of, err := sample(e, c.Of, c.Metric)
	if err != nil {
		return results.Estimate{}, err
	}
	if c.Over == nil {
		return stats.Mean(of), nil
	}
	over, err := sample(e, *c.Over, c.Metric)
	if err != nil {
		return results.Estimate{}, err
	}
	ratio, ok := stats.Ratio(of, over)
	if !ok {
		return ratio, fmt.Errorf("%s measures zero, so there is no ratio", spell(*c.Over))
	}
	return ratio, nil
}

// sample returns a point's values by instance, or says why there are none.
func sample(e *results.Experiment, t results.Term, m results.Metric) ([]float64, error) {
	switch p := e.Point(t.Algorithm, t.K); {
	case len(e.Missing) > 0:
		return nil, fmt.Errorf("its data is missing: %s", strings.Join(e.Missing, ", "))
	case p == nil:
		return nil, fmt.Errorf("%s is not planned", spell(t))
	case p.Status == "":
		return nil, fmt.Errorf("%s has runs outstanding", spell(t))
	case p.Status != results.OK:
		return nil, fmt.Errorf("%s did not solve every instance (%s)", spell(t), p.Status)
	case p.Samples[m] == nil:
		return nil, fmt.Errorf("%s reports no %s", t.Algorithm, m)
	default:
		return p.Samples[m], nil
	}
}

func spell(t results.Term) string { return fmt.Sprintf("%s at κ=%d", t.Algorithm, t.K) }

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

// overall combines the findings that were measured, of which so many are on
// generated input, and says what qualifies the verdict.
func overall(c results.Claim, findings []results.Finding, generated int) (results.Verdict, string) {
	measured := slices.DeleteFunc(slices.Clone(findings), func(f results.Finding) bool { return f.Value == nil })
	if len(measured) == 0 {
		return results.NotMeasured, ""
	}
	held, unsure := 0, 0
	for _, f := range measured {
		if f.Verdict == results.Holds {
			held++
		}
		if straddles(c, *f.Value) {
			unsure++
		}
	}
	var notes []string
	if len(measured) < len(findings) {
		notes = append(notes, fmt.Sprintf("only %d of its %d experiments could be measured", len(measured), len(findings)))
	}
	if 0 < held && held < len(measured) {
		notes = append(notes, fmt.Sprintf("it holds on %d of %d", held, len(measured)))
	}
	switch {
	case len(measured) == 1 && measured[0].Note != "":
		notes = append(notes, measured[0].Note)
	case unsure > 0:
		notes = append(notes, fmt.Sprintf("the interval straddles a bound on %d of %d", unsure, len(measured)))
	}
	if len(measured) > 1 && generated > 0 {
		notes = append(notes, fmt.Sprintf("the input is generated on %d of %d", generated, len(measured)))
	}
	verdict := results.Fails
	if held == len(measured) || c.Most && 2*held > len(measured) {
		verdict = results.Holds
	}
	return verdict, strings.Join(notes, "; ")
}
