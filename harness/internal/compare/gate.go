package compare

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Gate is the largest regression that passes. The zero value lets all pass.
type Gate struct {
	set     bool
	percent float64
}

// ParseGate reads a threshold such as "10%", or none from an empty text. It
// insists on the sign, since 0.1 could mean 10% or 0.1%.
func ParseGate(text string) (Gate, error) {
	if text == "" {
		return Gate{}, nil
	}
	number, signed := strings.CutSuffix(strings.TrimSpace(text), "%")
	percent, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if !signed || err != nil || !(percent >= 0) || math.IsInf(percent, 0) {
		return Gate{}, errors.New("want a percentage of zero or more with its sign, such as 10% or 2.5%")
	}
	return Gate{true, percent}, nil
}

func (g Gate) String() string { return fmt.Sprintf("%g%%", g.percent) }

// bar is the largest factor that passes. It leaves room for rounding, so that a
// rise of just the threshold does.
func (g Gate) bar(m measure, s *shift) float64 {
	return 1 + max(g.percent/100, m.resolution/s.Before) + 1e-9
}

// standing is what is known of a shift, given a threshold.
type standing int

const (
	passes standing = iota
	regression
	// undecided means that the samples cannot tell, and drift that the machine may be the cause.
	undecided
	drift
)

// standingAs describes the shifts of one standing, the largest first.
func (c *Comparison) standingAs(wanted standing) []string {
	type entry struct {
		factor float64
		text   string
	}
	var entries []entry
	for _, p := range c.points {
		for i, s := range p.shifts {
			if s != nil && s.standing == wanted {
				entries = append(entries, entry{s.Factor, strings.TrimSuffix(fmt.Sprintf("%s: %s %s; %s", &p, measures()[i].title, percent(s.Factor), s.why), "; ")})
			}
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(b.factor, a.factor) })
	texts := make([]string, len(entries))
	for i, e := range entries {
		texts[i] = e.text
	}
	return texts
}
