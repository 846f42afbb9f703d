package claims

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
)

// slack is the factor by which noise may have moved the finished side of a ratio
// whose other side hit a limit.
const slack = 2

// side is what one term of a claim measured in one experiment.
type side struct {
	*results.Point
	term results.Term
	// sample has a value for each instance. Where a limit stopped a run, its value is
	// only a lower bound, and stopped is what all such values add to the mean.
	sample  []float64
	stopped float64
}

// evidence is what an experiment says of a claim's value.
type evidence struct {
	value results.Estimate
	bound results.Bound
	// The true value lies between low and high.
	low, high float64
	notes     []string
}

// find judges a claim in one experiment.
func find(c results.Claim, e *results.Experiment) results.Finding {
	f := results.Finding{Experiment: e.Name, Variant: e.Variant, Verdict: results.NotMeasured}
	v, err := weigh(c, e)
	if err != nil {
		f.Note = err.Error()
		return f
	}
	f.Value, f.Bound, f.Instances = &v.value, v.bound, len(e.Instances)
	switch {
	case (c.Min == nil || *c.Min <= v.low) && (c.Max == nil || v.high <= *c.Max):
		f.Verdict = results.Holds
	case c.Min != nil && v.high < *c.Min || c.Max != nil && *c.Max < v.low:
		f.Verdict = results.Fails
	default:
		f.Verdict = results.Undecided
		v.notes = slices.Insert(v.notes, 0, v.doubt())
	}
	if v.low == v.high && straddles(c, v.value) {
		v.notes = append(v.notes, "an exact count of all instances is judged by its value, not its interval")
	}
	if e.Generated != "" {
		v.notes = append(v.notes, generatedNote)
	}
	f.Note = strings.Join(v.notes, "; ")
	return f
}

// straddles reports whether a bound of the claim lies inside the interval.
func straddles(c results.Claim, e results.Estimate) bool {
	inside := func(bound *float64) bool { return bound != nil && e.Low < *bound && *bound < e.High }
	return inside(c.Min) || inside(c.Max)
}

// doubt says why the evidence decides nothing.
func (v evidence) doubt() string {
	switch {
	case v.bound != results.Measured:
		return "the bound does not settle it"
	case !v.value.Bounded:
		return singleNote
	}
	return straddleNote
}

// weigh gathers the evidence, or says why there is none.
func weigh(c results.Claim, e *results.Experiment) (evidence, error) {
	of, err := sideOf(e, c.Of, c.Metric)
	if err != nil {
		return evidence{}, err
	}
	sides := []side{of}
	v := evidence{value: stats.Listing(e.Distinct).Mean(of.sample)}
	if c.Over != nil {
		over, err := sideOf(e, *c.Over, c.Metric)
		if err != nil {
			return v, err
		}
		if of.stopped > 0 && over.stopped > 0 {
			return v, fmt.Errorf("both %s and %s hit a limit, so their ratio has no bound", spell(c.Of), spell(*c.Over))
		}
		var ok bool
		if v.value, ok = stats.Listing(e.Distinct).Ratio(of.sample, over.sample); !ok {
			return v, fmt.Errorf("%s measures zero, so there is no ratio", spell(*c.Over))
		}
		sides = append(sides, over)
	}
	v.narrow(e, c.Metric, sides)
	v.notes = append(v.notes, mixtures(e, c.Metric, sides)...)
	return v, nil
}

