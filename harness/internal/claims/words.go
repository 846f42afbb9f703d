package claims

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
)

// Values spells what was measured for a claim: its one value with the interval, or
// the range over its experiments. It is empty if nothing was.
func Values(j results.Judgement) string {
	measured := measuredOf(j.Findings)
	if len(measured) == 0 {
		return ""
	}
	format := formatOf(j.Claim)
	byValue := func(a, b results.Finding) int { return cmp.Compare(a.Value.Value, b.Value.Value) }
	spell := func(f results.Finding) string { return string(f.Bound) + format(f.Value.Value) }
	text := span(spell(slices.MinFunc(measured, byValue)), spell(slices.MaxFunc(measured, byValue)))
	if v := measured[0].Value; len(measured) == 1 && v.Bounded {
		text += fmt.Sprintf(" (95%%: %s to %s)", format(v.Low), format(v.High))
	}
	return text
}

// PublishedValues spells the authors' values in the experiments that were measured.
// It is empty unless each of those has one.
func PublishedValues(j results.Judgement) string {
	var values []float64
	for _, f := range measuredOf(j.Findings) {
		if f.Published == nil {
			return ""
		}
		values = append(values, *f.Published)
	}
	if len(values) == 0 {
		return ""
	}
	format := formatOf(j.Claim)
	return span(format(slices.Min(values)), format(slices.Max(values)))
}

// Split counts the findings of each verdict, as in "holds on 3, fails on 1".
func Split(findings []results.Finding) string {
	var parts []string
	for _, part := range []struct {
		verdict results.Verdict
		words   string
	}{{results.Holds, "holds"}, {results.Fails, "fails"}, {results.Undecided, "is undecided"}, {results.NotMeasured, "is not measured"}} {
		if n := count(findings, part.verdict); n > 0 {
			parts = append(parts, fmt.Sprintf("%s on %d", part.words, n))
		}
	}
	return strings.Join(parts, ", ")
}

func measuredOf(findings []results.Finding) []results.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f results.Finding) bool { return f.Value == nil })
}

func formatOf(c results.Claim) func(float64) string {
	if c.Over != nil {
		return results.Number
	}
	return c.Metric.Format
}

func span(least, most string) string {
	if least == most {
		return least
	}
	return least + " to " + most
}
