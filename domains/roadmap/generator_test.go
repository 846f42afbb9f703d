package roadmap

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

func generated(t *testing.T, vertices, seed int64) domains.Settings {
	paths, err := Domain.Generator.Write(map[string]int64{"vertices": vertices, "seed": seed}, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return domains.Settings{Values: paths}
}

func reached(p domains.Problem) int {
	seen, queue := map[algorithms.State]bool{0: true}, []algorithms.State{0}
	for i := 0; i < len(queue); i++ {
		for _, a := range p.Successors(queue[i], nil) {
			if !seen[a.To] {
				seen[a.To], queue = true, append(queue, a.To)
			}
		}
	}
	return len(queue)
}

func TestGeneratedRoads(t *testing.T) {
	for _, vertices := range []int{2, 3, 5, 16, 101, 20_000} {
		settings := generated(t, int64(vertices), 7)
		settings.Values[heuristicKey] = paperHeuristic
		s := inputtest.Open(t, Domain, settings).(*space)
		instances, err := s.GenerateInstances(2, 1)
		if err != nil {
			t.Fatal(err)
		}
		p := inputtest.Problem(t, s, instances[0].From, instances[0].To, true)
		inputtest.CheckProblem(t, p, vertices)
		if s.graph.Vertices() != vertices || reached(p) != vertices || !s.graph.IsSymmetric() {
			t.Errorf("%d vertices: the graph is not of that size, connected and symmetric", vertices)
		}
		degree := 0.0
		for range s.graph.Forward.All {
			degree += 1 / float64(vertices)
		}
		least := s.atlas.factor / metresPerUnit
		if vertices > 1000 && (degree < 2.35 || degree > 2.45 || least < 9.9 || least > 10.1) {
			t.Errorf("%v arcs a vertex cost at least %v a metre", degree, least)
		}
	}
}

func TestGeneratorIsSeeded(t *testing.T) {
	one := digests(t, generated(t, 500, 1))
	if again, two := digests(t, generated(t, 500, 1)), digests(t, generated(t, 500, 2)); again != one || two[0] == one[0] || two[1] == one[1] {
		t.Errorf("seed 1 gives %v and %v, and seed 2 %v", one, again, two)
	}
	_, err := Domain.Generator.Write(map[string]int64{"vertices": 1}, t.TempDir())
	inputtest.WantError(t, err, "", "", "vertices is 1, but must be from 2")
}

func TestGeneratedInstances(t *testing.T) {
	space := inputtest.Open(t, Domain, generated(t, 400, 1))
	few, _ := space.GenerateInstances(10, 1)
	other, _ := space.GenerateInstances(10, 2)
	many, err := space.GenerateInstances(200, 1)
	if err != nil || len(many) != 200 || !slices.Equal(few, many[:10]) || slices.Equal(few, other) {
		t.Fatalf("got %v, %v; with more %v; with another seed %v", few, err, many, other)
	}
	place := func(vertex string) [2]int32 {
		v, _ := strconv.Atoi(vertex)
		longitude, latitude := newNetwork(400, 1).place(v - 1)
		return [2]int32{int32(longitude), int32(latitude)}
	}
	for i, in := range many {
		if metres := haversine(place(in.From), place(in.To)); metres < 50_000 || in.ID != fmt.Sprint(i) {
			t.Errorf("instance %d is %v, %v m long", i, in, metres)
		}
	}

	for cause, places := range map[string]string{"found only 0 pairs of vertices at least 50 km apart": samplePlaces, "takes coordinates": ""} {
		_, err = inputtest.Open(t, Domain, files(t, sampleGraph, places)).GenerateInstances(1, 1)
		inputtest.WantError(t, err, "", "", cause)
	}
}
