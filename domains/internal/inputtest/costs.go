package inputtest

import (
	"slices"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/algorithms/eppstein"
	"github.com/kspbench/kspbench/domains"
)

// CheckInformedCosts fails the test unless every informed search gives a query the
// k costs that Eppstein's algorithm does without a heuristic.
func CheckInformedCosts(t testing.TB, space domains.Space, from, to string, k int) {
	t.Helper()
	costs := func(search algorithms.Algorithm, informed bool) (all []int64) {
		for w, err := range search(t.Context(), Problem(t, space, from, to, informed), algorithms.Options{K: k}) {
			if err != nil {
				t.Fatalf("from %s to %s: %v", from, to, err)
			}
			all = append(all, w.Cost)
		}
		return all
	}
	want := costs(eppstein.Search, false)
	for name, search := range map[string]algorithms.Algorithm{"BELA*": algorithms.BELAStar, "K*": algorithms.KStar, "mA*": algorithms.MAStar} {
		if got := costs(search, true); !slices.Equal(got, want) {
			t.Fatalf("from %s to %s, %s gives %v; want %v", from, to, name, got, want)
		}
	}
}

// Expansions returns how many states BELA* expands for the first walk of a query.
func Expansions(t testing.TB, p domains.Problem) (n int64) {
	t.Helper()
	for _, err := range algorithms.BELAStar(t.Context(), p, algorithms.Options{K: 1, Done: func(s algorithms.Stats) { n = s.Expansions }}) {
		if err != nil {
			t.Fatal(err)
		}
	}
	return n
}
