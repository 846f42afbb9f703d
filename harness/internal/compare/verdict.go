package compare

import (
	"errors"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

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

// blind counts the points at which a doubled time would pass as noise, if it were the
// only real change among so many. With among = 1 the test is at its most sensitive.
func (c *Comparison) blind(among int) int {
	n := 0
	for _, p := range c.points {
		if s := p.shifts[0]; s == nil || !s.WouldShow(2, max(1, among)) {
			n++
		}
	}
	return n
}

// faults lists the reasons for which the comparison fails.
func (c *Comparison) faults() (faults []string) {
	if n := len(c.changed); n > 0 {
		faults = append(faults, "the answer changed in "+results.Count(n, "run"))
	}
	if n := len(c.standingAs(regression)); n > 0 {
		faults = append(faults, results.Count(n, "regression")+" above "+c.gate.String())
	}
	if n := len(c.lost); n > 0 && c.gate.set {
		faults = append(faults, results.Count(n, "run")+" no longer ok")
	}
	return faults
}

// Verdict returns nil if the comparison passes. One that could not be decided, or
// could not have failed, does not pass: that is a usage error.
func (c *Comparison) Verdict() error {
	doubts, drifts := len(c.standingAs(undecided)), len(c.standingAs(drift))
	switch faults := c.faults(); {
	case len(faults) > 0:
		return errors.New(strings.Join(faults, "; "))
	case c.matched == 0 && c.inTurns:
		return usage.Errorf("no run was made, so there is nothing to compare")
	case c.matched == 0:
		return usage.Errorf("the folders have no run in common; make both with the same inputs, instances, algorithms and κ")
	case len(c.points) == 0:
		return usage.Errorf("no run is ok in both folders, so there is nothing to compare")
	case c.inTurns && doubts > 0:
		return usage.Errorf("the budget ended with %s undecided against %s; raise --budget or the threshold", results.Count(doubts, "change"), c.gate)
	case c.inTurns:
		return nil
	case drifts > 0:
		return usage.Errorf("%s above %s may be drift in the machine's speed; compare --baseline rules that out by measuring in turns", results.Count(drifts, "rise"), c.gate)
	case doubts > 0:
		return usage.Errorf("the samples cannot decide %s above %s; use more instances or repetitions, or compare --baseline", results.Count(doubts, "rise"), c.gate)
	case c.gate.set && c.blind(1) == len(c.points):
		return usage.Errorf("--fail-above cannot tell even a doubled time from noise at any point; use more instances, or repetitions")
	}
	return nil
}
