package forecast

import (
	"slices"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

func TestForecast(t *testing.T) {
	limits := results.Limits{Seconds: 60}
	experiment := func(input string) *plan.Experiment {
		return &plan.Experiment{
			Input: input, Repetitions: 1, Limits: limits,
			Instances:  []domains.Instance{{From: "a"}, {From: "b"}},
			Algorithms: []plan.Algorithm{{Builtin: "BELA0", Ks: []int{1, 50, 100}}, {Builtin: "K0", Ks: []int{1}}},
		}
	}
	begun, twin, fresh, stuck := experiment("x"), experiment("x"), experiment("y"), experiment("z")
	var chains []plan.Chain
	for _, e := range []*plan.Experiment{begun, twin, fresh, stuck} {
		chains = slices.AppendSeq(chains, e.Chains())
	}
	records := map[results.RunID]results.Record{}
	record := func(c plan.Chain, k int, status results.Status, seconds float64) {
		id := results.RunID{Chain: c.ID, K: k}
		records[id] = results.Record{RunID: id, Outcome: results.Outcome{Status: status}, WallSeconds: seconds, Limits: limits}
	}
	record(chains[0], 1, results.OK, 2)
	record(chains[0], 100, results.OK, 10)
	record(chains[12], 1, results.Timeout, 60)

	f := New(chains, records)
	// In begun, κ=50 goes by κ=100 twice, the second instance by the first, and
	// both runs of K0 by the experiment's mean: 2·10 + 2 + 10 + 2·6.
	// In stuck, the two runs beyond the time-out cost nothing, and five cost 60.
	for name, c := range map[string]struct{ got, want Work }{
		"begun": {f.Experiments[begun], Work{Runs: 8, Outstanding: 6, Seconds: 44}},
		"twin":  {f.Experiments[twin], Work{Runs: 8, Outstanding: 6, Seconds: 44}},
		"fresh": {f.Experiments[fresh], Work{Runs: 8, Outstanding: 8, Unknown: 8}},
		"stuck": {f.Experiments[stuck], Work{Runs: 8, Outstanding: 7, Seconds: 300}},
		"total": {f.Total, Work{Runs: 24, Outstanding: 21, Seconds: 344, Unknown: 8}},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, c.got, c.want)
		}
	}
}
