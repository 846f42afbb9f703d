package compare

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

// campaign is one experiment of K0 and an external solver, x, at κ = 1 and 2.
type campaign struct {
	instances, repetitions int
	// noise is the spread of the times, drawn from seed, which also names the build.
	noise float64
	seed  uint64
}

func (c campaign) summary(edit func(r *results.Run)) *results.Summary {
	random := rand.New(rand.NewPCG(c.seed, 0))
	e := results.Experiment{Name: "NY", Variant: "unit"}
	for i := range c.instances {
		for _, algorithm := range []string{"K0", "x"} {
			for run := range 2 * c.repetitions {
				r := results.Run{Query: fmt.Sprint(i), External: algorithm == "x"}
				r.RunID = results.RunID{Chain: fmt.Sprint(algorithm, i), K: 1 + run/c.repetitions, Repetition: run % c.repetitions}
				r.Instance, r.Algorithm, r.Build = fmt.Sprint(i), algorithm, fmt.Sprint(c.seed)
				r.Outcome = results.Outcome{
					Status: results.OK, Paths: r.K, Cost: 9, Digest: "d", Expansions: 100, MemoryBytes: 8 << 20,
					Seconds: math.Pow(4, float64(i)) * math.Exp(c.noise*random.NormFloat64()),
				}
				if r.External {
					r.Lineage = "x on " + r.Query
					r.Expansions = -1
				}
				if edit != nil {
					edit(&r)
				}
				e.Runs = append(e.Runs, r)
			}
		}
	}
	for _, r := range e.Runs[:4*c.repetitions] {
		if r.K == 1 && r.Repetition == 0 {
			e.Series = append(e.Series, results.Series{Algorithm: r.Algorithm, Points: []results.Point{{K: 1}, {K: 2}}})
		}
	}
	return &results.Summary{Experiments: []results.Experiment{e}, Machines: []results.Machine{{ID: "m"}}}
}

// only applies an edit to K0 at κ=2, on the instance with this ID or on all.
func only(instance string, edit func(*results.Run)) func(*results.Run) {
	return func(r *results.Run) {
		if r.Algorithm == "K0" && r.K == 2 && (instance == "" || r.Instance == instance) {
			edit(r)
		}
	}
}

func slower(factor float64) func(*results.Run) {
	return only("", func(r *results.Run) { r.Seconds *= factor })
}

