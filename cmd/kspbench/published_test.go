package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// withPublished gives the campaign a data directory with one set of the authors' results.
func (c *campaign) withPublished(set string) {
	data := os.Getenv("KSPBENCH_DATA")
	source := filepath.Join(data, "published", set)
	if _, err := os.Stat(source); data == "" || err != nil {
		c.Skip("KSPBENCH_DATA lacks", set)
	}
	c.must(os.CopyFS(c.path("data/published/"+set), os.DirFS(source)))
}

func TestPaperFiguresLeavesOurResultsAlone(t *testing.T) {
	c := newCampaign(t)
	c.finish(c.command("paper-figures", "--data", "none", "--out", "paper"), 2, "kspbench data fetch published --data none")
	c.plan("algorithms: [BELA0], k: [1]")
	c.run(0)
	c.finish(c.command("paper-figures", "--out", "out"), 2, "already has plans")
	c.must(os.RemoveAll(c.path("out/plans")))
	c.must(os.RemoveAll(c.path("out/records")))
	c.finish(c.command("paper-figures", "--out", "out"), 2, "already has report.html")
}

func TestPaperFiguresSayWhoseTheyAre(t *testing.T) {
	c := newCampaign(t)
	c.withPublished("n-puzzle/heavy-cost/15")
	for range 2 {
		c.finish(c.command("paper-figures", "--data", "data", "--out", "out", "--style", "column"), 0, "Leaving out 41 of the paper's 42 sets")
	}
	const stem = "puzzle/heavy-cost/15puzzle.heuristic."
	for _, name := range []string{
		"report.html", "appendix.tex", "claims.md", "runs.csv", "report/puzzle/heavy-cost/15puzzle.js", "tables/coverage.tex", "tables/speedup.tex",
		"tables/" + stem + "runtime.tex", "figures/" + stem + "expansions.caption.tex", "figures/" + stem + "scatter.caption.tex",
	} {
		text := c.read("out/" + name)
		if !regexp.MustCompile(`the paper\S+s authors`).MatchString(text) || regexp.MustCompile(`Machine:|<dt>Machine|Build:|<dt>Build|process of its own|1970`).MatchString(text) {
			t.Errorf("%s does not credit the authors, or describes runs of ours", name)
		}
	}
	const note = "earlier instances"
	if !strings.Contains(c.read("out/tables/"+stem+"mem.tex"), note) || strings.Contains(c.read("out/tables/"+stem+"runtime.tex"), note) {
		t.Error("the note on memory is not with memory alone")
	}
	c.plan("algorithms: [BELA0], k: [1]")
	c.run(2, "holds the figures of the authors' published results")
	c.finish(c.command("report", "out"), 2, "not a results folder")

	edited, _ := filepath.Glob(c.path("data/published/n-puzzle/heavy-cost/15/*"))
	c.must(os.WriteFile(edited[0], []byte("k;start\n"), 0o666))
	c.finish(c.command("paper-figures", "--data", "data", "--out", "out"), 2, "is not what the authors published")
}

func TestReportSetsThePublishedRatioBesideOurs(t *testing.T) {
	for _, sweep := range []string{"separate", "one-pass"} {
		t.Run(sweep, func(t *testing.T) {
			c := newCampaign(t)
			c.withPublished("n-puzzle/unit/8")
			c.write("first.test", "7 5 6 0 8 4 7 1 3 2\n")
			c.write("m.yaml", "version: 1\nexperiments:\n- {name: mine, domain: puzzle, instances: first.test, algorithms: [BELA*, K*], k: [1, 11], sweep: "+sweep+"}\n")
			c.finish(c.runCommand("--data", "data"), 0)
			// The authors' K* took 0.00390441 s on that instance at κ=1, and their BELA* 0.00130441 s. They have no κ=11.
			want := regexp.MustCompile(`(?s)runtime beside the published one.*?K\* ÷ BELA\*, published</thead>\s*<tr><th>1<td>[\d.]+×‡?<td>2\.99×\n<tr><th>11<td>[\d.]+×‡?<td>–\n`)
			c.finish(c.command("merge", "out", "--out", "merged"), 0)
			for _, dir := range []string{"out", "merged"} {
				if !want.MatchString(c.read(dir + "/report.html")) {
					t.Errorf("%s: the report of %s lacks the two ratios", sweep, dir)
				}
			}
		})
	}
}