// narrow sets the range in which the true value lies.
func (v *evidence) narrow(e *results.Experiment, m results.Metric, sides []side) {
	v.low, v.high = 0, math.Inf(1)
	switch counted := !slices.ContainsFunc(sides, func(s side) bool { return !s.Exact(m) }); {
	case counted && e.Whole():
		v.low, v.high = v.value.Value, v.value.Value
		return
	case counted:
		v.notes = append(v.notes, fmt.Sprintf("it counts only %d of the %d planned instances", len(e.Instances), len(e.Instances)+e.LeftOut))
	case m.Counts():
		v.notes = append(v.notes, "the count differs between repetitions")
	}
	if v.value.Bounded {
		v.low, v.high = v.value.Low, v.value.High
	}
	i := slices.IndexFunc(sides, func(s side) bool { return s.stopped > 0 })
	if i < 0 {
		return
	}
	// What the stopped runs reached is a floor under the mean, whatever the others took.
	floor := sides[i].stopped * float64(len(e.Instances)) / float64(len(e.Instances)+e.LeftOut)
	if len(sides) == 2 {
		if other := stats.Mean(sides[1-i].sample).Value; other > 0 && e.Whole() {
			floor /= slack * other
		} else {
			floor = 0
		}
	}
	if i == 0 {
		v.bound, v.low, v.high = results.AtLeast, max(v.low, floor), math.Inf(1)
	} else {
		v.bound, v.low, v.high = results.AtMost, 0, min(v.high, 1/floor)
	}
	v.value.Low, v.value.High, v.value.Bounded = v.value.Value, v.value.Value, false
	v.notes = append(v.notes, fmt.Sprintf("%s (%s: %s)", limitNote, spell(sides[i].term), sides[i].Status))
}

// mixtures returns a note for each way in which the sides' runs were measured
// differently, since that may explain a difference between them.
func mixtures(e *results.Experiment, m results.Metric, sides []side) (notes []string) {
	if len(sides) == 2 && m.Measure().Unit == results.Seconds {
		if n := sides[0].Apart(sides[1].Point); n > 0 {
			notes = append(notes, fmt.Sprintf("%s on %d of %s", apartNote, n, results.Count(len(e.Instances), "instance")))
		}
	}
	// Counts are the same in both kinds of sweep.
	if !m.Counts() && slices.ContainsFunc(e.Series, func(s results.Series) bool {
		return s.OnePass && slices.ContainsFunc(sides, func(o side) bool { return o.term.Algorithm == s.Algorithm })
	}) {
		notes = append(notes, passNote)
	}
	if m != results.Memory {
		return notes
	}
	var methods []string
	for i := range e.Runs {
		r := &e.Runs[i]
		used := slices.ContainsFunc(sides, func(s side) bool { return s.term == results.Term{Algorithm: r.Algorithm, K: r.K} })
		if used && r.Status == results.OK && !slices.Contains(methods, r.MemoryMeasuredAs()) && slices.Contains(e.Instances, r.Instance) {
			methods = append(methods, r.MemoryMeasuredAs())
		}
	}
	if len(methods) > 1 {
		notes = append(notes, fmt.Sprintf("%s (%s)", methodsNote, strings.Join(methods, ", ")))
	}
	return notes
}

// sideOf returns a point's values by instance, or says why there are none.
func sideOf(e *results.Experiment, t results.Term, m results.Metric) (side, error) {
	switch p := e.Point(t.Algorithm, t.K); {
	case len(e.Missing) > 0:
		return side{}, fmt.Errorf("its data is missing: %s", strings.Join(e.Missing, ", "))
	case p == nil:
		return side{}, fmt.Errorf("%s is not planned", spell(t))
	case p.Status == "":
		return side{}, fmt.Errorf("%s has runs outstanding", spell(t))
	case p.Least[m].Stopped > 0:
		return side{p, t, p.Least[m].Sample, p.Least[m].Stopped}, nil
	case p.Status != results.OK:
		return side{}, fmt.Errorf("%s did not solve every instance (%s)", spell(t), p.Status)
	case p.Samples[m] == nil:
		return side{}, fmt.Errorf("%s reports no %s", t.Algorithm, m)
	default:
		return side{p, t, p.Samples[m], 0}, nil
	}
}

func spell(t results.Term) string { return fmt.Sprintf("%s at κ=%d", t.Algorithm, t.K) }
