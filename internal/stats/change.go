package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/kspbench/kspbench/internal/results"
)

// Pair holds the repetitions of one instance before and after a change. All
// values are positive, and neither side is empty.
type Pair struct{ Before, After []float64 }

// Change is how a measure moved on some instances.
type Change struct {
	// Before is the geometric mean over the instances, and Factor what it was
	// multiplied by.
	Before, Factor float64
	// noise is the standard error of log(Factor), with freedom degrees of freedom.
	noise, freedom float64
}

// fewInstances is the number below which instances say less about the noise than
// repetitions do. From there on instances are the better witness: they also
// show the drift that the repetitions of a run, made in a row, have in common.
const fewInstances = 5

// Changed measures the change over one or more pairs.
func Changed(pairs []Pair) Change {
	unrepeated := slices.ContainsFunc(pairs, func(p Pair) bool { return len(p.Before) < 2 || len(p.After) < 2 })
	if unrepeated || len(pairs) >= fewInstances {
		return overInstances(pairs)
	}
	return overRepetitions(pairs)
}

// overInstances prepares the paired t-test on the logarithms of the medians.
func overInstances(pairs []Pair) Change {
	before, shifts := make([]float64, len(pairs)), make([]float64, len(pairs))
	for i, p := range pairs {
		before[i] = results.Median(p.Before)
		shifts[i] = math.Log(results.Median(p.After) / before[i])
	}
	n := float64(len(pairs))
	shift, deviation := stat.MeanStdDev(shifts, nil)
	return Change{stat.GeometricMean(before, nil), math.Exp(shift), stat.StdErr(deviation, n), n - 1}
}

// overRepetitions prepares Welch's test on the logarithms, with the instances
// as strata and Satterthwaite's degrees of freedom.
func overRepetitions(pairs []Pair) Change {
	var variance, squares, most float64
	meanLog := func(xs []float64) float64 {
		logs := make([]float64, len(xs))
		for i, x := range xs {
			logs[i] = math.Log(x)
		}
		r := float64(len(xs))
		mean, v := stat.MeanVariance(logs, nil)
		variance += v / r
		squares += (v / r) * (v / r) / (r - 1)
		most += r - 1
		return mean
	}
	var before, after float64
	for _, p := range pairs {
		before += meanLog(p.Before)
		after += meanLog(p.After)
	}
	freedom := most
	if squares > 0 {
		freedom = variance * variance / squares
	}
	n := float64(len(pairs))
	return Change{math.Exp(before / n), math.Exp((after - before) / n), math.Sqrt(variance) / n, freedom}
}

// Testable reports whether the samples say anything about the noise. One run on
// each side does not.
func (c Change) Testable() bool { return c.freedom > 0 }

// chance is that of noise alone moving the logarithm up by shift or more.
func (c Change) chance(shift float64) float64 {
	switch {
	case !c.Testable() || shift <= 0:
		return 1
	case c.noise == 0:
		return 0
	}
	return student(c.freedom).Survival(shift / c.noise)
}

// WouldShow reports whether [BeyondNoise] would find a rise by this factor, given
// the noise of c, if it were the only real one among so many changes.
func (c Change) WouldShow(factor float64, among int) bool {
	return c.chance(math.Log(factor)) <= tail/float64(among)
}

// BeyondNoise reports which changes are more than noise. Of a thousand points,
// fifty would pass a 5% test by luck, so Benjamini and Hochberg's procedure sets
// the bar for all together. Rises and falls are judged apart, at 2.5% each, so
// that real gains do not lower the bar for false losses.
func BeyondNoise(changes []Change) []bool {
	var tested []int
	for i, c := range changes {
		if c.Testable() {
			tested = append(tested, i)
		}
	}
	beyond := make([]bool, len(changes))
	chances := make([]float64, len(changes))
	for _, direction := range []float64{1, -1} {
		for _, i := range tested {
			chances[i] = changes[i].chance(direction * math.Log(changes[i].Factor))
		}
		slices.SortFunc(tested, func(i, j int) int { return cmp.Compare(chances[i], chances[j]) })
		found := len(tested)
		for found > 0 && chances[tested[found-1]] > tail*float64(found)/float64(len(tested)) {
			found--
		}
		for _, i := range tested[:found] {
			beyond[i] = true
		}
	}
	return beyond
}
