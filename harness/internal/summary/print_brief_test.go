package summary

import (
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

func TestTheEndOfASummaryIsBrief(t *testing.T) {
	s := &results.Summary{
		Experiments: []results.Experiment{{Name: "real"}, {Name: "made-up", StandsFor: "NY"}},
		Claims: append(slices.Repeat([]results.Judgement{{Verdict: results.Fails}}, shownClaims),
			results.Judgement{Verdict: results.NotMeasured}),
	}
	var out strings.Builder
	if err := Print(&out, s); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"took the place of 1 experiment.", "9 claims are in claims.md (holds: 0, fails: 8, undecided: 0, not measured: 1)"} {
		if !strings.Contains(out.String(), want) || strings.Count(out.String(), "\n") > 6 {
			t.Errorf("want %q in a few lines:\n%s", want, &out)
		}
	}
}
