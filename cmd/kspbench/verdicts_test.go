package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// newCase is a campaign whose folder also has the files of testdata/verdicts.
func newCase(t *testing.T) *campaign {
	c := newCampaign(t)
	c.must(os.CopyFS(c.dir, os.DirFS("testdata/verdicts")))
	return c
}

// expect runs a command line, and checks that it exits with one of the statuses and
// prints each of the phrases.
func (c *campaign) expect(line string, statuses []int, phrases ...string) {
	c.Helper()
	out, status := inShell(c.T, c.dir, "kspbench "+line)
	if !slices.Contains(statuses, status) || slices.ContainsFunc(phrases, func(p string) bool { return !strings.Contains(out, p) }) {
		c.Errorf("%s exits %d, want %v and %q:\n%s", line, status, statuses, phrases, out)
	}
}

func exits(statuses ...int) []int { return statuses }

func TestNoWalkIsWrongWhereOneExists(t *testing.T) {
	c := newCase(t)
	c.expect("run silent.yaml --out out", exits(1), "a walk exists")
	c.wantColumn("status", "wrong")
	c.expect("run gives-up.yaml --out other", exits(1), "mine, κ=10000: wrong")

	// Nothing leads from 5 to 1, nor from the second board to the goal.
	c.write("g.test", "0 5 1\n")
	c.write("boards.test", "0 1 2 3 0 4 5 6 7 8 9 10 11 12 13 14 15\n1 0 2 1 3 4 5 6 7 8 9 10 11 12 13 14 15\n")
	c.write("m.yaml", `version: 1
defaults: {k: 1, algorithms: [{name: silent, command: ["true"]}]}
experiments:
  - {name: roads, domain: roadmap, graph: g.gr, instances: g.test}
  - {name: boards, domain: puzzle, size: 15, instances: boards.test}
  - {name: far, domain: puzzle, size: 15, instances: {generate: 1}}
  - {name: stack, domain: pancake, size: 40, instances: {generate: 1}}
`)
	c.expect("run m.yaml --out out", exits(1))
	rows := c.table("experiment", "instance", "status")
	for _, want := range []string{"roads 0 ok", "boards 0 wrong", "boards 1 ok", "far 0 wrong", "stack 0 wrong"} {
		if !slices.Contains(rows, want) {
			t.Errorf("no %q among %q", want, rows)
		}
	}
}

func TestFewerWalksThanAtASmallerKappaAreWrong(t *testing.T) {
	c := newCampaign(t)
	c.plan("k: [3, 4], algorithms: [" + c.solver("tired", `[ "$k" = 4 ] && k=2; walks`) + "]")
	c.run(1)
	c.wantColumn("status", "ok wrong")
}

func TestALimitRefutesAClaim(t *testing.T) {
	c := newCase(t)
	c.expect("run timed-out-claim.yaml --out out --jobs 1", exits(0), "fails         mDijkstra takes under 0.1 s")
	for _, r := range c.records() {
		if r.Reached.Seconds > r.WallSeconds {
			t.Errorf("a process of %g s is said to have searched for %g s", r.WallSeconds, r.Reached.Seconds)
		}
	}
	c.expect("run timed-out-claim.yaml --out out --strict", exits(1), "a limit stopped 2 runs", "fails")

	c.write("m.yaml", `version: 1
experiments:
  - {name: big, domain: pancake, size: 15, instances: {generate: 1}, algorithms: [mDijkstra], k: [1, 2], limits: {memory: 64MiB}}
claims:
  - {text: It is lean., experiments: big, metric: mem, of: {algorithm: mDijkstra, k: 2}, max: 1}
`)
	c.expect("run m.yaml --out lean", exits(0), "fails         It is lean.", "measured at least")
}

func TestUndecidedIsShownEverywhereAndPassesStrict(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0, K0], k: [3]")
	c.write("m.yaml", c.read("m.yaml")+"claims: [{text: K0 is slow., experiments: tiny, metric: runtime, of: {algorithm: K0, k: 3}, over: {algorithm: BELA0, k: 3}, min: 1}]\n")
	c.expect("run m.yaml --out out --algorithm K0 --strict", exits(1), "is not measured on tiny")
	c.expect("run m.yaml --out out --strict", exits(0), "undecided     K0 is slow.", "the two sides come from different commands")
	for _, name := range []string{"report.html", "appendix.tex", "claims.md"} {
		if text := c.read("out/" + name); !strings.Contains(text, "undecided") || !strings.Contains(text, "come from different commands") {
			t.Errorf("%s does not say both that the claim is undecided and that its sides come from different commands", name)
		}
	}
}

func TestASecondCampaignRepeatsTheClaimedRuns(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0, K0], k: [1, 3]")
	c.write("m.yaml", c.read("m.yaml")+"claims: [{text: K0 is thrifty., experiments: tiny, metric: expansions, of: {algorithm: K0, k: 3}, max: 1000}]\n")
	c.expect("run m.yaml --out first --one-pass", exits(0))
	c.expect("run m.yaml --out out --claimed --strict", exits(0))
	for _, r := range c.records() {
		if r.Algorithm != "K0" || r.K != 3 {
			t.Errorf("%s at κ=%d was run, though no claim rests on it", r.Algorithm, r.K)
		}
	}
	c.expect("compare first out --verdicts", exits(0), "holds: K0 is thrifty.", "second campaign: ")
	c.expect("compare first out --verdicts --strict", exits(2), "does not go with --verdicts")
}

func TestStrictWantsTheData(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1]")
	c.expect("plan m.yaml --strict", exits(0))
	c.expect("run m.yaml --out out --strict", exits(0))
	c.write("typo.yaml", strings.NewReplacer("g.gr", "typo.gr", "tiny", "typo").Replace(c.read("m.yaml")))
	c.expect("plan typo.yaml --strict", exits(1), "missing data: typo.gr")
	c.expect("run typo.yaml --out out --strict", exits(1), "missing data: typo.gr")
	// What another manifest lacks does not count.
	c.expect("run m.yaml --out out --strict", exits(0))
	c.expect("plan --strict --data nowhere --experiment roadmap", exits(1), "a stand-in for")
}

func TestTwoCampaignsOfOneBuildNeverFailTheGate(t *testing.T) {
	c := newCase(t)
	c.expect("run same-build.yaml --out a", exits(0))
	c.expect("run same-build.yaml --out b", exits(0))
	c.expect("compare a b --fail-above 10%", exits(0, 2))
	c.expect("compare b a --fail-above 10%", exits(0, 2))
}

func TestTripledTimesNeverPassTheGate(t *testing.T) {
	c := newCase(t)
	c.expect("run few-samples.yaml --out a", exits(0))
	c.expect("run few-samples.yaml --out b", exits(0))
	name := c.glob("b/records/*.jsonl")[0]
	seconds := regexp.MustCompile(`("algorithm":"K\*".*?"seconds":)([^,]+)`)
	c.write(name, seconds.ReplaceAllStringFunc(checksums.ReplaceAllString(c.read(name), ""), func(match string) string {
		parts := seconds.FindStringSubmatch(match)
		value, err := strconv.ParseFloat(parts[2], 64)
		c.must(err)
		return fmt.Sprint(parts[1], 3*value)
	}))
	c.expect("compare a b --fail-above 10%", exits(1, 2), "K*, κ=")
}
