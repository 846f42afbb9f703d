package gridmap

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

func TestRules(t *testing.T) {
	for _, c := range []struct {
		variant, ruleSet, moves string
		h                       int64
	}{
		{"unit", "paper", "0,1:1 2,1:1", 4},
		{"unit", "movingai", "0,1:1", 4},
		{"octile", "paper", "0,0:14 0,1:10 2,0:14 2,1:10 2,2:14", 34},
		{"octile", "movingai", "0,1:10", 34},
	} {
		p := inputtest.Problem(t, inputtest.Open(t, Domain, file(t, sample, c.variant, c.ruleSet)), "1,1", "4,0", true)
		var moves []string
		for _, a := range p.Successors(p.Source(), nil) {
			moves = append(moves, fmt.Sprint(p.Format(a.To), ":", a.Cost))
		}
		slices.Sort(moves)
		if h := p.(algorithms.Informed).Heuristic(p.Source()); strings.Join(moves, " ") != c.moves || h != c.h {
			t.Errorf("%v: got %v, h = %d", c, moves, h)
		}
		inputtest.CheckAppends(t, p, p.Source())
	}
}

// TestRandomMaps also has widths that fill their stride, where a move off the
// edge would land on the next row.
func TestRandomMaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 120 {
		width, height := 1+random.IntN(9), 1+random.IntN(6)
		text := fmt.Sprintf("width %d\nheight %d\nmap\n.", width, height)
		for i := 1; i < width*height; i++ {
			if i%width == 0 {
				text += "\n"
			}
			text += string("....@T"[random.IntN(6)])
		}
		opened := inputtest.Open(t, Domain, file(t, text, variants[round%2], ruleSets[round/2%2]))
		p, states := inputtest.Problem(t, opened, "0,0", "0,0", true), algorithms.State(len(opened.(*space).grid.moves))
		inputtest.CheckProblem(t, p, int(states))
		for from := range states {
			counted := p.CountArcs(from, math.MaxUint32, 1) + p.CountArcs(math.MaxUint32, from, 1)
			for to := range states + 20 {
				for _, cost := range []int64{0, 1, 2, 10, 14} {
					counted += p.CountArcs(from, to, cost)
				}
			}
			if listed := len(p.Successors(from, nil)); counted != listed {
				t.Fatalf("%s has %d successors, but %d arcs are counted, in\n%s", p.Format(from), listed, counted, text)
			} else if back, err := p.Parse(p.Format(from)); listed > 0 && (err != nil || back != from) {
				t.Fatalf("%s reads back as %d, %v", p.Format(from), back, err)
			}
		}
	}
}

func TestPicture(t *testing.T) {
	p := inputtest.Problem(t, inputtest.Open(t, Domain, file(t, sample, "", "")), "0,0", "4,2", false)
	scenery, err := p.(domains.Planar).Scenery()
	want := []domains.Point{{X: 1.5, Y: 2.5}, {X: 0.5, Y: 0.5}, {X: 1.5, Y: 0.5}}
	if got := slices.Collect(scenery.Obstacles); err != nil || !slices.Equal(got, want) || scenery.Max != (domains.Point{X: 5, Y: 3}) {
		t.Errorf("got obstacles %v up to %v, %v", got, scenery.Max, err)
	}
}
