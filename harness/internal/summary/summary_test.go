package summary

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

func TestPoints(t *testing.T) {
	e := roads("e", 3, []int{1, 2, 3, 4}, "BELA0", "K0", "x")
	e.Repetitions = 3
	got := summariseRuns(func(r *results.Record, row int) {
		switch {
		case r.Algorithm == "BELA0":
			r.Centroids = 7
		case r.Algorithm == "x":
			r.Expansions = -1
		case r.K == 1:
			r.Seconds *= []float64{2, 90, 1}[r.Repetition]
		case r.K == 2 && row == 1 && r.Repetition == 2:
			r.Status = results.Timeout
		case r.K == 3 && row < 2:
			r.Status = []results.Status{results.Error, results.Skipped}[row]
		case r.K == 4 && row == 0:
			r.Status = ""
		}
	}, e).Experiments[0]

	p := got.Point("K0", 1)
	if mean := p.Means[results.Runtime]; mean.Value != 4 || !mean.Bounded || p.Ratios[results.Runtime].Value != 2 || !p.Noisy {
		t.Errorf("medians of 2, 4 and 6 s, twice BELA0's, give %+v", p)
	}
	if p := got.Point("BELA0", 1); p.Noisy || p.Ratios != nil || p.Means[results.Centroids].Value != 7 {
		t.Errorf("BELA0 has %+v", p)
	}
	for algorithm, want := range map[string]int{"BELA0": 4, "K0": 3, "x": 2} {
		if means := got.Point(algorithm, 1).Means; len(means) != want {
			t.Errorf("%s has the means %v, want %d", algorithm, means, want)
		}
	}
	want := []results.Point{{K: 2, Status: results.Timeout, Solved: 2}, {K: 3, Status: results.Error, Solved: 1}, {K: 4, Solved: 2}}
	if diff := cmp.Diff(want, got.Series[1].Points[1:], cmpopts.IgnoreFields(results.Point{}, "Commands", "Least")); diff != "" {
		t.Errorf("K0's unsolved points (-want +got):\n%s", diff)
	}
}

func TestUnfinishedCampaigns(t *testing.T) {
	for _, c := range []struct {
		name              string
		recorded          func(algorithm string, row, k int) bool
		instances, points int
		caveat            string
	}{
		{"finished", func(string, int, int) bool { return true }, 20, 9, ""},
		{"not begun", func(string, int, int) bool { return false }, 0, 0, ""},
		{"the first five", func(_ string, row, _ int) bool { return row < 5 }, 5, 9, "Leaves out 15 of the 20 planned instances."},
		{"one algorithm", func(a string, _, _ int) bool { return a == "K0" }, 20, 3, ""},
		{"a κ being added", func(_ string, row, k int) bool { return k < 3 || row == 7 }, 20, 6, ""},
		{"the last chain is left", func(a string, row, _ int) bool { return a != "K0" || row != 7 }, 20, 6, ""},
		{
			"being widened", func(a string, row, _ int) bool {
				return row < 5 || row == 9 || a == "K0" && row > 12 || a == "K*" && row > 17
			},
			6, 9, "Leaves out 14 of the 20 planned instances, 7 of them begun but unfinished.",
		},
		{
			"hardly begun", func(a string, row, _ int) bool { return a == "K0" && row == 3 || a == "K*" && row == 8 },
			1, 3, "Leaves out 19 of the 20 planned instances, 1 of them begun but unfinished.",
		},
	} {
		e := summariseRuns(func(r *results.Record, row int) {
			if !c.recorded(r.Algorithm, row, r.K) {
				r.Status = ""
			}
		}, roads("e", 20, []int{1, 2, 3}, "BELA0", "K0", "K*")).Experiments[0]
		if points, caveat := len(drawn(e)), strings.Join(e.Caveats, " "); len(e.Instances) != c.instances || points != c.points || caveat != c.caveat {
			t.Errorf("%s: %d points over %v, with %q", c.name, points, e.Instances, caveat)
		}
	}
}

func drawn(e results.Experiment) []results.Point {
	var points []results.Point
	for _, s := range e.Series {
		points = append(points, s.Points...)
	}
	return slices.DeleteFunc(points, func(p results.Point) bool { return p.Status != results.OK })
}

