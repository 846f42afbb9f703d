// Package forecast says how much of a plan is done, and estimates from the
// recorded runs how long the rest will take.
//
// The plan command calls [New] with the selected chains and the records, and prints
// the [Forecast].
package forecast

import (
	"math"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/internal/results"
)

// Method says how [Work.Seconds] is estimated.
const Method = "each outstanding run is taken to last the mean wall time of the recorded runs of its experiment " +
	"and algorithm at the nearest κ, or else of its whole experiment"

// Work counts runs.
type Work struct {
	Runs, Outstanding int
	// Seconds is how long the outstanding runs would take one after another,
	// leaving out the Unknown ones, whose experiment has no record to go by.
	Seconds float64
	Unknown int
}

// Forecast is the work of each experiment, and of all.
type Forecast struct {
	Experiments map[*plan.Experiment]Work
	// Total counts once a run that several experiments share.
	Total Work
}

// New forecasts the selected chains. It also learns from the records of the
// runs of their experiments that are not selected.
func New(chains []plan.Chain, records map[results.RunID]results.Record) Forecast {
	// Runs beyond a limit that was hit are only recorded as skipped.
	searches := map[results.RunID]bool{}
	for _, task := range schedule.Outstanding(chains, records, schedule.Retry{}) {
		for _, run := range task.Runs {
			searches[task.ID(run)] = task.Hit == nil || run.K <= task.Hit.K
		}
	}

	f := Forecast{Experiments: map[*plan.Experiment]Work{}}
	paces := map[*plan.Experiment]*pace{}
	counted := map[results.RunID]bool{}
	for _, c := range chains {
		if paces[c.Experiment] == nil {
			paces[c.Experiment] = learn(c.Experiment, records)
		}
		work := f.Experiments[c.Experiment]
		for _, k := range c.Ks {
			for i := range c.Experiment.Repetitions {
				id := results.RunID{Chain: c.ID, K: k, Repetition: i}
				run := Work{Runs: 1}
				if search, outstanding := searches[id]; search {
					run = paces[c.Experiment].guess(c.Algorithm, k)
				} else if outstanding {
					run.Outstanding = 1
				}
				work.add(run)
				if !counted[id] {
					counted[id] = true
					f.Total.add(run)
				}
			}
		}
		f.Experiments[c.Experiment] = work
	}
	return f
}

func (w *Work) add(more Work) {
	w.Runs += more.Runs
	w.Outstanding += more.Outstanding
	w.Seconds += more.Seconds
	w.Unknown += more.Unknown
}

// pace is the wall time of one experiment's recorded runs.
type pace struct {
	all mean
	// points are by rising κ, and hold only those with a record.
	points map[*plan.Algorithm][]point
}

type point struct {
	k int
	mean
}

type mean struct {
	sum float64
	n   int
}

func (m *mean) add(x float64) { m.sum, m.n = m.sum+x, m.n+1 }

func learn(e *plan.Experiment, records map[results.RunID]results.Record) *pace {
	p := &pace{points: map[*plan.Algorithm][]point{}}
	means := map[*plan.Algorithm][]mean{}
	for c := range e.Chains() {
		if means[c.Algorithm] == nil {
			means[c.Algorithm] = make([]mean, len(c.Ks))
		}
		for j, k := range c.Ks {
			for i := range e.Repetitions {
				// A run that hit a limit counts: it took that long.
				r, found := records[results.RunID{Chain: c.ID, K: k, Repetition: i}]
				if found && r.Status != results.Skipped && r.Status != results.Error {
					means[c.Algorithm][j].add(r.WallSeconds)
					p.all.add(r.WallSeconds)
				}
			}
		}
	}
	for a, byK := range means {
		for j, m := range byK {
			if m.n > 0 {
				p.points[a] = append(p.points[a], point{a.Ks[j], m})
			}
		}
	}
	return p
}

// guess returns the work of one outstanding run. Nearness of κ is by ratio.
func (p *pace) guess(a *plan.Algorithm, k int) Work {
	best, least := p.all, math.Inf(1)
	for _, point := range p.points[a] {
		ratio := float64(max(k, point.k)) / float64(min(k, point.k))
		if ratio > least {
			break
		}
		best, least = point.mean, ratio
	}
	if best.n == 0 {
		return Work{Runs: 1, Outstanding: 1, Unknown: 1}
	}
	return Work{Runs: 1, Outstanding: 1, Seconds: best.sum / float64(best.n)}
}
