package compare

import (
	"fmt"
	"slices"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
)

// sameCodeRise is the least factor by which code that did not change must stand
// out from its rivals before the machine is ruled out as the cause.
const sameCodeRise = 1.25

// onCore is the time of a run less what it spent waiting for its core.
func onCore(r *results.Run) float64 { return max(r.Seconds-r.WaitedSeconds, 0) }

// judgeStored decides the rises in the i-th measure between two campaigns. Time is
// held to a higher bar wherever the machine's own speed could have moved it.
func (c *Comparison) judgeStored(i int, m measure) {
	var points []*point
	for j := range c.points {
		if s := c.points[j].shifts[i]; s != nil && !s.exact {
			points = append(points, &c.points[j])
		}
	}
	timed := m.metric == results.Runtime
	if timed {
		m.of = onCore
	}
	changes, factors := make([]stats.Change, len(points)), make([][]float64, len(points))
	for j, p := range points {
		pairs := p.pairs(m)
		changes[j], factors[j] = stats.Changed(pairs), p.factors(pairs)
	}
	controls := newControls(points, changes)

	excuses, excesses := make([]string, len(points)), slices.Clone(changes)
	for j, p := range points {
		bar := c.gate.bar(m, p.shifts[i])
		if timed && p.shifts[i].Factor > bar {
			bar, excuses[j] = controls.excuse(p, changes[j].Factor, bar)
		}
		excesses[j].Factor /= bar
	}
	beyond, lopsided := stats.BeyondNoise(excesses), stats.Lopsided(factors)
	for j, p := range points {
		switch s := p.shifts[i]; {
		case s.Factor <= c.gate.bar(m, s):
		case timed && !c.sameMachine:
			s.standing, s.why = drift, "the folders come from different machines"
		case lopsided[j] && changes[j].Factor > c.gate.bar(m, s):
			s.standing, s.real, s.why = regression, true, "on some instances it is over five times what it was"
		case excuses[j] != "":
			s.standing, s.why = drift, excuses[j]
		case beyond[j] && excesses[j].Factor > 1:
			s.standing, s.real = regression, true
		default:
			s.standing = undecided
		}
	}
}

// factors returns the change on each instance, or none for one whose later run was
// disturbed by an unknown amount.
func (p *point) factors(pairs []stats.Pair) []float64 {
	factors := make([]float64, len(pairs))
	for i, pair := range pairs {
		factors[i] = results.Median(pair.After) / results.Median(pair.Before)
		if slices.ContainsFunc(p.solved[i].after, func(r results.Run) bool { return len(r.Warnings) > 0 && !r.External && r.WaitedSeconds == 0 }) {
			factors[i] = min(factors[i], 1)
		}
	}
	return factors
}

// unchanged reports whether the same code did the same work in both folders.
func (p *point) unchanged() bool {
	return !slices.ContainsFunc(p.solved, func(m match) bool {
		was, is := &m.before[0], &m.after[0]
		return was.Chain != is.Chain || !is.External && (was.Build != is.Build || was.Expansions != is.Expansions)
	})
}

// control is the change in time of a point whose code did not change, which shows
// what the machine did.
type control struct {
	algorithm string
	factor    float64
}

// place is an experiment and a κ, whose runs are made back to back.
type place struct {
	experiment string
	k          int
}

// controls has the controls of each place, and under the zero place all of them.
type controls map[place][]control

func newControls(points []*point, changes []stats.Change) controls {
	c := controls{}
	for i, p := range points {
		if p.unchanged() {
			for _, at := range []place{{p.experiment, p.k}, {}} {
				c[at] = append(c[at], control{p.algorithm, changes[i].Factor})
			}
		}
	}
	return c
}

// around returns the median change of the nearest controls of other algorithms.
func (c controls) around(p *point) (factor float64, ok bool) {
	for _, at := range []place{{p.experiment, p.k}, {}} {
		var factors []float64
		for _, other := range c[at] {
			if other.algorithm != p.algorithm {
				factors = append(factors, other.factor)
			}
		}
		if len(factors) > 0 {
			return results.Median(factors), true
		}
	}
	return 1, false
}

// excuse raises the bar for a point's time on its core, which rose by factor, to
// what drift could explain. If the rise is then not above it, excuse says why.
func (c controls) excuse(p *point, factor, bar float64) (float64, string) {
	if factor <= bar {
		return bar, "the later runs had to wait for their cores"
	}
	machine, controlled := c.around(p)
	why := fmt.Sprintf("the algorithms whose code is unchanged moved by %s", percent(machine))
	if p.unchanged() {
		if !controlled {
			return bar, "the build and the expansions are the same, and no other algorithm shows that the machine kept its speed"
		}
		bar, why = max(bar, sameCodeRise), fmt.Sprintf("the build and the expansions are the same, and the other algorithms moved by %s", percent(machine))
	}
	// A busy machine does not slow all algorithms equally, so its part counts twice.
	if machine > 1 {
		bar *= machine * machine
	}
	if factor > bar {
		return bar, ""
	}
	return bar, why
}
