package algorithms_test

import (
	"math/rand/v2"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
)

func TestTableAgainstMap(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	table, model := algorithms.NewTable(2), map[[2]uint64]State{}
	defer table.Close()
	for range 200_000 {
		a, b := [2]uint64{r.Uint64N(600), r.Uint64N(600) << 50}, [2]uint64{r.Uint64N(600), 0}
		want, known := model[a]
		if got, found := table.Find(a[:]); found != known || found && got != want {
			t.Fatalf("Find(%v) = %d, %t; want %d, %t", a, got, found, want, known)
		}
		arcs := make([]Arc, 3)
		table.NumberAll([]uint64{a[0], a[1], b[0], b[1], a[0], a[1]}, arcs)
		for i, key := range [][2]uint64{a, b, a} {
			if _, known := model[key]; !known {
				model[key] = State(len(model))
			}
			var stored [2]uint64
			if table.Key(arcs[i].To, stored[:]); arcs[i].To != model[key] || stored != key {
				t.Fatalf("%v is state %d with key %v; want state %d", key, arcs[i].To, stored, model[key])
			}
		}
	}
	if table.Len() != len(model) {
		t.Errorf("%d states, want %d", table.Len(), len(model))
	}
}
