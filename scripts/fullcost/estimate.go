package main

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// row is the estimate for one series, in seconds.
type row struct {
	series
	// passed says that it is swept in one pass, and sampled that the campaign has runs of it.
	passed, sampled bool
	// published is all its runs as the authors made them.
	published work
	// byTime scales the published times. byExpansions differs from it on the road
	// graphs that were not run, where it prices the published expansions.
	byTime, byExpansions float64
}

// sample is some runs that both we and the authors made.
type sample struct{ ours, theirs work }

func (s sample) plus(ours, theirs work) sample {
	return sample{s.ours.plus(ours), s.theirs.plus(theirs)}
}

// scale returns our search time for runs that took the authors so long.
func (s sample) scale(seconds float64) float64 { return seconds * s.ours.search / s.theirs.search }

// estimate returns a row for each published series. coreSeconds is what the
// campaign took in all; the part outside its workers is spread over the runs.
func estimate(published map[runID]work, ours, generated campaign, coreSeconds float64) ([]row, error) {
	harness := (coreSeconds - ours.total.search - ours.total.rest) / ours.total.runs
	if harness < 0 {
		return nil, errors.New("-core-time is less than the time of the campaign's workers")
	}
	for algorithm, passed := range generated.passed {
		if known, both := ours.passed[algorithm]; both && known != passed {
			return nil, fmt.Errorf("the two campaigns sweep %s in different ways; give --one-pass to both or to neither", algorithm)
		}
	}
	separate := map[series]work{}
	for id, theirs := range published {
		separate[id.series] = separate[id.series].plus(theirs)
	}
	totals, samples := map[series]work{}, map[series]sample{}
	roads := map[series]sample{} // over all sets
	var steps, rests []float64
	for id, theirs := range joinPasses(published, ours.passed) {
		totals[id.series] = totals[id.series].plus(theirs)
		if w, made := ours.runs[id]; made {
			samples[id.series] = samples[id.series].plus(w, theirs)
			if all := (series{"", id.variant, id.algorithm}); id.onRoads() {
				roads[all] = roads[all].plus(w, theirs)
				if id.k > 0 {
					steps, rests = append(steps, theirs.steps), append(rests, w.rest)
				}
			}
		}
	}
	perRun, perStep := stat.LinearRegression(steps, rests, nil, false)

	var rows []row
	for s, all := range totals {
		r := row{series: s, published: separate[s], passed: ours.passed[s.algorithm]}
		if own, ok := samples[s]; ok {
			r.sampled = true
			r.byTime = own.scale(all.search) + all.runs*own.ours.rest/own.ours.runs + all.records*harness
			r.byExpansions = r.byTime
		} else {
			small, ok := roads[series{"", s.variant, s.algorithm}]
			like := generated.nearest(s, all.expansions/all.runs)
			if !s.onRoads() || !ok || like.runs == 0 {
				return nil, fmt.Errorf("no run says what %s costs on %s, %s", s.algorithm, s.set, s.variant)
			}
			rest := all.runs*perRun + all.steps*perStep
			if r.passed {
				// Passes are too alike for a line, so all their rest is taken to grow with the walks.
				rest = all.steps * small.ours.rest / small.theirs.steps
			}
			r.byTime = small.scale(all.search) + rest + all.records*harness
			r.byExpansions = all.expansions*like.search/like.expansions + max(rest, all.runs*like.rest/like.runs) + all.records*harness
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// nearest returns the work of s's algorithm and variant on the set where its
// mean run has, by ratio, the nearest number of expansions.
func (c campaign) nearest(s series, expansions float64) (best work) {
	bySet := map[string]work{}
	for id, w := range c.runs {
		if id.variant == s.variant && id.algorithm == s.algorithm {
			bySet[id.set] = bySet[id.set].plus(w)
		}
	}
	least := math.Inf(1)
	for _, w := range bySet {
		if distance := math.Abs(math.Log(w.expansions / w.runs / expansions)); distance < least {
			best, least = w, distance
		}
	}
	return best
}
