package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestRunTellsTheCostOfLandmarksApart(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0, K0, {name: led, algorithm: BELA*, heuristic: landmarks}], k: [3]")
	c.run(0, "roadmap/dimacs/tiny: Preparing 64 landmarks took")
	c.wantColumn("cost", "6 6 6")
	note := regexp.MustCompile(`Preparing 64 landmarks took [.\d]+ s and \d+ kB`).FindString(c.read("out/report.html"))
	if note == "" {
		t.Fatal("the report does not tell of the landmarks")
	}
	for group, want := range map[string]bool{"all": true, "brute-force": false} {
		if table := c.read("out/tables/roadmap/dimacs/tiny." + group + ".runtime.tex"); strings.Contains(table, note) != want {
			t.Errorf("the table of the group %s should have the note: %t\n%s", group, want, table)
		}
	}

	// The experiment's own heuristic is the same one, and the cache remembers its cost.
	c.plan("heuristic: landmarks, algorithms: [BELA*, K*], k: [3]")
	c.run(0, note, "1 run to make, 1 already recorded")
	cached := c.glob("out/cache/*.landmarks")
	if len(cached) != 1 || !strings.Contains(c.read(c.glob("out/plans/*.json")[0]), strings.TrimPrefix(cached[0], "out/cache/")) {
		t.Fatalf("the cache holds %q; want one set, which the plan names for the workers", cached)
	}
	c.must(os.RemoveAll(c.path("out/cache")))
	c.must(os.Remove(c.path("out/report.html")))
	c.finish(c.command("report", "out"), 0)
	if !strings.Contains(c.read("out/report.html"), note) {
		t.Error("the report loses the note with the cache")
	}
}
