package gridmap

import (
	"os"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
)

// So many obstacles cut a map into islands, and force detours on the largest.
func TestLandmarks(t *testing.T) {
	const size, states = 30, 30 * 32
	cache := t.TempDir()
	for _, variant := range variants {
		for _, ruleSet := range ruleSets {
			values, err := writeMap(map[string]int64{"size": size, "obstacles": 33}, t.TempDir())
			if err != nil {
				t.Fatal(err)
			}
			values[rulesKey] = ruleSet
			settings := domains.Settings{Variant: variant, Values: values, Cache: cache}
			plain := inputtest.Open(t, Domain, settings)
			values[heuristicKey] = landmarks.Name
			first := inputtest.Open(t, Domain, settings)
			if _, err := first.(domains.Preparer).Prepare(t.Context(), nil); err != nil {
				t.Fatal(err)
			}
			os.Remove(values[mapKey])
			raised := inputtest.Open(t, Domain, first.Settings())
			geometric, _ := plain.Heuristic()
			if heuristic, _ := raised.Heuristic(); heuristic == geometric || raised.Digest() != plain.Digest() {
				t.Errorf("the heuristic is %s, and the digest %s beside %s", heuristic, raised.Digest(), plain.Digest())
			}

			var cells []string
			g := &plain.(*space).grid
			for s, cell := range g.cells {
				if cell != blocked {
					cells = append(cells, g.format(algorithms.State(s)))
				}
			}
			var with, without int64
			for i := 0; i < len(cells)/2; i += 37 {
				from, to := cells[i], cells[len(cells)-1-i]
				p, q := inputtest.Problem(t, raised, from, to, true), inputtest.Problem(t, plain, from, to, true)
				inputtest.CheckProblem(t, p, states)
				inputtest.CheckAppends(t, p, p.Source())
				inputtest.CheckInformedCosts(t, raised, from, to, 20)
				for s := range algorithms.State(states) {
					if p.(algorithms.Informed).Heuristic(s) < q.(algorithms.Informed).Heuristic(s) {
						t.Fatalf("%s, %s: landmarks weaken the heuristic at %s", variant, ruleSet, p.Format(s))
					}
				}
				with, without = with+inputtest.Expansions(t, p), without+inputtest.Expansions(t, q)
			}
			if with >= without {
				t.Errorf("%s, %s: %d expansions with landmarks, and %d without", variant, ruleSet, with, without)
			}
		}
	}
}
