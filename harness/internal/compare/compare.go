// Package compare finds what changed between the summaries of two results folders. It
// matches their runs by content, checks that the answers are the same, and tells the
// changes in each point's measures from noise.
//
// [New] compares two folders that were measured apart, and [InTurns] two that package
// baseline filled. [Comparison.Print] shows the result, and [Comparison.Verdict] says
// whether it passes the [Gate].
package compare

import (
	"fmt"
	"math"
	"slices"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
)

// measure is a metric that is compared.
type measure struct {
	metric results.Metric
	title  string
	// floor stands in for smaller values, since zero has no logarithm.
	floor float64
	// resolution is the largest difference that is noise however steady it is.
	resolution float64
	// of, if set, is read from a run in place of the metric.
	of func(*results.Run) float64
}

// measures are in the order of the columns, with time first. Resident memory
// moves in whole pages and with the state of the allocator, which can double a
// small search's figure on every instance alike.
func measures() []measure {
	return []measure{
		{results.Runtime, "time", 1e-6, 0, nil},
		{results.Memory, "memory", 4 << 10, 256 << 10, nil},
		{results.Expansions, "expansions", 1, 0, nil},
	}
}

// Comparison is what changed from one folder to another.
type Comparison struct {
	gate   Gate
	points []point
	// matched counts the runs found in both folders, their repetitions aside, and
	// onlyBefore and onlyAfter the rest.
	matched, onlyBefore, onlyAfter int
	// changed describes the runs whose answer changed or became wrong, and lost
	// the others that were ok and no longer are. gained counts the reverse.
	changed, lost []string
	gained        int
	// sameMachine says that one kind of machine made all runs of both folders.
	sameMachine bool
	// inTurns says that the two sides took turns, run by run.
	inTurns bool
	// identical counts the matched runs whose record is the same in both folders.
	identical int
	// wrong describes the wrong runs of both folders, and gaps all that they lack.
	wrong, gaps []string
}

// point is one algorithm at one κ, under its names in the later folder.
type point struct {
	experiment, algorithm string
	k                     int
	external              bool
	// solved holds the instances that are ok in both folders.
	solved []match
	// shifts follows the order of measures. An entry is nil if a run lacks its metric,
	// or if the runs measured it in different ways.
	shifts []*shift
}

// shift is the change of one measure at one point.
type shift struct {
	stats.Change
	// exact marks a count that is the same on every repeat, and so has no noise.
	exact bool
	// real says that the change is more than noise.
	real bool
	// standing says whether the change is above the gate's threshold. why may give the
	// reason.
	standing standing
	why      string
}

// New compares the summaries of two campaigns.
func New(before, after *results.Summary, gate Gate) *Comparison {
	c := &Comparison{gate: gate}
	c.compare(before, after, measures())
	return c
}

func (c *Comparison) compare(before, after *results.Summary, measures []measure) {
	c.sameMachine = len(before.Machines) == 1 && slices.Equal(before.Machines, after.Machines)
	c.survey(before, after)
	c.match(before, after)
	for i, m := range measures {
		c.measure(m)
		switch {
		case !c.gate.set:
		case c.inTurns:
			c.judgeTurns(i, m)
		default:
			c.judgeStored(i, m)
		}
	}
}

// measure adds to each point its shift in m. The points are tested together.
func (c *Comparison) measure(m measure) {
	var tested []*shift
	var changes []stats.Change
	for i := range c.points {
		p := &c.points[i]
		s := c.shift(p, m)
		p.shifts = append(p.shifts, s)
		if s != nil && !s.exact {
			tested, changes = append(tested, s), append(changes, s.Change)
		}
	}
	for i, beyond := range stats.BeyondNoise(changes) {
		s := tested[i]
		s.real = beyond && math.Abs(s.Before*(s.Factor-1)) > m.resolution
	}
}

// memoryMethods lists the ways in which the memory of the point's runs was measured.
func (p *point) memoryMethods() []string {
	var methods []string
	for _, runs := range p.solved {
		for _, side := range [][]results.Run{runs.before, runs.after} {
			for i := range side {
				if method := side[i].MemoryMeasuredAs(); !slices.Contains(methods, method) {
					methods = append(methods, method)
				}
			}
		}
	}
	return methods
}

func (c *Comparison) shift(p *point, m measure) *shift {
	pairs := p.pairs(m)
	if pairs == nil || m.metric == results.Memory && len(p.memoryMethods()) > 1 {
		return nil
	}
	s := &shift{Change: c.change(pairs), exact: m.metric == results.Expansions && !p.external}
	s.real = s.exact && s.Factor != 1
	if s.exact && c.gate.set && s.Factor > c.gate.bar(m, s) {
		s.standing = regression
	}
	return s
}

// pairs returns the measure on each instance, or nil if any run did not report it.
func (p *point) pairs(m measure) []stats.Pair {
	pairs := make([]stats.Pair, len(p.solved))
	for i, runs := range p.solved {
		pairs[i] = stats.Pair{Before: m.values(runs.before), After: m.values(runs.after)}
		if pairs[i].Before == nil || pairs[i].After == nil {
			return nil
		}
	}
	return pairs
}

// values returns the measure of each run, or nil if any did not report it.
func (m measure) values(runs []results.Run) []float64 {
	values := make([]float64, len(runs))
	for i := range runs {
		v := runs[i].Measure(m.metric)
		if m.of != nil {
			v = m.of(&runs[i])
		}
		if v < 0 {
			return nil
		}
		values[i] = max(v, m.floor)
	}
	return values
}

func (p *point) String() string { return fmt.Sprintf("%s, %s, κ=%d", p.experiment, p.algorithm, p.k) }
