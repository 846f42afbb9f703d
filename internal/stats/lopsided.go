package stats

import (
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// leap is the factor by which an instance must stand out.
	leap = 5
	// strayLeaps is the least share of runs that is taken to leap by accident.
	strayLeaps = 0.01
)

// Lopsided reports which points rose by leaps on some of their instances, given the
// factor of each instance. A t-test takes such a rise for noise, however large, since
// it widens the spread as much as it moves the mean.
//
// A quarter of the instances must stand out from the lower quartile, and more than
// accident explains. Accidents go either way, so the falls show how common they are.
func Lopsided(points [][]float64) []bool {
	var falls, all float64
	for _, factors := range points {
		for _, f := range factors {
			if all++; f < 1.0/leap {
				falls++
			}
		}
	}
	lopsided := make([]bool, len(points))
	for i, factors := range points {
		n := len(factors)
		if n == 0 {
			continue
		}
		sorted := slices.Sorted(slices.Values(factors))
		first, _ := slices.BinarySearch(sorted, leap*max(1, sorted[(n-1)/4]))
		if leaps := n - first; leaps >= 2 && 4*leaps >= n {
			accident := distuv.Binomial{N: float64(n), P: max(falls/all, strayLeaps)}
			lopsided[i] = accident.Survival(float64(leaps-1)) <= tail/float64(len(points))
		}
	}
	return lopsided
}
