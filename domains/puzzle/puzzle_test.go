package puzzle

import (
	"slices"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/domains/internal/permutation"
)

func open(t *testing.T, variant, size string) domains.Space {
	return inputtest.Open(t, Domain, domains.Settings{Variant: variant, Values: map[string]string{"size": size}})
}

func TestContract(t *testing.T) {
	for _, variant := range Domain.Variants {
		for _, size := range []string{"8", "15", "24"} {
			space := open(t, variant, size)
			instances, err := space.GenerateInstances(3, 1)
			if err != nil {
				t.Fatal(err)
			}
			for _, in := range instances {
				for _, informed := range []bool{false, true} {
					p := inputtest.Problem(t, space, in.From, "", informed)
					inputtest.Wander(t, p, 500)
					inputtest.CheckAppends(t, p, p.Source())
				}
			}
		}
	}
}

// Every number is one board, of either parity, and its moves are those of the plain rules.
func TestRanks(t *testing.T) {
	p := inputtest.Problem(t, open(t, "heavy-cost", ""), "1 0 2 3 4 5 6 7 8", "", false).(rankedProblem)
	var key [1]uint64
	var got, want []algorithms.Arc
	for s := range algorithms.State(p.ranks.Len()) {
		p.ranks.Key(s, key[:])
		got, want = p.Successors(s, got[:0]), p.problem.Successors(s, want[:0])
		if back := p.ranks.Number(key[:]); back != s || !slices.Equal(got, want) {
			t.Fatalf("%d is %s, which is %d; its moves are %v, want %v", s, p.Format(s), back, got, want)
		}
	}
}

func TestHeuristic(t *testing.T) {
	// Tile 8 is four steps from home and tile 5 one; the blank does not count.
	for variant, want := range map[string]int64{"unit": 4 + 1 + 1, "heavy-cost": 8*4 + 5 + 4} {
		p := inputtest.Problem(t, open(t, variant, ""), "8 1 2 3 5 4 6 7 0", "", true)
		if h := p.(algorithms.Informed).Heuristic(p.Source()); h != want {
			t.Errorf("%s: h=%d, want %d", variant, h, want)
		}
	}
}

// Moves keep a board solvable and a swap of two tiles does not, at every width.
func TestParity(t *testing.T) {
	space := open(t, "unit", "")
	for _, cells := range []int{9, 16, 25} {
		goal := make([]int, cells)
		for i := range goal {
			goal[i] = i
		}
		p := inputtest.Problem(t, space, permutation.Format(goal), "", false)
		s := p.Source()
		for i := range 200 {
			arcs := p.Successors(s, nil)
			s = arcs[i*i/3%len(arcs)].To
			tiles, _ := parse(permutation.Fields(p.Format(s)))
			if !solvable(tiles) {
				t.Fatalf("%v is called unsolvable", tiles)
			}
			a, b := slices.Index(tiles, 1), slices.Index(tiles, 2)
			tiles[a], tiles[b] = 2, 1
			in, err := space.Instance(permutation.Format(tiles), "")
			if err != nil || in.Notice == "" {
				t.Fatalf("%v is called solvable: %v", tiles, err)
			}
			for walk, err := range algorithms.BELA0(t.Context(), inputtest.Problem(t, space, in.From, "", false), algorithms.Options{K: 1}) {
				t.Fatalf("%v has the walk %v, %v", tiles, walk, err)
			}
		}
	}
}

func TestInstanceFiles(t *testing.T) {
	path := inputtest.File(t, "p.test", "1 1 0 2 3 4 5 6 7 8 1\n")
	if got, err := open(t, "unit", "8").ReadInstances(path); err != nil || got[0].From != "1 0 2 3 4 5 6 7 8" {
		t.Errorf("a row with its length: %v, %v", got, err)
	}
	for row, cause := range map[string]string{"1 1 0 2 3": "9, 16 or 25", "1 1 2 3 4 5 6 7 8 9": "tile 9 is not among 0 to 8"} {
		path := inputtest.File(t, "p.test", row+"\n")
		_, err := open(t, "unit", "").ReadInstances(path)
		inputtest.WantError(t, err, path, ":1: ", cause)
	}
}
