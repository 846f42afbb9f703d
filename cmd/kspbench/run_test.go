package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestRunMakesOnlyWhatIsNew(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0, K0], k: [1, 3]")
	c.finish(c.runCommand("--algorithm", "K0"), 0, "2 runs to make")
	c.run(0, "2 runs to make, 2 already recorded")
	c.plan("algorithms: [BELA0, K0], k: [1, 2, 3]")
	c.run(0, "2 runs to make, 4 already recorded")
	c.finish(c.runCommand("-k", "1"), 0, "0 runs to make")
	c.wantColumn("cost", "4 5 6 4 5 6")
	c.wantRecords(6)
}

func TestRunSharesRunsBetweenNamesAndForgetsRemovedExperiments(t *testing.T) {
	c := newCampaign(t)
	const manifest = "version: 1\ndefaults: {domain: roadmap, graph: g.gr, instances: g.test, algorithms: [BELA0], k: [2]}\nexperiments: "
	c.write("m.yaml", manifest+"[{name: first}, {name: second}]")
	c.run(0, "1 run to make")
	c.wantColumn("experiment", "first second")
	c.write("m.yaml", manifest+"[{name: third}]")
	c.run(0, "0 runs to make")
	c.wantColumn("experiment", "third")
	if left := c.glob("out/*/*/*/first.*"); len(left) > 0 {
		t.Errorf("outputs linger: %q", left)
	}
}

func TestRunNeverAnswersAChangedInputFromOldRecords(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1]")
	c.run(0)
	// The edit keeps the file's size and time.
	before, err := os.Stat(c.path("g.gr"))
	c.must(err)
	c.write("g.gr", strings.Replace(campaignGraph, "a 1 2 3", "a 1 2 1", 1))
	c.must(os.Chtimes(c.path("g.gr"), before.ModTime(), before.ModTime()))
	c.run(0)
	c.wantColumn("cost", "2")
	c.write("g.test", "0 3 5\n")
	c.run(0)
	c.wantColumn("cost", "3")
}

func TestRunKeepsResultsWhoseDataHasGone(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1]")
	c.run(0)
	c.must(os.Remove(c.path("g.gr")))
	c.run(0, "g.gr")
	c.wantColumn("cost", "4")
}

func TestRunRebuildsADamagedCache(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [3]")
	c.run(0)
	for _, damage := range []func([]byte) []byte{
		func(b []byte) []byte { return b[:len(b)/2] },
		func(b []byte) []byte { b[len(b)*3/4] ^= 1; return b },
	} {
		whole := map[string]string{}
		for _, name := range append(c.glob("out/cache/*"), c.glob("out/cache/*/*")...) {
			if data, err := os.ReadFile(c.path(name)); err == nil && len(data) > 0 {
				whole[name] = string(data)
				c.write(name, string(damage(data)))
			}
		}
		if len(whole) == 0 {
			t.Fatal("nothing was cached")
		}
		c.finish(c.runCommand("--retry", "ok"), 0, "Recorded 1 run")
		c.wantColumn("cost", "6")
		for name, want := range whole {
			if c.read(name) != want {
				t.Errorf("%s was not rebuilt", name)
			}
		}
	}
}

func TestRunRemakesDamagedRecords(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1, 2, 3]")
	c.run(0)
	c.editRecords(`"chain"`, "\x00\x00\x00")
	name := c.glob("out/records/*")[0]
	text := c.read(name)
	c.write(name, text[:len(text)-20])
	c.run(0, ":1: damaged record", ":3: torn last record", "2 runs to make, 1 already recorded")
	c.wantColumn("cost", "4 5 6")
}

func TestRunRefusesANewerFormat(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1]")
	c.run(0)
	c.editRecords(`"version":1`, `"version":99`)
	c.plan("algorithms: [BELA0], k: [1, 2]")
	c.run(2, ".jsonl:1: format 99 is newer")
	c.wantRecords(1)
}

func TestRunKeepsTheRecordsOfAnotherBuild(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1, 2]")
	c.run(0)
	c.editRecords(`"build":"`, `"build":"other`)
	c.run(0, "0 runs to make", "1 run of another build", "--retry stale")
	c.finish(c.runCommand("--retry", "stale"), 0, "1 run to make")
	c.wantRecords(3)
}

func TestRunRetriesTheLoserOfAComparison(t *testing.T) {
	c := newCampaign(t)
	// The second-cheapest walk passes every check but the comparison.
	c.plan("k: [1], algorithms: [BELA0, K0, " + c.solver("liar", "test -e honest && walks || { k=2; walks | tail -n 1; }") + "]")
	c.run(1)
	c.wantColumn("status", "ok ok wrong")
	c.write("honest", "")
	c.finish(c.runCommand("--retry", "wrong"), 0, "1 run to make")
	c.wantColumn("status", "ok ok ok")
}

func TestRunOrderFollowsTheSeed(t *testing.T) {
	c := newCampaign(t)
	c.write("g.test", "0 1 5\n1 2 5\n2 3 5\n3 4 5\n")
	c.plan("algorithms: [BELA0, K0], k: [1, 2]")
	order := func(seed string) (text string) {
		c.must(os.RemoveAll(c.path("out")))
		c.finish(c.runCommand("--jobs", "1", "--seed", seed), 0)
		for i, r := range c.records() {
			if r.K != 1+i/2%2 {
				t.Errorf("run %d has κ=%d, so a chain is out of order", i, r.K)
			}
			text += fmt.Sprint(r.Instance, r.Algorithm, " ")
		}
		return text
	}
	if first, again, other := order("1"), order("1"), order("2"); first != again || first == other {
		t.Errorf("seeds 1, 1 and 2 gave\n%s\n%s\n%s", first, again, other)
	}
}

func TestRunRefusesBadFlags(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1]")
	c.finish(c.runCommand("--retry", "error,timout"), 2, `did you mean "timeout"`)
	c.finish(c.runCommand("--jobs", "-1"), 2, "--jobs -1")
	c.finish(c.runCommand("--out", ""), 2, "--out")
	c.finish(c.runCommand("--out", "g.gr"), 2, "g.gr")
	c.wantRecords(0)
}

// The folder was written by the first release. Never regenerate it: a new format
// gets a new folder beside it.
func TestFormat1StillRenders(t *testing.T) {
	c := newCampaign(t)
	c.must(os.CopyFS(c.path("out"), os.DirFS("testdata/format1")))
	report := c.command("report", "out")
	var stdout strings.Builder
	report.Stdout = &stdout
	c.finish(report, 1)
	if said := fmt.Sprint(&stdout, report.Stderr); strings.Contains(said, "damaged") {
		t.Errorf("part of the folder was not read:\n%s", said)
	}
	c.wantColumn("status", "ok ok ok ok ok ok timeout skipped memout skipped error wrong ok ok ok ok")
	c.wantColumn("k", "1 3 1 3 1 3 1 3 1 3 1 3 10 10 10 10")
	if len(c.glob("out/figures/*/*/*.png")) == 0 || len(c.glob("out/tables/*/*/*.tex")) == 0 {
		t.Error("figures or tables are missing")
	}
}
