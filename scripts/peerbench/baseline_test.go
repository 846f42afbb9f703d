package main

import (
	"strings"
	"testing"
)

func TestDuels(t *testing.T) {
	var duels []duel
	for i, seconds := range []float64{0.25, 1} {
		d := duel{cell: cell{road("NY", "unit"), "K0", 1 + i, 0, 1}}
		if err := d.add([2]stats{{1, 7, 10, 1, 100}, {1, 7, 10, seconds, 200}}); err != nil {
			t.Fatal(err)
		}
		duels = append(duels, d)
	}
	var out strings.Builder
	const want = "all, 2 cells: 0.50 of the time and 2.00 of the memory in the geometric mean; at most 1.00 of the time, on NY unit K0 at κ=2."
	if err := printDuels(&out, duels); err != nil || !strings.Contains(out.String(), want) {
		t.Errorf("%v; no %q in\n%s", err, want, &out)
	}
	if err := duels[0].add([2]stats{{Paths: 1, Cost: 7}, {Paths: 1, Cost: 8}}); err == nil {
		t.Error("different costs passed")
	}
}
