package claims

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

// experiment has K0 at κ=10 with the given times, and BELA0 at κ=100 with 1 s on
// each instance. Without times, K0 timed out.
func experiment(name string, times ...float64) results.Experiment {
	point := func(k int, sample []float64) []results.Point {
		return []results.Point{{K: k, Status: results.OK, Samples: map[results.Metric][]float64{results.Runtime: sample}}}
	}
	e := results.Experiment{Name: name, Variant: "unit"}
	var ones []float64
	for range times {
		ones, e.Instances = append(ones, 1), append(e.Instances, "x")
	}
	e.Series = []results.Series{{Algorithm: "K0", Points: point(10, times)}, {Algorithm: "BELA0", Points: point(100, ones)}}
	if times == nil {
		e.Series[0].Points[0] = results.Point{K: 10, Status: results.Timeout}
	}
	return e
}

// threeToFour claims that K0 takes three to four times as long as BELA0.
func threeToFour(names ...string) results.Claim {
	return results.Claim{
		Experiments: names, Metric: results.Runtime, Min: new(3.0), Max: new(4.0),
		Of: results.Term{Algorithm: "K0", K: 10}, Over: &results.Term{Algorithm: "BELA0", K: 100},
	}
}

func unpublished(int, results.Term, results.Metric) (float64, bool) { return 0, false }

func TestVerdicts(t *testing.T) {
	experiments := []results.Experiment{
		experiment("in", 3.5, 3.51, 3.49), experiment("edge", 3, 3), experiment("top", 4, 4),
		experiment("low", 2, 2.01), experiment("high", 5, 5.01),
		experiment("wide", 2, 5), experiment("near", 2, 3.5), experiment("single", 3.5), experiment("timeout"),
	}
	standIn := experiment("stand-in", 3.5, 3.5)
	standIn.Generated = "generated map"
	experiments = append(experiments, standIn)
	for _, c := range []struct {
		names string
		most  bool
		want  results.Verdict
		note  string
	}{
		{"in edge top", false, results.Holds, ""},
		{"low", false, results.Fails, ""},
		{"high", false, results.Fails, ""},
		{"wide", false, results.Undecided, "the interval straddles a bound"},
		{"near", false, results.Undecided, "the interval straddles a bound"},
		{"in wide", false, results.Undecided, "it holds on 1, is undecided on 1 of 2; the interval straddles a bound on 1 of 2"},
		{"low wide", false, results.Fails, "it fails on 1, is undecided on 1 of 2; the interval straddles a bound on 1 of 2"},
		{"single", false, results.Undecided, "one instance gives no interval"},
		{"stand-in", false, results.Holds, "the input is generated"},
		{"in stand-in", false, results.Holds, "the input is generated on 1 of 2"},
		{"timeout absent", false, results.NotMeasured, ""},
		{"in timeout absent", false, results.Undecided, "only 1 of its 3 experiments could be measured"},
		{"in timeout absent", true, results.Undecided, "only 1 of its 3 experiments could be measured"},
		{"low timeout", false, results.Fails, "only 1 of its 2 experiments could be measured"},
		{"in edge timeout", true, results.Holds, "only 2 of its 3 experiments could be measured"},
		{"in edge low", false, results.Fails, "it holds on 2, fails on 1 of 3"},
		{"in edge low", true, results.Holds, "it holds on 2, fails on 1 of 3"},
		{"in low", true, results.Fails, "it holds on 1, fails on 1 of 2"},
	} {
		claim := threeToFour(strings.Fields(c.names)...)
		claim.Most = c.most
		j := Judge(claim, experiments, unpublished)
		if j.Verdict != c.want || j.Note != c.note || len(j.Findings) != len(claim.Experiments) {
			t.Errorf("%s, most=%v: %s (%s) from %d findings, want %s (%s)", c.names, c.most, j.Verdict, j.Note, len(j.Findings), c.want, c.note)
		}
	}
}