func TestEveryPointIsOverTheStatedInstances(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		done := random.Float64()
		e := summariseRuns(func(r *results.Record, row int) {
			if row > 0 && random.Float64() > done {
				r.Status = ""
			}
		}, roads("e", 8, []int{1, 2}, "BELA0", "K0")).Experiments[0]
		var seconds []float64
		for _, id := range e.Instances {
			row, _ := strconv.Atoi(id)
			seconds = append(seconds, float64(row+1))
		}
		if len(drawn(e)) == 0 || (len(e.Caveats) == 0) != (len(e.Instances) == 8) {
			t.Fatalf("%d points over %v, with the caveats %q", len(drawn(e)), e.Instances, e.Caveats)
		}
		for _, p := range drawn(e) {
			if !slices.Equal(p.Samples[results.Runtime], seconds) {
				t.Fatalf("a point over %v has the times %v", e.Instances, p.Samples[results.Runtime])
			}
		}
	}
}

func TestAFailureOnAnInstanceLeftOutStillCounts(t *testing.T) {
	e := summariseRuns(func(r *results.Record, row int) {
		if row == 2 {
			r.Status = map[string]results.Status{"K0": results.Timeout}[r.Algorithm]
		}
	}, roads("e", 3, []int{1}, "BELA0", "K0", "K*")).Experiments[0]
	if len(e.Instances) != 2 || e.Point("BELA0", 1).Status != results.OK || e.Point("K0", 1).Status != results.Timeout {
		t.Errorf("over %v: %+v", e.Instances, e.Series)
	}
}

func TestGroupsAndReferences(t *testing.T) {
	ks := []int{1}
	unit, labelled := roads("e", 1, ks, "BELA0", "K*"), roads("e", 1, ks, "BELA*")
	unit.Settings.Variant = "unit"
	labelled.Algorithms = append(labelled.Algorithms, relabelled("near", "BELA*", 1))
	for _, c := range []struct {
		e                  plan.Experiment
		groups, references string
	}{
		{
			roads("e", 1, ks, "mA*", "K*", "BELA*", "mDijkstra", "K0", "BELA0"),
			"[{brute-force [BELA0 K0 mDijkstra]} {heuristic [BELA* K* mA*]} {mixed [BELA0 BELA* K0 K*]}]", "BELA*,BELA*,,BELA0,BELA0,",
		},
		{unit, "[{brute-force [BELA0]} {heuristic [K*]}]", ",BELA0"},
		{roads("e", 1, ks, "K0", "mA*"), "[{brute-force [K0]} {heuristic [mA*]}]", ","},
		{roads("e", 1, ks, "BELA0", "Eppstein"), "[{brute-force [BELA0]} {all [BELA0 Eppstein]}]", ",BELA0"},
		{roads("e", 1, ks, "x", "BELA*"), "[{heuristic [BELA*]} {all [x BELA*]}]", "BELA*,"},
		{
			roads("e", 1, ks, "PNC", "bBELA0", "sBELA0", "bBELA*", "sBELA*"),
			"[{brute-force [sBELA0 bBELA0]} {heuristic [sBELA* bBELA*]} {all [PNC bBELA0 sBELA0 bBELA* sBELA*]}]", "sBELA0,sBELA0,,sBELA*,",
		},
		{roads("e", 1, ks, "Yen", "PNC"), "[{all [Yen PNC]}]", "PNC,"},
		{labelled, "[{heuristic [BELA*]} {all [BELA* near]}]", ",BELA*"},
	} {
		e := summariseRuns(nil, c.e).Experiments[0]
		var references []string
		for _, s := range e.Series {
			references = append(references, s.Reference)
		}
		if groups := fmt.Sprint(e.Groups); groups != c.groups || strings.Join(references, ",") != c.references {
			t.Errorf("got %s with the references %q, want %s with %q", groups, references, c.groups, c.references)
		}
	}
}

