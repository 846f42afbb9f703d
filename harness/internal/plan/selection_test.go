package plan

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

func TestSelect(t *testing.T) {
	experiment := func(variant, name string) Experiment {
		return Experiment{
			Name: name, Domain: "map", Settings: domains.Settings{Variant: variant},
			Instances: []domains.Instance{{ID: "0"}, {ID: "1"}},
			Algorithms: []Algorithm{
				{Name: "BELA*", Builtin: "BELA*", Ks: []int{1, 10, 100}},
				{Name: "tuned", Builtin: "K*", Ks: []int{1}},
			},
		}
	}
	plans := []*Plan{{Experiments: []Experiment{experiment("unit", "a[1"), experiment("octile", "b")}}}
	plans[0].Claims = []results.Claim{
		{Experiments: []string{"b"}, Of: results.Term{Algorithm: "BELA*", K: 100}, Over: &results.Term{Algorithm: "tuned", K: 1}},
		{Experiments: []string{"a[1", "b"}, Variant: "octile", Of: results.Term{Algorithm: "BELA*", K: 10}},
	}
	b := []string{"B"}
	for _, c := range []struct {
		selection Selection
		want      string
	}{
		{Selection{Experiments: b}, "b/0/BELA*[1 10 100] b/0/tuned[1] b/1/BELA*[1 10 100] b/1/tuned[1]"},
		{Selection{Experiments: []string{"a[1"}, Instances: 1}, "a[1/0/BELA*[1 10 100] a[1/0/tuned[1]"},
		{Selection{Experiments: []string{"map/oct*"}, Ks: []string{"5-100"}}, "b/0/BELA*[10 100] b/1/BELA*[10 100]"},
		{Selection{Algorithms: []string{"kstar"}, Instances: 1}, "a[1/0/tuned[1] b/0/tuned[1]"},
		{Selection{Experiments: b, Algorithms: []string{"bela*"}, Ks: []string{"100", "1"}, Instances: 1}, "b/0/BELA*[1 100]"},
		{Selection{Experiments: []string{"b", "c"}}, `error: --experiment: unknown experiment "c"`},
		{Selection{Algorithms: []string{"K0"}}, "error: --algorithm"},
		{Selection{Algorithms: []string{"tuned"}, Ks: []string{"10"}}, "error: --k 10: no selected"},
		{Selection{Ks: []string{"10", "000"}}, `error: --k "000"`},
		{Selection{Ks: []string{"10-1"}}, `error: --k "10-1"`},
		{Selection{Claimed: true, Instances: 1}, "b/0/BELA*[10 100] b/0/tuned[1]"},
		{Selection{Claimed: true, Ks: []string{"10"}}, "b/0/BELA*[10] b/1/BELA*[10]"},
		{Selection{Claimed: true, Experiments: []string{"map/unit"}}, "error: --claimed"},
		{Selection{Instances: -1}, "error: --instances"},
	} {
		chains, err := Select(plans, c.selection)
		if want, fails := strings.CutPrefix(c.want, "error: "); fails {
			if !usage.Is(err) || !strings.HasPrefix(err.Error(), want) {
				t.Errorf("%+v: got %v, want a usage error %q", c.selection, err, want)
			}
			continue
		}
		var got []string
		for _, chain := range chains {
			got = append(got, fmt.Sprintf("%s/%s/%s%v", chain.Experiment.Name, chain.Instance.ID, chain.Algorithm.Name, chain.Ks))
		}
		if strings.Join(got, " ") != c.want || err != nil {
			t.Errorf("%+v: got %v, %v, want %s", c.selection, got, err, c.want)
		}
	}
}
