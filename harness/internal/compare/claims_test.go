package compare

import (
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

func TestVerdictsThatDifferAreUnsettled(t *testing.T) {
	judged := func(text string, most float64, v results.Verdict, value float64) results.Judgement {
		f := results.Finding{Verdict: v, Value: &results.Estimate{Value: value}, Published: new(7.5)}
		return results.Judgement{Claim: results.Claim{Text: text, Over: &results.Term{}, Max: &most}, Verdict: v, Findings: []results.Finding{f}}
	}
	partly := judged("partly", 1, results.Holds, 0.25)
	partly.Verdict, partly.Findings = results.Undecided, append(partly.Findings, results.Finding{Verdict: results.NotMeasured})
	first := &results.Summary{Claims: []results.Judgement{
		judged("same", 1, results.Holds, 0.5), judged("flips", 1, results.Holds, 0.75), judged("wavers", 1, results.Fails, 1.5),
		judged("edited", 1, results.Fails, 1.5), partly,
	}}
	second := &results.Summary{Claims: []results.Judgement{
		judged("edited", 2, results.Holds, 1.5), judged("wavers", 1, results.Undecided, 1.25), judged("flips", 1, results.Fails, 1.25),
		judged("same", 1, results.Holds, 0.625),
	}}
	var out strings.Builder
	if err := PrintVerdicts(&out, first, second, true); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{
		"| same | holds | 0.500, holds | 0.625, holds | 7.50 |",
		"| flips | unsettled | 0.750, holds | 1.25, fails |",
		"| wavers | unsettled | 1.50, fails | 1.25, undecided |",
		"| edited | fails | 1.50, fails | not measured |",
		"| edited | holds | not measured | 1.50, holds | 7.50 |",
		"| partly | undecided | 0.250, undecided (holds on 1, is not measured on 1) | not measured |",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no row %q in\n%s", want, &out)
		}
	}
	if err := PrintVerdicts(&out, &results.Summary{}, &results.Summary{}, false); err == nil {
		t.Error("folders without claims gave no error")
	}
}