func TestVerdict(t *testing.T) {
	ten, single, repeated := campaign{10, 1, 0.02, 0}, campaign{1, 1, 0.02, 0}, campaign{1, 8, 0.02, 0}
	timeout := only("3", func(r *results.Run) { r.Status, r.Seconds = results.Timeout, 1e9 })
	for _, c := range []struct {
		name string
		campaign
		edit func(*results.Run)
		gate string
		// fault is part of the error, if there is one, and printed part of the output.
		fault, printed string
		usage          bool
	}{
		{"only noise", ten, nil, "3%", "", "time", false},
		{"slower, with no gate", ten, slower(2), "", "", "0 better and 1 worse", false},
		{"slower", ten, slower(1.2), "10%", "1 regression above 10%", "NY unit, K0, κ=2: time +", false},
		{"slower within the threshold", ten, slower(1.2), "30%", "", "worse", false},
		{"faster", ten, slower(0.5), "10%", "", "1 better", false},
		{"one outlier", ten, only("3", func(r *results.Run) { r.Seconds *= 9 }), "10%", "cannot decide 1 rise", "Undecided against 10%", true},
		{"one instance, repeated", repeated, slower(1.2), "10%", "1 regression", "worse", false},
		{"one instance, once", single, slower(9), "10%", "cannot decide", "untested", true},
		{"one instance, once, no slower", single, slower(0.9), "10%", "cannot tell", "untested", true},
		{"just over the threshold", ten, slower(1.11), "10%", "cannot decide", "worse", true},
		{"one instance, once, with no gate", single, slower(9), "", "", "untested", false},
		{"too noisy to tell", campaign{2, 1, 5, 0}, nil, "10%", "above 10%", "At 4 of 4 points, even a doubled time", true},
		{"one point too noisy", ten, only("3", func(r *results.Run) { r.Seconds /= 1e4 }), "10%", "", "At 1 of 4 points, even a doubled time", false},
		{"more memory", ten, only("", func(r *results.Run) { r.MemoryBytes *= 2 }), "10%", "1 regression", "memory +100.0%", false},
		{"a few more pages", ten, only("", func(r *results.Run) { r.MemoryBytes += 64 << 10 }), "0.5%", "", "+0.8% noise", false},
		{"expansions have no noise", single, only("", func(r *results.Run) { r.Expansions = 111 }), "10%", "1 regression", "expansions +11.0%", false},
		{"just the threshold", ten, only("", func(r *results.Run) { r.Expansions = 110 }), "10%", "", "+10.0% worse", false},
		{"a cost", ten, only("3", func(r *results.Run) { r.Cost = 8 }), "", "changed in 1 run", "instance 3, K0, κ=2: the last walk costs 8, was 9", false},
		{"an earlier cost", ten, only("3", func(r *results.Run) { r.Digest = "e" }), "", "changed in 1 run", "before the last", false},
		{"fewer walks, outvoted", ten, only("3", func(r *results.Run) { r.Status, r.Paths = results.Wrong, 1 }), "", "changed in 1 run", "1 walk, was 2", false},
		{"a false walk", ten, only("3", func(r *results.Run) { r.Status, r.Digest = results.Wrong, "" }), "", "changed in 1 run", "now wrong", false},
		{"a time-out", ten, timeout, "10%", "1 run no longer ok", "was ok, now timeout", false},
		{"a time-out is no time", ten, timeout, "", "", "0 better and 0 worse", false},
		{"nothing solved", ten, func(r *results.Run) { r.Status = results.Memout }, "", "nothing to compare", "and 30 more", true},
		{"other inputs", ten, func(r *results.Run) { r.Chain, r.Lineage = r.Chain+"'", "" }, "", "no run in common", "", true},
		{"one other input", ten, only("3", func(r *results.Run) { r.Chain = "new" }), "", "", "1 run only in the first folder and 1 only in the second", false},
		{"renamed", ten, func(r *results.Run) { r.Algorithm += "'"; r.MemoryBytes *= 2 }, "10%", "4 regressions", "K0'", false},
		{"an edited external solver", ten, func(r *results.Run) {
			if r.External {
				r.Chain, r.Seconds = r.Chain+"'", 2*r.Seconds
			}
		}, "10%", "2 regressions", "x, κ=1: time", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			gate, err := ParseGate(c.gate)
			if err != nil {
				t.Fatal(err)
			}
			before := c.summary(nil)
			c.seed++
			comparison := New(before, c.summary(c.edit), gate)
			var out strings.Builder
			if err := comparison.Print(&out, false); err != nil {
				t.Fatal(err)
			}
			err = comparison.Verdict()
			if (err != nil) != (c.fault != "") || !strings.Contains(fmt.Sprint(err), c.fault) || usage.Is(err) != c.usage || !strings.Contains(out.String(), c.printed) {
				t.Errorf("got %v, want %q (usage: %v) after %q in:\n%s", err, c.fault, c.usage, c.printed, &out)
			}
		})
	}
}

func TestMarkdown(t *testing.T) {
	c := campaign{instances: 3, repetitions: 1}
	after := c.summary(slower(1.5))
	after.Experiments[0].Name, after.Machines = "N|Y*", []results.Machine{{ID: "other"}}
	var out strings.Builder
	if err := New(c.summary(nil), after, Gate{true, 10}).Print(&out, true); err != nil {
		t.Fatal(err)
	}
	const want = `
| experiment  | algorithm | κ | instances | time before |       change | memory before | change | expansions before | change |
|:------------|:----------|--:|----------:|------------:|-------------:|--------------:|-------:|------------------:|-------:|
| N\|Y\* unit | K0        | 1 |         3 |      4.00 s |           0% |       8.0 MiB |     0% |               100 |     0% |
| N\|Y\* unit | K0        | 2 |         3 |      4.00 s | +50.0% worse |       8.0 MiB |     0% |               100 |     0% |
| N\|Y\* unit | x         | 1 |         3 |      4.00 s |           0% |       8.0 MiB |     0% |                 - |      - |
| N\|Y\* unit | x         | 2 |         3 |      4.00 s |           0% |       8.0 MiB |     0% |                 - |      - |

Over 4 points:
- time +10.7%; beyond noise, 0 better and 1 worse
- memory +0.0%; beyond noise, 0 better and 0 worse
- expansions +0.0%; beyond noise, 0 better and 0 worse

Notes:
- The runs come from more than one machine, which may be all that changed.

Above 10%, but it looks like drift:
- N\|Y\* unit, K0, κ=2: time +50.0%; the folders come from different machines
`
	if diff := cmp.Diff(want[1:], out.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestParseGate(t *testing.T) {
	if g, err := ParseGate(" 2.5 %"); err != nil || g != (Gate{true, 2.5}) {
		t.Errorf("got %v, %v", g, err)
	}
	for _, text := range []string{"10", "0.1", "%", "-5%", "2,5%", "NaN%", "Inf%", "10%%"} {
		if g, err := ParseGate(text); err == nil {
			t.Errorf("%q passes for %v", text, g)
		}
	}
}
