package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// LeastTurns is the number of turns from which [InTurns] can test a change.
const LeastTurns = 4

// lookTail is the chance of error at one of the looks that a growing sample gets.
// It is small, since a sample is looked at until it decides.
const lookTail = 0.002

// InTurns measures a change from pairs whose i-th repetitions were made back to
// back, so that drift cancels in their ratio. The instances are taken as given:
// that they changed by different factors is no noise.
//
// Other work on the machine spoils some turns badly, so each instance gives the
// mean of the middle half of its logarithms, with Yuen's standard error.
func InTurns(pairs []Pair) Change {
	var before, shift, variance, squares, most float64
	testable := true
	for _, p := range pairs {
		logs, befores := make([]float64, min(len(p.Before), len(p.After))), make([]float64, len(p.Before))
		for i := range logs {
			logs[i] = math.Log(p.After[i] / p.Before[i])
		}
		for i, x := range p.Before {
			befores[i] = math.Log(x)
		}
		mean, _, _ := trimmed(befores)
		before += mean
		mean, v, freedom := trimmed(logs)
		shift += mean
		if testable = testable && len(logs) >= LeastTurns; testable {
			variance, squares, most = variance+v, squares+v*v/freedom, most+freedom
		}
	}
	n := float64(len(pairs))
	c := Change{Before: math.Exp(before / n), Factor: math.Exp(shift / n)}
	if testable {
		if c.noise, c.freedom = math.Sqrt(variance)/n, most; squares > 0 {
			c.freedom = variance * variance / squares
		}
	}
	return c
}

// trimmed returns the mean of xs without their outer quarters, and its variance
// with the degrees of freedom of that. It overwrites xs.
func trimmed(xs []float64) (mean, variance, freedom float64) {
	slices.Sort(xs)
	n, cut := len(xs), len(xs)/4
	middle := xs[cut : n-cut]
	for i := range cut {
		xs[i], xs[n-1-i] = middle[0], middle[len(middle)-1]
	}
	kept := float64(len(middle))
	return stat.Mean(middle, nil), stat.Variance(xs, nil) * float64(n-1) / (kept * (kept - 1)), kept - 1
}

// Settle says whether a change is known to be above a factor, or known not to be.
// among is the number of changes that the gate judges. Any one of them can fail the
// gate, so showing that one is above takes more evidence the more there are. All must
// be below to pass it, so that test needs no such correction.
func (c Change) Settle(factor float64, among int) (above, below bool) {
	shift := math.Log(c.Factor / factor)
	return c.chance(shift) <= lookTail/float64(among), c.chance(-shift) <= lookTail
}

// NextLook returns the number of turns at which a sample is next looked at.
func NextLook(turns int) int {
	if turns == 0 {
		return 1
	}
	return max(LeastTurns, turns+(turns+3)/4)
}
