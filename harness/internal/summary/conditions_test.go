package summary

import (
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

func TestMixedMethodsAndCoresAreNamed(t *testing.T) {
	s := summariseRuns(func(r *results.Record, row int) {
		r.Core = results.PerformanceCore
		if r.Algorithm == "K0" && row == 1 {
			r.MemoryPages, r.Core = results.DataPages, results.EfficiencyCore
		}
	}, roads("mixed", 2, []int{1}, "BELA0", "K0"))
	e := &s.Experiments[0]
	const cores = "Mixes runs of 2 core types (efficiency, performance)"
	for metric, want := range map[results.Metric]string{
		results.Runtime: cores + ".",
		results.Memory:  cores + " and 2 memory methods (pages that hold data, resident pages).",
	} {
		if got := e.CaveatsOn(e.Series, metric); !slices.Equal(got, []string{want}) {
			t.Errorf("%s has the caveats %q", metric, got)
		}
	}
	if got := e.CaveatsOn(e.Series[:1], results.Memory); len(got) > 0 {
		t.Errorf("BELA0 alone has the caveats %q", got)
	}
	if len(s.Notices) != 1 || !strings.Contains(s.Notices[0], "--retry stale") {
		t.Errorf("the notices are %q", s.Notices)
	}
}