func TestCaveatsAndNotices(t *testing.T) {
	mixed := roads("mixed", 2, []int{1}, "x")
	mixed.Repetitions = 2
	s := summariseRuns(func(r *results.Record, row int) {
		if r.Algorithm != "x" {
			return
		}
		r.TimeMethod, r.MemoryMethod = "wall clock", "peak"
		if row == 1 {
			r.Build, r.Machine, r.Warnings = "b2", "m2", []string{"swapping"}
			r.Status = []results.Status{results.OK, ""}[r.Repetition]
		}
	}, roads("pure", 2, []int{1}, "K0"), mixed)
	want := [][]string{nil, {
		"Mixes runs of 2 builds and 2 machines.",
		"Some runs have fewer than the 2 planned repetitions.",
		"x is an external solver (time: wall clock; memory: peak).",
	}, {
		"The runs come from 2 builds and 2 machines, whose times may not be comparable. A figure or table that mixes them says so.",
		"1 run may have been disturbed; the first warning is: swapping.",
	}, {"b1", "b2"}, {"abacus", "unknown"}}
	first, second := &s.Experiments[0], &s.Experiments[1]
	got := [][]string{first.CaveatsOn(first.Series, ""), second.CaveatsOn(second.Series, ""), s.Notices, s.Builds, {s.Machines[0].CPU, s.Machines[1].CPU}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAShellReadsRepeatBackAsItsWords(t *testing.T) {
	const name = `it's $a "b", c`
	e := roads(name, 2, []int{7}, "BELA*", "my solver")
	runs := summariseRuns(func(r *results.Record, row int) {
		r.Status = []results.Status{results.Skipped, results.Memout}[row]
	}, e).Experiments[0].Runs
	for i, want := range []string{
		"", "",
		"kspbench|solve|roadmap|--variant|dimacs|--graph|" + name + ".gr|--from|2|--to|999|--algorithm|BELA*|-k|7|--format|stats|",
		`kspbench|run|m.yaml|--out|out|--experiment|"roadmap/dimacs/it's $a ""b"", c"|--algorithm|my solver|--k|7|--instances|2|--retry|memout|`,
	} {
		words, err := exec.Command("sh", "-c", "for word in "+runs[i].Repeat+`; do printf '%s|' "$word"; done`).Output()
		if err != nil || string(words) != want {
			t.Errorf("%s\nreads %s (%v)\nwant  %s", runs[i].Repeat, words, err, want)
		}
	}
}

func TestReadRefusesOtherFolders(t *testing.T) {
	empty := t.TempDir()
	for _, dir := range []string{empty, filepath.Join(empty, "absent"), "summary.go"} {
		if _, err := Read(dir); !usage.Is(err) || !strings.HasPrefix(err.Error(), dir+": ") {
			t.Errorf("%s: got %v, want a usage error that names it", dir, err)
		}
	}
}

func TestReadAndPrint(t *testing.T) {
	absent := roads("absent", 0, []int{1}, "K0")
	absent.Missing = []string{"absent.gr"}
	c := record(func(r *results.Record, row int) {
		switch {
		case r.Algorithm == "K0" && r.K == 1000:
			r.Status = results.Timeout
		case r.Algorithm == "K*" && r.K == 1 && row == 0:
			r.Status, r.Detail = results.Error, "panic: \x1b[2J\ngoroutine 1"
		}
	}, roads("NY", 2, []int{1, 1000}, "BELA0", "K0", "K*"), absent)
	c.Plans[0].Claims = []results.Claim{
		{Text: "BELA0 is quick.", Experiments: []string{"NY", "absent"}, Metric: results.Expansions, Of: results.Term{Algorithm: "BELA0", K: 1}, Max: new(60.0)},
		{Text: "K0 is quick.", Experiments: []string{"NY"}, Metric: results.Runtime, Of: results.Term{Algorithm: "K0", K: 1000}, Max: new(1.0)},
	}
	s, err := Read(save(t, c))
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := Print(&out, s); err != nil {
		t.Fatal(err)
	}
	const want = `
 experiment  algorithm             runs  largest κ    time  expansions   memory
────────────────────────────────────────────────────────────────────────────────
 NY dimacs   BELA0                 4 ok      1,000  1.50 s          50  1.0 MiB
             K0         2 ok, 2 timeout          1  1.50 s          50  1.0 MiB
             K*           3 ok, 1 error      1,000  1.50 s          50  1.0 MiB

Recorded 12 of 12 planned runs: 9 ok, 2 timeout, 1 error.
Of the ok runs, 9 agree with another algorithm and 0 had none to be compared with.
Note: 1 experiment did not run for want of data.

Claims:
  undecided     BELA0 is quick.
                measured 50 (95%: 50 to 50); only 1 of its 2 experiments could be measured
  not measured  K0 is quick.

1 failed run:
  NY dimacs, instance 0, K*, κ=1: error
    panic: \x1b[2J
    goroutine 1
    repeat: kspbench solve roadmap --variant dimacs --graph NY.gr --from 1 --to 999 --algorithm 'K*' -k 1 --format stats
`
	if diff := cmp.Diff(want[1:], out.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
