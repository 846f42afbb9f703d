package roadmap

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

// haversine is the textbook's great circle, in metres.
func haversine(a, b [2]int32) float64 {
	half := func(i int) float64 { return math.Pow(math.Sin(float64(int64(a[i])-int64(b[i]))*microdegree/2), 2) }
	return 2 * earthRadius * math.Asin(math.Sqrt(half(1)+math.Cos(float64(a[1])*microdegree)*math.Cos(float64(b[1])*microdegree)*half(0)))
}

// cluster returns a complete graph on places within reach of a random one, with
// each cost a function of the metres.
func cluster(t *testing.T, random *rand.Rand, n int, reach int32, cost func(metres float64) int64) (domains.Settings, [][2]int32) {
	centre := [2]int32{random.Int32N(100e6) - 50e6, random.Int32N(40e6) - 20e6}
	places := make([][2]int32, n)
	graph, coordinates := fmt.Sprintln("p sp", n, n*n), fmt.Sprintln("p aux sp co", n)
	for v := range places {
		places[v] = [2]int32{centre[0] + random.Int32N(2*reach) - reach, centre[1] + random.Int32N(reach) - reach/2}
		coordinates += fmt.Sprintln("v", v+1, places[v][0], places[v][1])
	}
	for i := range n * n {
		graph += fmt.Sprintln("a", i/n+1, i%n+1, cost(haversine(places[i/n], places[i%n])))
	}
	return files(t, graph, coordinates), places
}

var reaches = []int32{3, 1000, 1e6, 10e6, 70e6}

func TestPaperHeuristicIsTheGreatCircle(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, reach := range reaches {
		settings, places := cluster(t, random, 20, reach, func(metres float64) int64 { return int64(metres) + 2 })
		settings.Values[heuristicKey] = paperHeuristic
		space := inputtest.Open(t, Domain, settings)
		for target := range places {
			p := inputtest.Problem(t, space, "1", fmt.Sprint(target+1), true)
			inputtest.CheckProblem(t, p, len(places))
			for v := range places {
				const rounding = 0.05
				h, want := float64(p.(algorithms.Informed).Heuristic(algorithms.State(v))), haversine(places[v], places[target])
				if h > want+rounding || h+1 < want-rounding {
					t.Fatalf("from %v to %v h is %v, want the floor of %v", places[v], places[target], h, want)
				}
			}
		}
	}
}

func TestCalibratedHeuristicIsConsistentAndTight(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, reach := range reaches {
		for _, perMetre := range []float64{0.01, 10, 1e9} {
			settings, places := cluster(t, random, 12, reach, func(metres float64) int64 { return int64(math.Ceil(metres * perMetre)) })
			space, tight := inputtest.Open(t, Domain, settings), false
			for target := range algorithms.State(len(places)) {
				p := inputtest.Problem(t, space, "1", formatVertex(uint32(target)), true)
				inputtest.CheckProblem(t, p, len(places))
				for _, a := range p.(algorithms.Reversible).Predecessors(target, nil) {
					h := p.(algorithms.Informed).Heuristic(a.To)
					tight = tight || a.Cost > 0 && float64(h+1) >= 0.9999*float64(a.Cost)
				}
			}
			if !tight {
				t.Errorf("reach %d, %v a metre: a larger factor would be consistent too", reach, perMetre)
			}
		}
	}
}

func TestNoHeuristic(t *testing.T) {
	unit, cheap := files(t, sampleGraph, samplePlaces), files(t, strings.Replace(sampleGraph, "1200", "110", 1), samplePlaces)
	unit.Variant, cheap.Values[heuristicKey] = unitVariant, paperHeuristic
	for cause, settings := range map[string]domains.Settings{
		"unit variant":        unit,
		"without coordinates": files(t, sampleGraph, ""),
		"the arc from 2 to 3 costs 110 but spans 110.83 m": cheap,
	} {
		space := inputtest.Open(t, Domain, settings)
		_, err := space.Heuristic()
		inputtest.WantError(t, err, "", "", cause)
		_, err = space.Problem(domains.Instance{From: "1", To: "3"}, true)
		inputtest.WantError(t, err, "", "", cause)
	}
}