func TestWhyNotMeasured(t *testing.T) {
	for want, spoil := range map[string]func(*results.Claim, *results.Experiment){
		"its data is missing: a.gr":           func(_ *results.Claim, e *results.Experiment) { e.Missing = []string{"a.gr"} },
		"K0 at κ=11 is not planned":           func(c *results.Claim, _ *results.Experiment) { c.Of.K = 11 },
		"K0 reports no centroids":             func(c *results.Claim, _ *results.Experiment) { c.Metric = results.Centroids },
		"the folder holds no such experiment": func(c *results.Claim, _ *results.Experiment) { c.Variant = "octile" },
		"BELA0 at κ=100 has runs outstanding": func(_ *results.Claim, e *results.Experiment) { e.Series[1].Points[0].Status = "" },
		"K0 at κ=10 did not solve every instance (memout)": func(_ *results.Claim, e *results.Experiment) {
			e.Series[0].Points[0].Status = results.Memout
		},
		"BELA0 at κ=100 measures zero, so there is no ratio": func(_ *results.Claim, e *results.Experiment) {
			clear(e.Series[1].Points[0].Samples[results.Runtime])
		},
	} {
		c, e := threeToFour("e"), experiment("e", 3, 4)
		spoil(&c, &e)
		if f := Judge(c, []results.Experiment{e}, unpublished).Findings[0]; f.Verdict != results.NotMeasured || f.Value != nil || f.Note != want {
			t.Errorf("got %+v, want the note %q", f, want)
		}
	}
}

func TestPublishedValueStandsBesideOurs(t *testing.T) {
	experiments := []results.Experiment{experiment("other", 1), experiment("e", 3, 4)}
	published := func(i int, t results.Term, _ results.Metric) (float64, bool) { return float64(t.K), i == 1 }
	claim := threeToFour("e", "other")
	j := Judge(claim, experiments, published)
	if f := j.Findings[0]; f.Value.Value != 3.5 || f.Instances != 2 || f.Published == nil || *f.Published != 0.1 || j.Findings[1].Published != nil {
		t.Errorf("a ratio gives %+v", j.Findings)
	}
	claim.Over = nil
	if f := Judge(claim, experiments, published).Findings[0]; f.Value.Value != 3.5 || f.Published == nil || *f.Published != 10 {
		t.Errorf("a measure gives %+v", f)
	}
}

// TestDriftDoesNotTurnAVerdict simulates campaigns on a machine whose speed wanders
// by tens of per cent, with the rivals back to back on each of ten instances.
func TestDriftDoesNotTurnAVerdict(t *testing.T) {
	const campaigns = 1000
	random := rand.New(rand.NewPCG(1, 1))
	for _, truth := range []float64{2.4, 3, 3.75} {
		verdicts := map[results.Verdict]int{}
		for range campaigns {
			e, drift := experiment("e", make([]float64, 10)...), 0.0
			for i := range e.Instances {
				size := math.Exp(0.5 * random.NormFloat64())
				for side, cost := range []float64{truth, 1} {
					drift += 0.05 * random.NormFloat64()
					e.Series[side].Points[0].Samples[results.Runtime][i] = size * cost * math.Exp(drift+0.05*random.NormFloat64())
				}
			}
			claim := threeToFour("e")
			claim.Max = nil
			verdicts[Judge(claim, []results.Experiment{e}, unpublished).Verdict]++
		}
		holds, fails := verdicts[results.Holds], verdicts[results.Fails]
		if truth < 3 && fails < 990 || truth > 3 && holds < 990 || truth == 3 && holds+fails > 90 {
			t.Errorf("a true ratio of %g against a least of 3 gives %v", truth, verdicts)
		}
	}
}

func TestAClaimSaysThatItWasMeasuredInOnePass(t *testing.T) {
	e := experiment("e", 3.5, 3.5)
	e.Series[1].OnePass = true
	if j := Judge(threeToFour("e"), []results.Experiment{e}, unpublished); j.Verdict != results.Holds || j.Note != passNote {
		t.Errorf("%+v", j)
	}
}
