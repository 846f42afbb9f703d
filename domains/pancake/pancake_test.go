package pancake

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

func open(t *testing.T, variant, size string) domains.Space {
	return inputtest.Open(t, Domain, domains.Settings{Variant: variant, Values: map[string]string{"size": size}})
}

// The sizes lie on both sides of each word's end.
func TestContract(t *testing.T) {
	for _, variant := range Domain.Variants {
		for _, size := range []int{2, 3, 7, 8, 9, 10, 16, 17, 40, maxMasked, maxMasked + 1, 64, 255} {
			space := open(t, variant, strconv.Itoa(size))
			instances, err := space.GenerateInstances(1, 1)
			if err != nil {
				t.Fatal(err)
			}
			for _, informed := range []bool{false, true} {
				p := inputtest.Problem(t, space, instances[0].From, "", informed)
				inputtest.Wander(t, p, 1000/size)
				inputtest.CheckAppends(t, p, p.Source())
			}
		}
	}
}

func TestRankedFlips(t *testing.T) {
	for discs := 2; discs <= maxRanked; discs++ {
		p := newProblem([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}[:discs], true, false).(*problem)
		for s := p.table.Len() - 1; s >= 0; s -= 1 + p.table.Len()/5003 {
			arcs := p.Successors(algorithms.State(s), nil)
			if p.load(algorithms.State(s)); p.table.Number(p.key) != algorithms.State(s) || len(arcs) != discs-1 {
				t.Fatalf("%d is %v, with the flips %v", s, p.stack[:discs], arcs)
			}
			for i, a := range arcs {
				if p.flip(i+2, p.keys); p.table.Number(p.keys) != a.To {
					t.Fatalf("a flip of %d discs of %v gives %d, want %d", i+2, p.stack[:discs], a.To, p.table.Number(p.keys))
				}
			}
		}
	}
}

// The reciprocals are rounded up, so the last rank before each multiple is the one at risk.
func TestReciprocalsAreExact(t *testing.T) {
	for i, f := range factorials[:maxRanked] {
		for digit := range uint64(i + 1) {
			if rank := (digit+1)*uint64(f) - 1; rank*reciprocals[i]>>42 != digit {
				t.Errorf("%d / %d! is not %d", rank, i, rank*reciprocals[i]>>42)
			}
		}
	}
}

func TestCostsAndHeuristic(t *testing.T) {
	for _, c := range []struct {
		variant, stack string
		h              int64
		costs          []int64
	}{
		{"unit", "2 0 1 3", 2, []int64{1, 1, 1}},
		{"unit", "3 2 1 0", 1, []int64{1, 1, 1}}, // only the plate's gap
		{"heavy-cost", "2 0 1 3", 1, []int64{0, 1, 3}},
		{"heavy-cost", "3 1 2 4", 3, []int64{1, 2, 4}},
	} {
		p := inputtest.Problem(t, open(t, c.variant, ""), c.stack, "", true)
		var costs []int64
		for _, a := range p.Successors(p.Source(), nil) {
			costs = append(costs, a.Cost)
		}
		if h := p.(algorithms.Informed).Heuristic(p.Source()); h != c.h || !slices.Equal(costs, c.costs) || p.Format(p.Source()) != c.stack {
			t.Errorf("%+v: h=%d, costs %v, spelled %s", c, h, costs, p.Format(p.Source()))
		}
	}
}

func TestGeneratedStacks(t *testing.T) {
	space := open(t, "unit", "12")
	few, _ := space.GenerateInstances(5, 7)
	many, _ := space.GenerateInstances(50, 7)
	if len(many) != 50 || !slices.Equal(few, many[:5]) {
		t.Fatalf("more instances change the first: %v, %v", few, many)
	}
	for _, in := range many {
		p := inputtest.Problem(t, space, in.From, "", true)
		if h := p.(algorithms.Informed).Heuristic(p.Source()); h < 10 {
			t.Errorf("%s has only %d gaps", in.From, h)
		}
	}
	if _, err := open(t, "unit", "3").GenerateInstances(7, 1); err == nil || !strings.Contains(err.Error(), "different") {
		t.Errorf("seven stacks of three discs: %v", err)
	}
}

func TestInstanceFiles(t *testing.T) {
	want := []domains.Instance{{ID: "0", From: "2 0 1", To: "0 1 2"}, {ID: "1", From: "3 1 2", To: "1 2 3"}}
	for name, text := range inputtest.Spellings("00 2 0 1\n1 3 1 2\n") {
		if got, err := open(t, "unit", "").ReadInstances(inputtest.File(t, "p.test", text)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
	for row, cause := range map[string]string{
		"1 0 1 1": "disc 1 appears twice", "1 0 1 3": "disc 3 is not among 0 to 2", "1 0 1.5 2": "not a whole number",
		"1 0": "2 to 255 discs", "1 0 1 2 3": "size is set to 3",
	} {
		path := inputtest.File(t, "p.test", "0 2 0 1\n"+row+"\n")
		_, err := open(t, "unit", "3").ReadInstances(path)
		inputtest.WantError(t, err, path, ":2: ", cause)
	}
}

func FuzzInstance(f *testing.F) {
	f.Add("2 0 1")
	f.Add("1,2 +3")
	f.Fuzz(func(t *testing.T, text string) {
		space := open(t, "heavy-cost", "")
		if in, err := space.Instance(text, ""); err == nil {
			inputtest.Wander(t, inputtest.Problem(t, space, in.From, in.To, true), 1)
		}
	})
}
