package main

import (
	"slices"
	"strings"
	"testing"
)

func TestAnswersAreComparedWithinOneKindOfProblem(t *testing.T) {
	c := newCampaign(t)
	// From 1 to 2, the second walk costs 5 if it may pass the target, and else 9.
	c.write("g.gr", "p sp 2 3\na 1 2 3\na 1 2 9\na 2 2 2\n")
	c.write("g.test", "0 1 2\n")
	c.write("m.yaml", `version: 1
experiments:
  - name: "{problem}"
    for_each: {problem: [walks, through-target]}
    domain: roadmap
    graph: g.gr
    instances: g.test
    k: 2
    algorithms:
      - BELA0
      - Eppstein
      - {name: other, command: [`+c.binary+`, solve, roadmap, --graph, "{graph}", --from, "{from}", --to, "{to}", -k, "{k}", --problem, "{problem}", --format, jsonl]}
`)
	c.run(0)
	c.wantColumn("status", "ok ok ok ok ok ok")
	c.wantColumn("cost", "9 9 9 5 5 5")
	c.wantColumn("problem", "walks walks walks through-target through-target through-target")
}

func TestAnExternalSolverWithParametersAndCounters(t *testing.T) {
	c := newCampaign(t)
	c.solver("x", `walks; echo "{\"expansions\": 3, \"counters\": {\"beam\": $2}}"`)
	const solver = `{name: "x {width}", command: [sh, x.sh, "{k}", "{width}"], params: {width: {from: 1, to: 4, times: 4}}`
	c.write("g.co", "p aux sp co 5\nv 1 0 0\nv 2 0 0\nv 3 0 0\nv 4 0 0\nv 5 0 0\n")
	c.plan("coordinates: g.co, k: 2, algorithms: [BELA0, BELA*, " + solver + "}]")
	c.run(0)
	if got, want := c.table("algorithm", "beam"), []string{"BELA0 ", "BELA* ", "x 1 1", "x 4 4"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for group, want := range map[string]bool{"brute-force": false, "all": true} {
		if table := c.read("out/tables/roadmap/dimacs/tiny." + group + ".runtime.tex"); strings.Contains(table, "external") != want {
			t.Errorf("the notes of the %s group:\n%s", group, table)
		}
	}

	for keys, ratio := range map[string]string{
		solver + "}]":                 "x 4 ÷ BELA0",
		solver + ", informed: true}]": "x 4 ÷ BELA*",
		solver + "}], baseline: x 1":  "BELA0 ÷ x 1",
	} {
		c.plan("coordinates: g.co, k: 2, algorithms: [BELA0, BELA*, " + keys)
		c.run(0, "0 runs to make")
		if !strings.Contains(c.read("out/report.html"), ratio) {
			t.Errorf("with %s, the report lacks %s", keys, ratio)
		}
	}
}

func TestSolveTakesParametersAndWritesAProfile(t *testing.T) {
	c := newCampaign(t)
	solve := func(status int, phrase string, flags ...string) string {
		var out strings.Builder
		cmd := c.command(append([]string{"solve", "puzzle", "--from", "5 6 0 8 4 7 1 3 2", "-k", "50", "--format", "stats"}, flags...)...)
		cmd.Stdout = &out
		c.finish(cmd, status, phrase)
		counts, _, _ := strings.Cut(out.String(), `"seconds"`)
		return counts
	}
	plain := solve(0, "", "--algorithm", "K*", "--cpuprofile", "cpu.prof")
	if !strings.HasPrefix(c.read("cpu.prof"), "\x1f\x8b") {
		t.Error("cpu.prof is no gzipped profile")
	}
	if same, other := solve(0, "", "--algorithm", "K*", "--param", "growth=20"), solve(0, "", "--algorithm", "K*", "--param", "growth=900"); same != plain || other == plain {
		t.Errorf("by default %s, with 20 %s, with 900 %s", plain, same, other)
	}
	solve(2, `did you mean "growth"`, "--algorithm", "K*", "--param", "growht=5")
	solve(2, "BELA* has no parameters", "--param", "growth=5")
	solve(2, "not a whole number from 1", "--algorithm", "K*", "--param", "growth=0")
	solve(2, "two kinds of problem", "--problem", "walks", "--through-target")
	solve(2, "--cpuprofile", "--cpuprofile", "no/such/folder")
}
