package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-4*math.Abs(b) }

func TestMeanMatchesAWorkedExample(t *testing.T) {
	// The standard error is √(2.5/5), and Student's table gives 2.7764 for 4 degrees.
	factor := math.Exp(2.7764 * math.Sqrt(0.5) / 3)
	if e := Mean([]float64{1, 2, 3, 4, 5}); e.Value != 3 || !near(e.Low, 3/factor) || !near(e.High, 3*factor) || !e.Bounded {
		t.Errorf("got %+v, want 3 within a factor of %g", e, factor)
	}
}

func TestDegenerateSamples(t *testing.T) {
	for _, c := range []struct {
		xs   []float64
		want results.Estimate
	}{
		{[]float64{7}, results.Estimate{Value: 7, Low: 7, High: 7}},
		{[]float64{1, 1, 1}, results.Estimate{Value: 1, Low: 1, High: 1, Bounded: true}},
		{[]float64{0, 0}, results.Estimate{Bounded: true}},
	} {
		if got := Mean(c.xs); got != c.want {
			t.Errorf("Mean(%v) = %+v, want %+v", c.xs, got, c.want)
		}
	}
	if e := Mean([]float64{0, 1e9}); !(e.Low > 0) || math.IsInf(e.High, 0) {
		t.Errorf("the most lopsided sample gives %+v", e)
	}
	if e, ok := Ratio([]float64{1, 2}, []float64{0, 0}); ok {
		t.Errorf("a ratio over zero gives %+v", e)
	}
	if e, ok := Ratio([]float64{0, 0}, []float64{1, 2}); !ok || e != (results.Estimate{Bounded: true}) {
		t.Errorf("a ratio of zero gives %+v, %v", e, ok)
	}
}

func TestRatioIsPaired(t *testing.T) {
	e, _ := Ratio([]float64{3, 300, 30000}, []float64{1, 100, 10000})
	if !near(e.Low, 3) || !near(e.High, 3) {
		t.Errorf("thrice the time on every instance gives %+v", e)
	}
}

// lognormal draws values whose mean is 1.
func lognormal(r *rand.Rand, sigma float64) float64 {
	return math.Exp(sigma*r.NormFloat64() - sigma*sigma/2)
}

// TestCoverage logs the table in docs/statistics.md.
func TestCoverage(t *testing.T) {
	const trials = 4000
	for _, c := range []struct {
		sigma float64
		n     int
		// mean and ratio are the least coverage that passes.
		mean, ratio float64
	}{
		{0.5, 3, 0.93, 0.93}, {0.5, 10, 0.92, 0.92}, {0.5, 100, 0.93, 0.93},
		{1, 3, 0.90, 0.91}, {1, 10, 0.87, 0.90}, {1, 100, 0.91, 0.92},
		{2, 3, 0.77, 0.88}, {2, 10, 0.67, 0.86}, {2, 100, 0.78, 0.89},
	} {
		r := rand.New(rand.NewPCG(1, uint64(c.n)))
		xs, ys := make([]float64, c.n), make([]float64, c.n)
		var means, ratios float64
		for range trials {
			for i := range ys {
				ys[i] = lognormal(r, c.sigma)
				xs[i] = 3 * ys[i] * lognormal(r, 0.3)
			}
			if e := Mean(ys); e.Low <= 1 && 1 <= e.High {
				means += 1.0 / trials
			}
			if e, _ := Ratio(xs, ys); e.Low <= 3 && 3 <= e.High {
				ratios += 1.0 / trials
			}
		}
		t.Logf("σ=%g n=%d: mean %.1f%%, ratio %.1f%%", c.sigma, c.n, 100*means, 100*ratios)
		if means < c.mean || ratios < c.ratio || max(means, ratios) > 0.97 {
			t.Errorf("σ=%g n=%d: want at least %g and %g, and at most 0.97", c.sigma, c.n, c.mean, c.ratio)
		}
	}
}

func TestNoisy(t *testing.T) {
	for _, c := range []struct {
		repetitions [][]float64
		want        bool
	}{
		{[][]float64{{1}, {100}}, false},
		{[][]float64{{1, 1.05, 0.95}, {100, 101, 99}}, false},
		{[][]float64{{1, 1.3, 0.8}}, true},
		{[][]float64{{0.001, 0.002}, {10, 10}}, false},
	} {
		if got := Noisy(c.repetitions); got != c.want {
			t.Errorf("Noisy(%v) = %v", c.repetitions, got)
		}
	}
}

func TestChangedMatchesWorkedExamples(t *testing.T) {
	exp := func(logs ...float64) []float64 {
		for i := range logs {
			logs[i] = math.Exp(logs[i])
		}
		return logs
	}
	// Shifts of 1, 2 and 3 give t = 2√3 on 2 degrees, where the tail is (1 − t/√(t²+2))/2.
	paired := Changed([]Pair{{exp(0), exp(1)}, {exp(5), exp(7)}, {exp(1), exp(4)}})
	if want := (1 - math.Sqrt(12.0/14)) / 2; !near(paired.Factor, math.Exp(2)) || !near(paired.Before, math.Exp(2)) || !near(paired.chance(2), want) {
		t.Errorf("paired: %+v with chance %g, want %g", paired, paired.chance(2), want)
	}
	// Variances of 1 and 4 in three runs each give 50/17 degrees.
	welch := Changed([]Pair{{exp(0, 1, 2), exp(2, 4, 6)}})
	if !near(welch.Factor, math.Exp(3)) || !near(welch.noise, math.Sqrt(5.0/3)) || !near(welch.freedom, 50.0/17) {
		t.Errorf("Welch: %+v", welch)
	}
	single := Changed([]Pair{{[]float64{1}, []float64{100}}})
	if single.Testable() || single.WouldShow(1000, 1) || BeyondNoise([]Change{single})[0] {
		t.Errorf("one run on each side passes for evidence: %+v", single)
	}
}

// simulate draws a point whose instances differ widely, timed with 5% of noise.
func simulate(r *rand.Rand, instances, repetitions int, factor float64) Change {
	pairs := make([]Pair, instances)
	for i := range pairs {
		size := lognormal(r, 2)
		for range repetitions {
			pairs[i].Before = append(pairs[i].Before, size*lognormal(r, 0.05))
			pairs[i].After = append(pairs[i].After, size*factor*lognormal(r, 0.05))
		}
	}
	return Changed(pairs)
}

func TestBeyondNoiseAmongManyPoints(t *testing.T) {
	const campaigns, points = 200, 100
	for _, c := range []struct{ instances, repetitions int }{{10, 1}, {1, 10}, {3, 3}} {
		r := rand.New(rand.NewPCG(2, 0))
		alarms, found := 0, 0
		for range campaigns {
			// Half of the points get faster, which must not make others look slower.
			changes := make([]Change, points)
			for i := range changes {
				changes[i] = simulate(r, c.instances, c.repetitions, []float64{1, 0.5}[i%2])
			}
			for i, beyond := range BeyondNoise(changes) {
				if beyond && changes[i].Factor > 1 {
					alarms++
					break
				}
			}
			changes[0] = simulate(r, c.instances, c.repetitions, 1.4)
			if slices.Index(BeyondNoise(changes), true) == 0 {
				found++
			}
		}
		t.Logf("%+v: %d false alarms and %d finds in %d campaigns", c, alarms, found, campaigns)
		if alarms > campaigns*5/100 || found < campaigns*90/100 {
			t.Errorf("%+v: want at most 5%% false alarms, and a lone rise of 40%% found in 90%%", c)
		}
	}
}
