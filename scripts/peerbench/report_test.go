package main

import (
	"strings"
	"testing"
)

func TestOnlyTheBlindPeerCanProveUsWrong(t *testing.T) {
	run := func(algorithm string, peer, ours int64) row {
		return row{cell{algorithm: algorithm, k: 2, n: 1}, []pair{{measure{costs: []int64{1, peer}}, measure{costs: []int64{1, ours}}}}}
	}
	var out strings.Builder
	if err := printCosts(&out, []row{run("BELA0", 2, 2), run("K*", 3, 2)}); err != nil || !strings.Contains(out.String(), "K*: the peer's costs differ on instance 0 (from walk 2)") {
		t.Errorf("%v\n%s", err, &out)
	}
	if err := printCosts(&out, []row{run("BELA0", 2, 2), run("K*", 3, 3)}); err == nil {
		t.Error("an error shared with the informed peer passed")
	}
}

func TestRatios(t *testing.T) {
	run := func(peer float64, peerBytes int64) row {
		return row{pairs: []pair{{measure{seconds: peer, peakBytes: peerBytes}, measure{seconds: 1, peakBytes: 50e6}}}}
	}
	var out strings.Builder
	if err := printRatios(&out, []row{run(4, 100e6), run(100, 600e6)}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"20.0× faster in the geometric mean, and at least 4.0×", "at least 12.0× leaner"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}
