package manifest

import (
	"math"
	"strconv"

	"github.com/kspbench/kspbench/internal/spec"
)

// span is the numbers from one to another: in equal steps or, if times is set,
// each so many times the one before.
type span struct{ from, to, step, times float64 }

// size may be vast, and must be checked before the values are listed.
func (s span) size() int {
	steps := (s.to - s.from) / s.step
	if s.times != 0 {
		steps = math.Log(s.to/s.from) / math.Log(s.times)
	}
	// The end belongs to the span even where rounding leaves it a hair short.
	return int(min(steps+1e-9, math.MaxInt32-1)) + 1
}

// at rounds to 14 digits, so that steps of 0.1 reach 0.3 and not 0.30000000000000004.
func (s span) at(i int) float64 {
	x := s.from + float64(i)*s.step
	if s.times != 0 {
		x = s.from * math.Pow(s.times, float64(i))
	} else if math.Abs(x) < math.Abs(s.from)*1e-14 {
		return 0
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 13, 64), 64)
	return x
}

// span reads a range, whose ends and step are read with number. It reports false
// if the range is wrong.
func (r *reader) span(item value, shape *schema, number func(value) *float64) (s span, ok bool) {
	before := r.failures
	f := r.mapping(item, shape)
	from, to, step, times := number(f["from"]), number(f["to"]), number(f["step"]), r.number(f["times"])
	if r.failures > before || from == nil || to == nil {
		return s, false
	}
	s = span{from: *from, to: *to, step: 1}
	switch {
	case s.to < s.from:
		r.failf(item, "%s: the range from %s to %s is empty; swap its ends", item.key, spec.Spell(s.from), spec.Spell(s.to))
	case step != nil && times != nil:
		r.failf(item, "%s: the range has both step and times; remove one", item.key)
	case step != nil && *step <= 0:
		r.failf(f["step"], "%s: the step must be above 0", item.key)
	case times != nil && *times <= 1:
		r.failf(f["times"], "%s: times must be above 1, such as 2 or 10", item.key)
	case times != nil && s.from <= 0:
		r.failf(f["from"], "%s: a range with times must begin above 0", item.key)
	case step != nil:
		s.step = *step
	case times != nil:
		s.times = *times
	}
	return s, r.failures == before
}
