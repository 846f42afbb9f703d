package view

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/kspbench/kspbench/internal/results"
)

// Attempt holds the repetitions of one algorithm on one instance at one κ.
type Attempt []*results.Run

// Attempts returns, for each κ that the series has a point at, its attempts on
// the Instances in their order.
func (e *Experiment) Attempts(s results.Series) map[int][]Attempt {
	attempts := map[int][]Attempt{}
	for _, p := range s.Points {
		attempts[p.K] = make([]Attempt, len(e.Instances))
	}
	place := make(map[string]int, len(e.Instances))
	for i, id := range e.Instances {
		place[id] = i
	}
	for r := range e.Runs {
		run := &e.Runs[r]
		if run.Algorithm != s.Algorithm {
			continue
		}
		if i, counted := place[run.Instance]; counted && attempts[run.K] != nil {
			attempts[run.K][i] = append(attempts[run.K][i], run)
		}
	}
	return attempts
}

// Status is the gravest among the repetitions, and empty if there is none.
func (a Attempt) Status() results.Status {
	var gravest results.Status
	for _, run := range a {
		gravest = results.Graver(gravest, run.Status)
	}
	return gravest
}

// Measure is the median over the repetitions, if all were solved and have the metric.
func (a Attempt) Measure(m results.Metric) (_ float64, ok bool) {
	values := make([]float64, len(a))
	for i, run := range a {
		if values[i] = run.Measure(m); run.Status != results.OK || !(values[i] >= 0) {
			return 0, false
		}
	}
	if len(a) == 0 {
		return 0, false
	}
	return results.Median(values), true
}

// Unsolved says how many of the attempts were not solved and why, as in "2 (time
// limit) and 1 (not run)". It is empty if all were.
func Unsolved(attempts []Attempt) string {
	counts := map[string]int{}
	for _, a := range attempts {
		if status := a.Status(); status != results.OK {
			counts[Cause(status)]++
		}
	}
	var parts []string
	for _, cause := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%s (%s)", results.Whole(counts[cause]), cause))
	}
	return english.WordSeries(parts, "and")
}

// Limits is the sentence that gives the limits of the attempts, or nothing if their
// records have none.
func Limits(attempts []Attempt) string {
	var limits []results.Limits
	for _, run := range slices.Concat(attempts...) {
		if run.Limits.Seconds > 0 && !slices.Contains(limits, run.Limits) {
			limits = append(limits, run.Limits)
		}
	}
	if len(limits) == 0 {
		return ""
	}
	slices.SortFunc(limits, func(a, b results.Limits) int {
		return cmp.Or(cmp.Compare(a.Seconds, b.Seconds), cmp.Compare(a.Bytes, b.Bytes))
	})
	var words []string
	for _, l := range limits {
		words = append(words, results.Exact(l.Seconds)+" s and "+humanize.IBytes(uint64(l.Bytes)))
	}
	return "Limits of a whole process: " + strings.Join(words, ", or ") + "."
}
