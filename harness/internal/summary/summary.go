// Package summary turns the plans and records of a results folder into a
// [results.Summary]. It lays each experiment's runs out on a grid, marks as wrong
// those whose costs the other algorithms contradict, and averages the rest into
// points: one for each algorithm and κ.
//
// [Read] summarises a folder, and [Published] the results of the paper's authors.
// [Print] shows a summary on the terminal, and package plots draws it.
package summary

import (
	"fmt"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/claims"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
)

// Read summarises a results folder. Records that no plan asks for are left out.
func Read(dir string) (*results.Summary, error) {
	c, err := store.ReadResults(dir)
	if err != nil {
		return nil, err
	}
	kept, err := published.Read(dir)
	if err != nil {
		c.Notices = append(c.Notices, "The published values are left out: "+err.Error()+".")
	}
	return summarise(c, dir, kept), nil
}

func summarise(c *store.Contents, dir string, kept published.Kept) *results.Summary {
	var grids []*grid
	for _, p := range c.Plans {
		for i := range p.Experiments {
			grids = append(grids, newGrid(p, &p.Experiments[i], c.Records))
		}
	}
	confirmed := crossCheck(grids)

	s := &results.Summary{Tally: tally(grids, confirmed)}
	for _, g := range grids {
		g.addRepeats(dir)
		e := g.summarise(confirmed)
		addPublishedRatios(&e, g.Experiment, kept)
		s.Experiments = append(s.Experiments, e)
	}
	rest := s.Experiments
	for _, p := range c.Plans {
		own := rest[:len(p.Experiments)]
		rest = rest[len(own):]
		authors := func(i int, t results.Term, m results.Metric) (float64, bool) {
			return published.Mean(kept, &p.Experiments[i], t, m, own[i].Instances)
		}
		for _, claim := range p.Claims {
			j := claims.Judge(claim, own, authors)
			j.Plan = p.Key
			s.Claims = append(s.Claims, j)
		}
	}

	origins := originsOf(grids...)
	s.Builds, s.Machines = origins.builds, origins.describe(c.Machines)
	s.Notices = slices.Concat(c.Notices, origins.notices(), unexpected(grids), runNotices(s))
	return s
}

func (g *grid) summarise(confirmed map[ballot]bool) results.Experiment {
	e := results.Experiment{
		Name:      g.Name,
		Domain:    g.Domain,
		Variant:   g.Settings.Variant,
		Generated: g.Generated,
		Missing:   g.Missing,
		StandsFor: g.StandsFor,
		Linear:    g.Linear,
		Column:    g.Column,
		Formats:   g.Formats,
		Groups:    groups(g.Experiment),
		Runs:      g.runs,
		Tally:     tally([]*grid{g}, confirmed),
	}
	chosen, begun := g.chooseInstances()
	for _, i := range chosen {
		e.Instances = append(e.Instances, g.Instances[i].ID)
	}
	e.Distinct, e.LeftOut = g.distinct(chosen), len(g.Instances)-len(chosen)
	for a := range g.Algorithms {
		e.Series = append(e.Series, g.series(a, chosen, e.Distinct))
	}
	addRatios(&e)
	e.Caveats = g.caveats(chosen, begun)
	if e.Distinct != nil {
		e.Caveats = append(e.Caveats, fmt.Sprintf("Lists %s %d times in all; each counts once in an interval.", results.Count(len(e.Distinct), "instance"), len(chosen)))
	}
	return e
}

// tally counts each run once, however many experiments or instances share it.
func tally(grids []*grid, confirmed map[ballot]bool) results.Tally {
	t := results.Tally{ByStatus: map[results.Status]int{}}
	cells := 0
	for _, g := range grids {
		cells += len(g.Instances) * len(g.columns)
	}
	// counted holds how many repetitions of a chain at a κ are counted already.
	counted := make(map[results.RunID]int, cells)
	for _, g := range grids {
		for c := range g.cells() {
			id := results.RunID{Chain: c.chain.ID, K: c.k}
			done := counted[id]
			if done >= g.repetitions() {
				continue
			}
			counted[id] = g.repetitions()
			t.Planned += g.repetitions() - done
			for i := range c.runs {
				r := &c.runs[i]
				if r.Repetition < done {
					continue
				}
				t.ByStatus[r.Status]++
				t.CPUSeconds += r.CPUSeconds
				switch {
				case r.Status != results.OK:
				case confirmed[ballotOf(r)]:
					t.Compared++
				default:
					t.Uncompared++
				}
			}
		}
	}
	return t
}
