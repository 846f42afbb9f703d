package summary

import (
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
)

func TestVerdictsFromRecords(t *testing.T) {
	k0, bela := results.Term{Algorithm: "K0", K: 2}, &results.Term{Algorithm: "BELA0", K: 2}
	// stop has an algorithm hit a limit at κ=1 on the first instances, and skips κ=2.
	stop := func(algorithm string, instances int, status results.Status, reached results.Reached) func(*results.Record, int) {
		return func(r *results.Record, row int) {
			switch {
			case r.Algorithm != algorithm || row >= instances:
			case r.K == 1:
				r.Status, r.Reached, r.Limits.Seconds = status, reached, 1000
			default:
				r.Status = results.Skipped
			}
		}
	}
	minute := results.Reached{Seconds: 60}
	count := func(r *results.Record, row int) { r.Expansions = int64(1 + 100*row) }
	for _, c := range []struct {
		name  string
		claim results.Claim
		edit  func(*results.Record, int)
		want  results.Verdict
		note  string
	}{
		{"a whole count", results.Claim{Metric: results.Expansions, Of: k0, Max: new(101.0)}, count, results.Holds, "judged by its value"},
		{"a whole count, just over", results.Claim{Metric: results.Expansions, Of: k0, Max: new(100.0)}, count, results.Fails, "judged by its value"},
		{"part of a count", results.Claim{Metric: results.Expansions, Of: k0, Max: new(101.0)}, func(r *results.Record, row int) {
			if count(r, row); row == 2 {
				r.Status = ""
			}
		}, results.Undecided, "only 2 of the 3 planned"},
		{"a count that varies", results.Claim{Metric: "tries", Of: k0, Max: new(102.0)}, func(r *results.Record, row int) {
			r.Counters = map[string]float64{"tries": float64(100*row + r.Repetition)}
		}, results.Undecided, "differs between repetitions"},
		{"memory has noise", results.Claim{Metric: results.Memory, Of: k0, Max: new(2.0)}, func(r *results.Record, row int) {
			r.MemoryBytes = int64(1 + row)
		}, results.Undecided, "straddles"},
		{"two methods", results.Claim{Metric: results.Memory, Of: k0, Over: bela, Max: new(2.0)}, func(r *results.Record, _ int) {
			if r.Algorithm == "K0" {
				r.MemoryPages = results.DataPages
			}
		}, results.Holds, "mixes methods of measuring memory"},
		{"two commands", results.Claim{Metric: results.Runtime, Of: k0, Over: bela, Max: new(2.0)}, func(r *results.Record, row int) {
			if row == 1 {
				r.Command = r.Algorithm
			}
		}, results.Holds, "different commands on 1 of 3 instances"},
		{"a command for each instance", results.Claim{Metric: results.Runtime, Of: k0, Over: bela, Max: new(2.0)}, func(r *results.Record, _ int) {
			r.Command = r.Instance
		}, results.Holds, ""},
		{"one time-out refutes", results.Claim{Metric: results.Runtime, Of: k0, Max: new(19.0)}, stop("K0", 1, results.Timeout, minute), results.Fails, "hit its limit"},
		{"the limit is no bound", results.Claim{Metric: results.Runtime, Of: k0, Max: new(100.0)}, stop("K0", 3, results.Timeout, minute), results.Undecided, "hit its limit"},
		{"a time-out bears out a least", results.Claim{Metric: results.Runtime, Of: k0, Min: new(59.0)}, stop("K0", 3, results.Timeout, minute), results.Holds, "hit its limit"},
		{"a record without a bound", results.Claim{Metric: results.Runtime, Of: k0, Max: new(1.0)}, stop("K0", 3, results.Timeout, results.Reached{}), results.NotMeasured, "did not solve"},
		{"a memory-out refutes", results.Claim{Metric: results.Memory, Of: k0, Max: new(1e8)}, stop("K0", 3, results.Memout, results.Reached{Bytes: 1e9}), results.Fails, "hit its limit"},
		{"a stopped numerator", results.Claim{Metric: results.Runtime, Of: k0, Over: bela, Max: new(4.0)}, stop("K0", 1, results.Timeout, minute), results.Fails, "hit its limit"},
		{"a stopped denominator", results.Claim{Metric: results.Runtime, Of: k0, Over: bela, Min: new(0.5)}, stop("BELA0", 1, results.Timeout, minute), results.Fails, "hit its limit"},
		{"a stopped denominator settles no least", results.Claim{Metric: results.Runtime, Of: k0, Over: bela, Min: new(1e-9)}, stop("BELA0", 3, results.Timeout, minute), results.Undecided, "hit its limit"},
		{"both sides stopped", results.Claim{Metric: results.Runtime, Of: k0, Over: &results.Term{Algorithm: "K0", K: 1}, Max: new(0.1)}, stop("K0", 3, results.Timeout, minute), results.NotMeasured, "has no bound"},
		{"a solver with its own clock", results.Claim{Metric: results.Runtime, Of: k0, Max: new(1.0)}, func(r *results.Record, row int) {
			stop("K0", 2, results.Timeout, minute)(r, row)
			r.TimeMethod = worker.Reported
		}, results.NotMeasured, "did not solve"},
	} {
		e := roads("e", 3, []int{1, 2}, "BELA0", "K0")
		e.Repetitions, c.claim.Experiments = 2, []string{"e"}
		contents := record(c.edit, e)
		contents.Plans[0].Claims = []results.Claim{c.claim}
		j := summarise(contents, "out", published.Kept{}).Claims[0]
		note := j.Findings[0].Note
		if j.Verdict != c.want || !strings.Contains(note, c.note) || c.note == "" && note != "" {
			t.Errorf("%s: %s (%s), want %s (%s)", c.name, j.Verdict, note, c.want, c.note)
		}
	}
}

