package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/testbin"
)

func TestAProgramOfOnesOwn(t *testing.T) {
	c := newCampaign(t)
	stock := c.binary
	testbin.CopyOwn(t, c.dir)
	c.binary = testbin.BuildOwn(t, c.dir)
	// The stock worker is of the same build, but knows neither Mine nor hanoi.
	c.must(os.Symlink(filepath.Join(filepath.Dir(stock), "kspbench-worker"), c.path("kspbench-worker")))
	c.write("towers.csv", "id;state\r\nfirst;AAB\r\n")
	c.write("m.yaml", `version: 1
defaults: {algorithms: [BELA*, {algorithm: mine, params: {trust: [0, 100]}}], k: 4}
experiments:
  - {name: towers, domain: hanoi, instances: towers.csv}
  - {name: stack, domain: pancake, size: 5, instances: {generate: 1}, problem: through-target}
claims:
  - {text: It queues., experiments: towers, metric: queued, of: {algorithm: Mine trust=0, k: 4}, min: 1}
`)
	c.run(0, "6 runs to make")
	c.wantColumn("status", "ok ok ok ok ok ok")
	for _, row := range c.table("algorithm", "queued") {
		if counted := !strings.HasSuffix(row, " "); counted != strings.HasPrefix(row, "Mine") {
			t.Errorf("the counter of %q", row)
		}
	}
	if len(c.glob("out/*/hanoi/unit/towers.all.queued.*")) != 2 || !strings.Contains(c.read("out/claims.md"), "**holds**") {
		t.Errorf("the counter lacks its figure, table or claim: %q", c.glob("out/*/hanoi/unit/*"))
	}

	edit := func(name, old, replacement string) {
		t.Helper()
		if !strings.Contains(c.read(name), old) {
			t.Fatalf("%s lacks %q", name, old)
		}
		c.write(name, strings.Replace(c.read(name), old, replacement, 1))
	}
	rerun := func(want ...string) {
		t.Helper()
		testbin.BuildOwn(t, c.dir)
		before := len(c.records())
		c.run(0)
		var got []string
		for _, r := range c.records()[before:] {
			got = append(got, r.Experiment+" "+r.Algorithm[:4])
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("%q were run again, want %q", got, want)
		}
	}
	edit("mine/mine.go", "queued++", "queued += 2")
	rerun("stack Mine", "stack Mine", "towers Mine", "towers Mine")
	edit("hanoi/problem.go", "h++", "h = 1")
	rerun("towers BELA", "towers Mine", "towers Mine")

	// An edit that has not been built must not lend its identity to the old program.
	edit("mine/mine.go", "w := algorithms.Walk{Cost: n.g,", "w := algorithms.Walk{Cost: n.g + 1,")
	c.run(0, "the source of Mine has been edited since this program was built", "0 runs to make")
	c.finish(c.command("plan", "m.yaml", "--out", "elsewhere"), 0, "mine.go is newer than the program")
	testbin.BuildOwn(t, c.dir)
	c.run(1, "4 runs to make")
	c.wantColumn("status", "ok wrong wrong ok wrong wrong")

	// kspbench itself renders the folder, and names the program that repeats a run.
	c.binary = stock
	c.finish(c.command("report", "out"), 1)
	if page := c.read("out/report.html"); !strings.Contains(page, "own solve pancake") || !strings.Contains(page, "--problem through-target --param trust=0") {
		t.Error("the report lacks the command that repeats a wrong run")
	}
}
