package compare

import (
	"slices"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
)

// ungatedTurns is how often each run is made when there is no threshold to decide.
const ungatedTurns = 9

// timeResolution is the largest rise in seconds that passes whatever the threshold.
// It is the cost of a few page faults, and settling less would take a hundred turns.
const timeResolution = 20e-6

// InTurns compares two summaries in which equal repetitions of a run were made
// back to back, so that drift is no explanation of a change.
func InTurns(before, after *results.Summary, gate Gate) *Comparison {
	c := &Comparison{gate: gate, inTurns: true}
	all := measures()
	all[0].resolution = timeResolution
	// An older build does not say how long it waited, and both must be timed alike.
	if tellsOfWaits(before) && tellsOfWaits(after) {
		all[0].of = onCore
	}
	c.compare(before, after, all)
	return c
}

func tellsOfWaits(s *results.Summary) bool {
	return slices.ContainsFunc(s.Experiments, func(e results.Experiment) bool {
		return slices.ContainsFunc(e.Runs, func(r results.Run) bool { return r.WaitedSeconds > 0 })
	})
}

// judgeTurns decides the changes in the i-th measure. One that is not shown to be
// above or below the threshold is undecided, and gets more turns.
func (c *Comparison) judgeTurns(i int, m measure) {
	for _, p := range c.points {
		s := p.shifts[i]
		if s == nil || s.exact {
			continue
		}
		switch above, below := s.Settle(c.gate.bar(m, s), len(c.points)); {
		case above:
			s.standing, s.real = regression, true
		case !below:
			s.standing = undecided
		}
	}
}

// Open returns the runs, without their repetitions, that need more turns. There
// are none once the comparison has failed.
func (c *Comparison) Open() map[results.RunID]bool {
	if len(c.faults()) > 0 {
		return nil
	}
	open := map[results.RunID]bool{}
	for _, p := range c.points {
		wanted := slices.ContainsFunc(p.shifts, func(s *shift) bool { return s != nil && s.standing == undecided })
		for _, m := range p.solved {
			if wanted || !c.gate.set && len(m.after) < ungatedTurns {
				open[results.RunID{Chain: m.after[0].Chain, K: p.k}] = true
			}
		}
	}
	return open
}

func (c *Comparison) change(pairs []stats.Pair) stats.Change {
	if c.inTurns {
		return stats.InTurns(pairs)
	}
	return stats.Changed(pairs)
}