func TestAnInstanceListedTwiceCountsOnceInAnInterval(t *testing.T) {
	once := roads("e", 3, []int{1}, "BELA0", "K0")
	often := once
	often.Instances = slices.Repeat(once.Instances, 10)
	var points []*results.Point
	for _, e := range []plan.Experiment{once, often} {
		got := summariseRuns(func(r *results.Record, _ int) {
			if r.Algorithm == "K0" {
				r.Seconds *= r.Seconds * 3
			}
		}, e).Experiments[0]
		points = append(points, got.Point("K0", 1))
	}
	if a, b := points[0], points[1]; a.Means[results.Runtime] != b.Means[results.Runtime] || a.Ratios[results.Runtime] != b.Ratios[results.Runtime] {
		t.Errorf("listed once: %+v\nlisted ten times: %+v", a, b)
	}
}

func TestARatioOfTwoCommandsSaysSo(t *testing.T) {
	e := summariseRuns(func(r *results.Record, _ int) {
		if r.Algorithm == "K0" && r.K == 2 {
			r.Command = "later"
		}
	}, roads("e", 2, []int{1, 2}, "BELA0", "K0")).Experiments[0]
	want := []string{"K0 and BELA0 come from different commands at κ = 2, so their ratio in time may include drift."}
	if got := e.CaveatsOn(e.Series, results.Runtime); !slices.Equal(got, want) || e.CaveatsOn(e.Series, results.Expansions) != nil {
		t.Errorf("got %q", got)
	}
}

func TestTooFewWalksNeedNoRival(t *testing.T) {
	for _, c := range []struct {
		// paths are those at κ = 5, 10 and 20.
		paths [3]int
		wrong string
	}{
		{[3]int{5, 7, 7}, ""},
		{[3]int{0, 0, 0}, ""},
		{[3]int{5, 10, 9}, "x"},
		{[3]int{5, 0, 0}, "x x"},
		{[3]int{4, 10, 20}, "x"},
	} {
		s := summariseRuns(func(r *results.Record, _ int) { r.Paths = c.paths[r.K/10] }, roads("e", 1, []int{5, 10, 20}, "x"))
		if got := wrongAlgorithms(s); got != c.wrong {
			t.Errorf("%v: wrong are %q, want %q", c.paths, got, c.wrong)
		}
	}
	edited := roads("e", 1, []int{10}, "x")
	edited.Name, edited.Algorithms[0].External.Digest = "edited", "other"
	s := summariseRuns(func(r *results.Record, _ int) { r.Paths = map[int]int{5: 5, 10: 2}[r.K] }, roads("e", 1, []int{5}, "x"), edited)
	if got := wrongAlgorithms(s); got != "" {
		t.Errorf("an edited solver is held to the earlier one's walks: %q", got)
	}
}
