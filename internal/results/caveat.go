package results

import (
	"slices"
	"strings"
)

// Condition is a circumstance of measuring, such as the build, in which the runs
// of one figure should agree. Where they do not, the figure says so.
type Condition struct {
	// Noun is counted in that note, as in "Mixes runs of 2 builds".
	Noun string
	// Only, if set, is the one metric that the condition bears on.
	Only Metric
	// Named makes the note list the values, which are then words for a reader.
	Named bool
	// Of is empty for a run that the condition does not apply to.
	Of func(*Run) string
}

// Conditions lists the conditions, in the order of [Series.Conditions].
func Conditions() []Condition {
	return []Condition{
		{Noun: "build", Of: func(r *Run) string { return r.Build }},
		{Noun: "machine", Of: func(r *Run) string { return r.Machine }},
		{Noun: "core type", Named: true, Of: func(r *Run) string { return string(r.Core) }},
		{Noun: "memory method", Only: Memory, Named: true, Of: (*Run).OwnMemoryMethod},
	}
}

// OwnMemoryMethod says how the memory of a solved run was measured. It is empty
// for an external solver, whose method stands with every figure in any case.
func (r *Run) OwnMemoryMethod() string {
	if r.Status != OK || r.MemoryMethod != "" {
		return ""
	}
	return r.MemoryMeasuredAs()
}

// CaveatsOn returns what must stand with a figure or table of a metric that
// shows these series of the experiment. An empty metric stands for all.
func (e *Experiment) CaveatsOn(series []Series, metric Metric) []string {
	caveats := slices.Concat(e.publishedCaveats(series, metric), e.Caveats)
	var mixed []string
	for i, c := range Conditions() {
		var values []string
		for _, s := range series {
			if i < len(s.Conditions) && (c.Only == "" || metric == "" || c.Only == metric) {
				values = append(values, s.Conditions[i]...)
			}
		}
		slices.Sort(values)
		if values = slices.Compact(values); len(values) > 1 && c.Named {
			mixed = append(mixed, Count(len(values), c.Noun)+" ("+strings.Join(values, ", ")+")")
		} else if len(values) > 1 {
			mixed = append(mixed, Count(len(values), c.Noun))
		}
	}
	if len(mixed) > 0 {
		caveats = append(caveats, "Mixes runs of "+strings.Join(mixed, " and ")+".")
	}
	if sweep := sweepCaveat(series); sweep != "" {
		caveats = append(caveats, sweep)
	}
	for _, s := range series {
		if c := s.apartCaveat(); c != "" && (metric == "" || metric.Measure().Unit == Seconds) {
			caveats = append(caveats, c)
		}
		for _, c := range s.Caveats {
			if !slices.Contains(caveats, c) {
				caveats = append(caveats, c)
			}
		}
	}
	return caveats
}

// sweepCaveat names the series that were measured in one pass, if any was.
func sweepCaveat(series []Series) string {
	var passed []string
	for _, s := range series {
		if s.OnePass {
			passed = append(passed, s.Algorithm)
		}
	}
	switch len(passed) {
	case 0:
		return ""
	case len(series):
		return "Measured in one pass through all κ."
	}
	return "Measured in one pass through all κ: " + strings.Join(passed, ", ") + "; the rest in separate runs."
}
