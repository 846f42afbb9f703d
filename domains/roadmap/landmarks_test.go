package roadmap

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
)

func TestLandmarksOnRandomGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 30 {
		vertices, limit := 1+random.IntN(100), []int64{2, 1000, 1 << 40}[round%3]
		var lines []string
		for range vertices + random.IntN(2*vertices) {
			u, v, cost := 1+random.IntN(vertices), 1+random.IntN(vertices), random.Int64N(limit)
			if lines = append(lines, fmt.Sprintln("a", u, v, cost)); round%2 == 0 {
				lines = append(lines, fmt.Sprintln("a", v, u, cost))
			}
		}
		settings := files(t, fmt.Sprintln("p sp", vertices, len(lines))+strings.Join(lines, ""), "")
		settings.Values[heuristicKey] = landmarks.Name
		for _, settings.Variant = range variants {
			space := inputtest.Open(t, Domain, settings)
			from, to := fmt.Sprint(1+random.IntN(vertices)), fmt.Sprint(1+random.IntN(vertices))
			inputtest.CheckProblem(t, inputtest.Problem(t, space, from, to, true), vertices)
			inputtest.CheckInformedCosts(t, space, from, to, 20)
		}
	}
}

// Each variant has its own landmarks, which only an informed query asks for.
func TestLandmarksAreCached(t *testing.T) {
	cache := t.TempDir()
	values, err := writeRoads(map[string]int64{"vertices": 2500}, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	plain := inputtest.Open(t, Domain, domains.Settings{Values: values, Cache: cache}).Digest()
	values[heuristicKey] = landmarks.Name
	var workers []domains.Settings
	for i, variant := range variants {
		space := inputtest.Open(t, Domain, domains.Settings{Variant: variant, Values: values, Cache: cache})
		if _, err := space.Heuristic(); err != nil || i == 0 && space.Digest() != plain {
			t.Fatalf("got %v and the digest %s, want %s", err, space.Digest(), plain)
		}
		for made, informed := range []bool{false, true} {
			inputtest.Problem(t, space, "1", "2", informed)
			if cached, _ := filepath.Glob(filepath.Join(cache, "*.landmarks")); len(cached) != i+made {
				t.Fatalf("%s, informed %t: the cache holds %q", variant, informed, cached)
			}
		}
		workers = append(workers, space.Settings())
	}
	os.Remove(values[graphKey])
	os.Remove(values[coordinatesKey])
	for _, settings := range workers {
		space := inputtest.Open(t, Domain, settings)
		p := inputtest.Problem(t, space, "160", "2340", true)
		inputtest.CheckProblem(t, p, 2500)
		inputtest.CheckAppends(t, p, 1)
		with, without := inputtest.Expansions(t, p), inputtest.Expansions(t, inputtest.Problem(t, space, "160", "2340", false))
		if 5*with > without || space.Settings().Snapshot != settings.Snapshot {
			t.Errorf("%s: %d expansions with landmarks and %d without; %q reopens as %q", settings.Variant, with, without, settings.Snapshot, space.Settings().Snapshot)
		}
	}
}
