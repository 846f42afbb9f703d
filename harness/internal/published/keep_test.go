package published

import (
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/plan"
)

func TestLandmarksAreNotThePublishedSearch(t *testing.T) {
	for heuristic, want := range map[string]bool{"": true, "geometric": true, "landmarks": false} {
		e := &plan.Experiment{Domain: "map", Settings: domains.Settings{Values: map[string]string{"heuristic": heuristic}}}
		informed, blind := sameSearch(plan.Chain{Experiment: e, Algorithm: &plan.Algorithm{Informed: true}}), sameSearch(plan.Chain{Experiment: e, Algorithm: &plan.Algorithm{}})
		if informed != want || !blind {
			t.Errorf("under %q an informed search is the authors': %t, and a blind one: %t", heuristic, informed, blind)
		}
	}
}
