package compare

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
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

// exceeds leaves room for rounding: a rise of just the threshold passes.
func (g Gate) exceeds(s *shift) bool {
	return g.set && s != nil && s.Factor > 1+g.percent/100+1e-9
}

// above describes the shifts above the gate's threshold, split into those that
// are beyond noise and those that are not.
func (c *Comparison) above() (regressions, doubts []string) {
	for _, p := range c.points {
		for i, s := range p.shifts {
			if !c.gate.exceeds(s) {
				continue
			}
			text := fmt.Sprintf("%s: %s %s", &p, measures()[i].title, percent(s.Factor))
			if s.real {
				regressions = append(regressions, text)
			} else {
				doubts = append(doubts, text)
			}
		}
	}
	return regressions, doubts
}

// testable counts the points whose samples say anything about the noise in time.
func (c *Comparison) testable() int {
	n := 0
	for _, p := range c.points {
		if s := p.shifts[0]; s != nil && s.Testable() {
			n++
		}
	}
	return n
}

// blind counts the points at which a doubling of the time would pass as noise,
// were it the one real change among so many. Among one is the lowest bar there is.
func (c *Comparison) blind(among int) int {
	n := 0
	for _, p := range c.points {
		if s := p.shifts[0]; s == nil || !s.WouldShow(2, max(1, among)) {
			n++
		}
	}
	return n
}

// Verdict returns nil if the comparison passes. A comparison that could not have
// failed does not pass: that is a usage error.
func (c *Comparison) Verdict() error {
	var faults []string
	if n := len(c.changed); n > 0 {
		faults = append(faults, "the answer changed in "+results.Count(n, "run"))
	}
	if regressions, _ := c.above(); len(regressions) > 0 {
		faults = append(faults, results.Count(len(regressions), "regression")+" above "+c.gate.String())
	}
	if n := len(c.lost); n > 0 && c.gate.set {
		faults = append(faults, results.Count(n, "run")+" no longer ok")
	}
	switch {
	case len(faults) > 0:
		return errors.New(strings.Join(faults, "; "))
	case c.matched == 0:
		return usage.Errorf("the folders have no run in common; make both with the same inputs, instances, algorithms and κ")
	case len(c.points) == 0:
		return usage.Errorf("no run is ok in both folders, so there is nothing to compare")
	case c.gate.set && c.blind(1) == len(c.points):
		return usage.Errorf("--fail-above cannot tell even a doubled time from noise at any point; use more instances, or repetitions")
	}
	return nil
}
