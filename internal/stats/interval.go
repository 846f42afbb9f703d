// Package stats estimates means and ratios over instances, and tests whether a
// change is more than noise. Every method has a closed form, so results are
// deterministic and take time in proportion to the samples.
//
// A summary takes its confidence intervals from [Mean] and [Ratio]. A comparison
// measures a [Change] with [Changed] or [InTurns], and tests it with [BeyondNoise] or
// [Change.Settle].
package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/kspbench/kspbench/internal/results"
)

// tail is the chance of error on each side: intervals are at 95%.
const tail = 0.025

// Mean estimates the mean of xs, which are not negative and not none.
func Mean(xs []float64) results.Estimate {
	mean, deviation := stat.MeanStdDev(xs, nil)
	return around(mean, deviation/mean, len(xs))
}

// Ratio estimates mean(xs) / mean(ys), where xs[i] and ys[i] are measures of one
// instance. There is no ratio if ys are all zero.
func Ratio(xs, ys []float64) (_ results.Estimate, ok bool) {
	x, y := stat.Mean(xs, nil), stat.Mean(ys, nil)
	if y == 0 {
		return results.Estimate{}, false
	}
	// What makes an instance hard for both algorithms cancels in its residual.
	// One that has a large share of the sums pulls the ratio towards its own and
	// so hides its residual, which is scaled back up as the jackknife would.
	n := float64(len(xs))
	residuals := make([]float64, len(xs))
	for i := range xs {
		if share := (xs[i]/x + ys[i]/y) / (2 * n); share < 1 {
			residuals[i] = (xs[i]/x - ys[i]/y) * (1 - 1/n) / (1 - share)
		}
	}
	return around(x/y, stat.StdDev(residuals, nil), len(xs)), true
}

// around returns Student's interval for the logarithm of value, whose standard
// error is spread/√n by the delta method. Taken back, the interval is positive
// and reaches further up than down, as the measures of search do.
func around(value, spread float64, n int) results.Estimate {
	e := results.Estimate{Value: value, Low: value, High: value, Bounded: n > 1}
	if e.Bounded && value > 0 {
		factor := math.Exp(student(float64(n-1)).Quantile(1-tail) * spread / math.Sqrt(float64(n)))
		e.Low, e.High = value/factor, value*factor
	}
	return e
}

func student(freedom float64) distuv.StudentsT {
	return distuv.StudentsT{Sigma: 1, Nu: freedom}
}

// Noisy reports whether repetitions vary by more than a tenth: whether their
// standard deviations, added over the instances, exceed a tenth of the medians.
func Noisy(repetitions [][]float64) bool {
	var deviations, medians float64
	for _, xs := range repetitions {
		if len(xs) > 1 {
			deviations += stat.StdDev(xs, nil)
			medians += results.Median(xs)
		}
	}
	return deviations > medians/10
}
