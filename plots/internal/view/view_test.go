package view

import (
	"path"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/sample"
)

func TestValues(t *testing.T) {
	got := []string{Value(results.Centroids, 1), Value(results.Centroids, 1.5), Value(results.Memory, 3<<19), results.Exact(3 * 0.1)}
	if diff := cmp.Diff([]string{"1", "1.50", "1.50", "0.3"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestFileNames(t *testing.T) {
	for _, name := range []string{"USA-road-d.NY", "São Paulo 東京", "50% & #1"} {
		if got := fileName(name); got != name {
			t.Errorf("%q became %q", name, got)
		}
	}
	given, seen := stems{}, map[string]bool{}
	long := strings.Repeat("é", 300)
	for _, name := range append(sample.Hostile(), "", ".", "..", "a:b", "a?b", "ny", "NY", "Ny", long, long+"x") {
		stem := given.assign("map", "unit", name)
		if path.Dir(stem) != "map/unit" || seen[strings.ToLower(stem)] || len(path.Base(stem)) > 200 || path.Base(stem)[0] == '.' {
			t.Errorf("%q became %q", name, stem)
		}
		seen[strings.ToLower(stem)] = true
	}
}

func TestPanelsFollowThePaper(t *testing.T) {
	puzzle := sample.Experiment("puzzle", 1, []int{1}, "K0", "outsider")
	puzzle.Domain = "puzzle"
	delete(puzzle.Series[1].Points[0].Means, results.Expansions)
	roads := sample.Experiment("roads", 1, []int{1}, "BELA*", "K0")
	roads.Groups = []results.Group{{Name: "all", Algorithms: []string{"K0"}}, {Name: "mixed", Algorithms: []string{"BELA*", "K0"}}}
	sample.Fail(&roads, 1, 1, results.Timeout)
	waiting := sample.Experiment("waiting", 1, []int{1}, "K0")
	waiting.Series[0].Points[0] = results.Point{K: 1}

	var got []string
	for _, e := range Arrange(sample.Summary(puzzle, waiting, roads), OverKappa) {
		for _, p := range e.Panels {
			line := path.Base(p.Table())
			for _, s := range p.Series {
				line += " " + s.Algorithm
			}
			got = append(got, line)
		}
	}
	want := []string{
		"roads.mixed.runtime.tex BELA* K0", "roads.mixed.mem.tex BELA* K0", "roads.mixed.expansions.tex BELA* K0", "roads.mixed.centroids.tex BELA*",
		"roads.all.runtime.tex K0", "roads.all.mem.tex K0", "roads.all.expansions.tex K0",
		"puzzle.brute-force.runtime.tex K0 outsider", "puzzle.brute-force.mem.tex K0 outsider", "puzzle.brute-force.expansions.tex K0",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestClaims(t *testing.T) {
	want := Claim{
		Text:    "BELA0 is three to four times faster than K0 on roads.",
		Test:    "Ratio in runtime of K0 at κ = 10,000 to BELA0 at κ = 10,000: at least 3 and at most 4.",
		Verdict: results.Holds,
		Note:    "Note: only 1 of its 2 experiments could be measured.",
		Findings: []Finding{
			{Experiment: "roads dimacs", Instances: "10", Value: "3.50", Interval: "2.98 – 4.20", Published: "3.21", Verdict: results.Holds},
			{Experiment: "elsewhere dimacs", Note: "no data for roads", Verdict: results.NotMeasured},
		},
	}
	if diff := cmp.Diff(want, Claims(sample.Varied())[0]); diff != "" {
		t.Error(diff)
	}
}