func TestFreeArcMakesTheHeuristicWeak(t *testing.T) {
	space := inputtest.Open(t, Domain, files(t, "p sp 3 2\na 1 2 900\na 2 3 0\n", samplePlaces))
	inputtest.CheckProblem(t, inputtest.Problem(t, space, "1", "3", true), 3)
	if notices := space.Notices(); len(notices) != 1 || !strings.Contains(notices[0], "weak, because the arc from 2 to 3 costs 0") {
		t.Errorf("got the notices %q", notices)
	}
}

// The DIMACS challenge costs an arc at its decimetres, rounded. The worst cases
// are then the shortest arcs, in the north of a graph as wide as the USA.
func TestHeuristicsSuitAContinentOfDIMACSCosts(t *testing.T) {
	places := [][2]int32{{-124_700_000, 48_400_000}, {-80_400_000, 25_000_000}, {-67_000_000, 44_800_000}}
	pairs := [][2]int{{0, 1}, {1, 2}, {0, 0}}
	for _, corner := range [][2]int32{{-95_150_000, 49_380_000}, {-81_800_000, 24_550_000}} {
		centre := len(places)
		places = append(places, corner)
		// The first of these coincides with the corner, so its arc is free.
		for i := range int32(25) {
			pairs = append(pairs, [2]int{centre, len(places)})
			places = append(places, [2]int32{corner[0] + i/5, corner[1] + i%5})
		}
	}
	graph, coordinates := fmt.Sprintln("p sp", len(places), 2*len(pairs)), fmt.Sprintln("p aux sp co", len(places))
	for v, p := range places {
		coordinates += fmt.Sprintln("v", v+1, p[0], p[1])
	}
	for _, p := range pairs {
		cost := int64(math.Round(10 * haversine(places[p[0]], places[p[1]])))
		graph += fmt.Sprintln("a", p[0]+1, p[1]+1, cost) + fmt.Sprintln("a", p[1]+1, p[0]+1, cost)
	}
	for _, heuristic := range heuristics {
		settings := files(t, graph, coordinates)
		settings.Values[heuristicKey] = heuristic
		space := inputtest.Open(t, Domain, settings)
		if notices := space.Notices(); len(notices) != 1 {
			t.Errorf("%s: got the notices %q; want only that of the repeated self-loop", heuristic, notices)
		}
		for target := range algorithms.State(len(places)) {
			inputtest.CheckProblem(t, inputtest.Problem(t, space, "1", formatVertex(uint32(target)), true), len(places))
		}
	}
}

func TestNewYork(t *testing.T) {
	settings := domains.Settings{Cache: t.TempDir(), Values: map[string]string{
		graphKey:       inputtest.RealData(t, "roadmap/USA-road-d.NY.gr"),
		coordinatesKey: inputtest.RealData(t, "roadmap/USA-road-d.NY.co"),
	}}
	for _, heuristic := range heuristics {
		settings.Values[heuristicKey] = heuristic
		opened := inputtest.Open(t, Domain, settings)
		instances, err := opened.ReadInstances(inputtest.RealData(t, "roadmap/USA-road-d.NY.test"))
		if err != nil || len(instances) != 100 || len(opened.Notices()) != 1 {
			t.Fatalf("got %d instances, %v, %q", len(instances), err, opened.Notices())
		}
		if notice := opened.Notices()[0]; !strings.Contains(notice, "(3746) were merged") {
			t.Errorf("got the notice %q", notice)
		}
		if perMetre := opened.(*space).atlas.factor / metresPerUnit; perMetre < 6.8 || perMetre > 7.2 {
			t.Errorf("the factor is %v a metre", perMetre)
		}
		for _, in := range []domains.Instance{instances[0], instances[14], instances[99]} {
			inputtest.CheckProblem(t, inputtest.Problem(t, opened, in.From, in.To, true), opened.(*space).graph.Vertices())
		}
	}
}
