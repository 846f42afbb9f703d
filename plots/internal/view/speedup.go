package view

import (
	"slices"

	"github.com/kspbench/kspbench/internal/results"
)

// SpeedUp is the [Kind] that shows against κ how many times as fast as its
// baseline each algorithm is. The baseline need not be in the group.
func SpeedUp(e *Experiment, algorithms []string) []Panel {
	p := Panel{Name: results.SpeedUpFigure, Heading: "Speed-up over the baseline", Metric: results.Runtime}
	for _, s := range e.Measured(results.Runtime, algorithms) {
		if baseline, ok := e.baseline(s); ok {
			p.Series = append(p.Series, s)
			if !slices.Contains(names(p.Baselines), baseline.Algorithm) {
				p.Baselines = append(p.Baselines, baseline)
			}
		}
	}
	if len(p.Series) == 0 {
		return nil
	}
	return []Panel{p}
}

func (e *Experiment) baseline(s results.Series) (results.Series, bool) {
	if s.Reference == s.Algorithm {
		return results.Series{}, false
	}
	return e.named(s.Reference)
}

// SpeedUpAt returns the mean runtime of a point's baseline divided by its own,
// which is above 1 where it is the faster. That is the inverse of its ratio.
func SpeedUpAt(p results.Point) (_ results.Estimate, ok bool) {
	r := p.Ratios[results.Runtime]
	if r.Low <= 0 {
		return results.Estimate{}, false
	}
	return results.Estimate{Value: 1 / r.Value, Low: 1 / r.High, High: 1 / r.Low, Bounded: r.Bounded}, true
}

// SpeedUpMeaning defines the speed-up over a baseline.
func SpeedUpMeaning(baseline string) string {
	return "Speed-up is the mean runtime of " + baseline + " divided by that of the algorithm: above 1, the algorithm is faster."
}
