package compare

import (
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

func TestMemoryOfTwoMethodsIsNotCompared(t *testing.T) {
	runs := campaign{10, 1, 0, 0}
	gate, _ := ParseGate("10%")
	for pages, compared := range map[results.Pages]bool{results.ResidentPages: true, results.DataPages: false} {
		c := New(runs.summary(nil), runs.summary(only("", func(r *results.Run) { r.MemoryBytes, r.MemoryPages = 2*r.MemoryBytes, pages })), gate)
		var out strings.Builder
		if err := c.Print(&out, false); err != nil {
			t.Fatal(err)
		}
		const note = "Memory is not compared at 1 point, where it was measured in different ways: resident pages, and pages that hold data."
		if strings.Contains(out.String(), note) == compared || strings.Contains(out.String(), "memory +100.0%") != compared {
			t.Errorf("with %q pages in the second folder:\n%s", pages, &out)
		}
	}
}
