package roadmap

import (
	"slices"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

func TestPreviewNamesTheSuccessors(t *testing.T) {
	const vertices = 500 // of which none has more than four arcs
	space := inputtest.Open(t, Domain, generated(t, vertices, 1))
	for _, informed := range []bool{false, true} {
		p := inputtest.Problem(t, space, "1", "2", informed).(algorithms.Previewer)
		for s := range algorithms.State(vertices) {
			heads := p.Preview([]algorithms.State{s}, []algorithms.State{vertices})
			for _, a := range p.Successors(s, nil) {
				if heads[0] != vertices || !slices.Contains(heads, a.To) {
					t.Fatalf("the preview of %d is %v, without its successor %d or what came before", s, heads, a.To)
				}
			}
		}
	}
}
