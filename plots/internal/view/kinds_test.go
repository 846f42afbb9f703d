package view

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/sample"
)

func TestWhatEachGroupShows(t *testing.T) {
	e := sample.Experiment("roads", 2, []int{1, 10, 100}, "BELA0", "K0", "mDijkstra", "BELA*", "K*", "Mine")
	e.Series[2].Points = e.Series[2].Points[:1]
	e.Series[5].Points = e.Series[5].Points[:2]
	e.Series[3].Reference, e.Series[4].Reference = "", "BELA*"
	e.Groups = []results.Group{
		{Name: "brute-force", Algorithms: []string{"BELA0", "K0", "mDijkstra"}},
		{Name: "heuristic", Algorithms: []string{"BELA*", "K*"}},
		{Name: "mixed", Algorithms: []string{"BELA0", "BELA*", "K0", "K*"}},
		{Name: "all", Algorithms: []string{"BELA0", "K0", "mDijkstra", "BELA*", "K*", "Mine"}},
	}
	var got []string
	for _, p := range Arrange(sample.Summary(e), OverKappa, SpeedUp, Cactus, Scatter)[0].Shown() {
		if !p.Tabled || p.Metric == results.Centroids {
			got = append(got, fmt.Sprint(p.Group, ".", p.Name, " ", p.K, names(p.Series)))
		}
	}
	want := []string{
		"brute-force.speedup 0 [K0 mDijkstra]", "brute-force.cactus 100 [BELA0 K0]", "brute-force.scatter 100 [BELA0 K0]",
		"heuristic.cactus 100 [BELA* K*]", "heuristic.scatter 100 [BELA* K*]",
		"mixed.centroids 0 [BELA0 BELA*]", "mixed.speedup 0 [K0 K*]", "mixed.cactus 100 [BELA0 BELA* K0 K*]", "mixed.scatter 100 [BELA0 BELA*]",
		"all.speedup 0 [K0 mDijkstra K* Mine]", "all.cactus 100 [BELA0 K0 BELA* K*]", "all.scatter 10 [BELA0 Mine]",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTablesAcrossSets(t *testing.T) {
	roads := sample.Experiment("roads", 4, []int{1, 10, 100}, "BELA0", "K0", "mDijkstra")
	roads.Series[1].Points[2].Ratios[results.Runtime] = results.Estimate{Value: 4, Low: 2, High: 5, Bounded: true}
	roads.Series[1].Points[2].Drifts = true
	roads.Series[2].Points[1].Ratios[results.Runtime] = results.Estimate{Value: 0.8, Low: 0.5, High: 1.25, Bounded: true}
	sample.Fail(&roads, 2, 100, results.Timeout)
	lattice := sample.Experiment("lattice", 2, []int{1, 10}, "BELA0", "K0")
	lattice.Generated, lattice.Series[0].Points = "a lattice", lattice.Series[0].Points[:1]
	sample.Fail(&lattice, 1, 1, results.Wrong)
	lattice.Series[1].Points[1].Ratios = nil

	var got []string
	for _, table := range AcrossSets(Arrange(sample.Summary(roads, lattice, results.Experiment{Name: "absent"}))) {
		for _, row := range table.Rows {
			line := row.Heading + " | " + row.Name.Text + strings.Join(row.Name.Marks, "")
			for _, h := range table.Columns {
				c := row.Cells[h]
				line += " | " + strings.TrimSpace(c.Text+strings.Join(c.Marks, "")+" "+c.Interval)
				if c.Unsure {
					line += "?"
				}
			}
			got = append(got, line)
		}
		if table.Path == "tables/coverage.tex" && !strings.Contains(strings.Join(table.Notes, " "), "The totals include the numbers at a smaller κ") {
			t.Errorf("the totals mix κ, but the notes are %q", table.Notes)
		}
		for _, f := range table.Footnotes {
			got = append(got, f.Mark+" "+f.Text)
		}
	}
	want := []string{
		"roadmap, dimacs: κ = 100, 4 instances | roads | 4 | 4 | 3",
		"roadmap, dimacs: κ = 10, 2 instances | latticeb | 2a | 2 | ",
		" | Total solved | 6 | 6 | 3", " | out of | 6 | 6 | 4",
		"a At κ = 1, the largest that it has a result at.", "b Generated input.",
		"roadmap, dimacs: κ = 100, 4 instances | roads | 0.250a 0.200 – 0.500 | 1.25b 0.800 – 2.00?",
		"roadmap, dimacs: κ = 10, 2 instances | latticed | nonec | ",
		"a The two sides come from different commands, so the ratio may include drift.",
		"b At κ = 10, the largest at which both solved all instances.", "c At no κ did both solve all instances.", "d Generated input.",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
