package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

const sweepManifest = `version: 1
experiments:
  - name: grid-{problem}
    for_each: {problem: [walks, through-target]}
    domain: map
    generate: {size: 24}
    instances: {generate: 3}
    algorithms: [BELA0, K*, {algorithm: K0, params: {switch: threshold}}, Eppstein, mA*]
    k: [%s]
`

func TestOnePassGivesWhatSeparateRunsDo(t *testing.T) {
	c := newCampaign(t)
	c.write("m.yaml", fmt.Sprintf(sweepManifest, "1, 30, 700"))
	c.run(0, "90 runs to make")
	separate := c.table("experiment", "instance", "algorithm", "k", "status", "paths", "cost", "digest", "expansions", "centroids")

	// mA* cannot be swept in one pass, so its records serve both.
	c.finish(c.runCommand("--one-pass"), 0, "72 runs to make, 18 already recorded")
	if passed := c.table("experiment", "instance", "algorithm", "k", "status", "paths", "cost", "digest", "expansions", "centroids"); !slices.Equal(passed, separate) {
		t.Errorf("one pass:\n%s\nseparate:\n%s", strings.Join(passed, "\n"), strings.Join(separate, "\n"))
	}
	for _, row := range c.table("algorithm", "sweep") {
		if strings.HasSuffix(row, "separate") != strings.HasPrefix(row, "mA*") {
			t.Errorf("the sweep of %s", row)
		}
	}
	if table := c.read("out/tables/map/unit/grid-walks.heuristic.runtime.tex"); !strings.Contains(table, "one pass") {
		t.Errorf("the table does not name its sweep:\n%s", table)
	}

	c.write("m.yaml", fmt.Sprintf(sweepManifest, "1, 5, 30, 700"))
	c.finish(c.runCommand("--one-pass"), 0, "30 runs to make")
	c.run(0, "24 runs to make")
}

func TestOnePassWithFewerWalksThanAsked(t *testing.T) {
	c := newCampaign(t)
	c.write("g.gr", "p sp 5 3\na 1 5 4\na 1 2 1\na 2 5 5\n")
	c.plan("algorithms: [BELA0], k: [1, 2, 3, 9], sweep: one-pass")
	c.run(0)
	if got, want := c.table("k", "status", "paths", "cost"), []string{"1 ok 1 4", "2 ok 2 6", "3 ok 2 6", "9 ok 2 6"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRivalsRunBackToBack(t *testing.T) {
	c := newCampaign(t)
	c.write("g.test", "0 1 5\n1 2 5\n2 3 5\n")
	c.plan("algorithms: [BELA0, K0, mDijkstra], k: [1, 2]")
	c.finish(c.runCommand("--jobs", "1"), 0)
	opened := map[string]int{}
	for round := range slices.Chunk(c.records(), 3) {
		opened[fmt.Sprint(round[0].Algorithm, round[0].K)]++
		if slices.ContainsFunc(round, func(r results.Record) bool { return r.Instance != round[0].Instance || r.K != round[0].K }) {
			t.Errorf("not one instance and κ: %+v", round)
		}
	}
	if len(opened) != 6 {
		t.Errorf("at each κ, each algorithm should go first once: %v", opened)
	}
}
