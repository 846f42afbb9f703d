package roadmap

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

// TestArcsAreTheFiles compares random graphs, with repeats, loops, hubs and wide
// costs, against the set of their lines.
func TestArcsAreTheFiles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	costs := []int64{0, 1, 2, (1 << 31) - 1, (1 << 31), (1 << 31) + 1, 1 << 32, math.MaxInt64}
	for round := range 100 {
		vertices, symmetric := 1+random.IntN(8), round%2 == 0
		lines, arcs := []string{}, map[[3]int64]int{}
		add := func(u, v, cost int64) {
			lines, arcs[[3]int64{u, v, cost}] = append(lines, fmt.Sprintln("a", u+1, v+1, cost)), 1
		}
		for range random.IntN(100) {
			u, v, cost := random.Int64N(int64(vertices)), random.Int64N(int64(vertices)), costs[random.IntN(1+round%len(costs))]
			if add(u, v, cost); symmetric {
				add(v, u, cost)
			}
		}
		settings := files(t, fmt.Sprintln("p sp", vertices, len(lines))+strings.Join(lines, ""), "")
		dimacs := inputtest.Problem(t, inputtest.Open(t, Domain, settings), "1", "1", false)
		settings.Variant = unitVariant
		unit := inputtest.Problem(t, inputtest.Open(t, Domain, settings), "1", "1", false)
		inputtest.CheckProblem(t, dimacs, vertices)
		inputtest.CheckProblem(t, unit, vertices)

		vertex := func(s algorithms.State) int64 {
			if int(s) == vertices {
				return -1
			}
			number, _ := strconv.ParseInt(dimacs.Format(s), 10, 64)
			return number - 1
		}
		listed := 0
		for u := range algorithms.State(vertices + 1) {
			if int(u) < vertices {
				listed += len(dimacs.Successors(u, nil))
			}
			for v := range algorithms.State(vertices + 1) {
				parallel := 0
				for _, cost := range costs {
					want := arcs[[3]int64{vertex(u), vertex(v), cost}]
					if parallel += want; dimacs.CountArcs(u, v, cost) != want {
						t.Fatalf("round %d: CountArcs(%d, %d, %d) is not %d", round, u, v, cost, want)
					}
				}
				if unit.CountArcs(u, v, 1) != parallel || unit.CountArcs(u, v, 2) != 0 {
					t.Fatalf("round %d: the unit variant has not %d arcs from %d to %d", round, parallel, u, v)
				}
			}
		}
		if listed != len(arcs) {
			t.Fatalf("round %d: Successors lists %d arcs of %d", round, listed, len(arcs))
		}
		if p := dimacs.(*blindProblem); symmetric && !p.IsSymmetric() {
			t.Fatalf("round %d: a symmetric graph is stored twice", round)
		}
	}
}

func TestAppends(t *testing.T) {
	space := inputtest.Open(t, Domain, files(t, sampleGraph, samplePlaces))
	inputtest.CheckAppends(t, inputtest.Problem(t, space, "1", "3", true), 1)
	if _, informed := inputtest.Problem(t, space, "1", "3", false).(algorithms.Informed); informed {
		t.Error("a blind problem has a heuristic")
	}
}

func TestPicture(t *testing.T) {
	p := inputtest.Problem(t, inputtest.Open(t, Domain, files(t, sampleGraph, samplePlaces)), "1", "3", false).(domains.Planar)
	scenery, err := p.Scenery()
	if err != nil {
		t.Fatal(err)
	}
	// Vertex 1 is a thousandth of a degree east of 2, and 3 as far north.
	east, north := p.Position(0).X-p.Position(1).X, p.Position(2).Y-p.Position(1).Y
	if math.Abs(east-0.0835) > 1e-4 || math.Abs(north-0.1108) > 1e-4 || math.Abs(scenery.Max.X-scenery.Min.X-east) > 1e-4 {
		t.Errorf("got %v km east and %v km north, within %v and %v", east, north, scenery.Min, scenery.Max)
	}
	roads := 0
	for range scenery.Roads {
		roads++
	}
	if roads != 3 {
		t.Errorf("got %d roads, want one two-way and two parallel ones", roads)
	}
	bare := inputtest.Problem(t, inputtest.Open(t, Domain, files(t, sampleGraph, "")), "1", "3", false)
	_, err = bare.(domains.Planar).Scenery()
	inputtest.WantError(t, err, "", "", "without coordinates")
}
