package summary

import (
	"context"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/kspbench/kspbench/harness/internal/claims"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
)

// Published summarises the authors' results in a data directory, as the experiments
// of the paper's manifests. It names no machine and no build.
func Published(ctx context.Context, dataDir string) (*results.Summary, error) {
	plans, err := plan.Paper()
	if err != nil {
		return nil, err
	}
	s := &results.Summary{Tally: results.Tally{ByStatus: map[results.Status]int{}}}
	for _, p := range plans {
		own := make([]results.Experiment, len(p.Experiments))
		group, ctx := errgroup.WithContext(ctx)
		group.SetLimit(runtime.GOMAXPROCS(0))
		for i := range own {
			group.Go(func() (err error) {
				own[i], err = publishedExperiment(ctx, dataDir, p, &p.Experiments[i])
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return nil, err
		}
		for _, claim := range p.Claims {
			s.Claims = append(s.Claims, claims.Judge(claim, own, func(i int, t results.Term, m results.Metric) (float64, bool) {
				point := own[i].Point(t.Algorithm, t.K)
				if point == nil {
					return 0, false
				}
				mean, ok := point.Means[m]
				return mean.Value, ok
			}))
		}
		for _, e := range own {
			s.Tally.Planned += e.Tally.Planned
			s.Tally.ByStatus[results.OK] += len(e.Runs)
		}
		s.Experiments = append(s.Experiments, own...)
	}
	return s, nil
}

func publishedExperiment(ctx context.Context, dataDir string, p *plan.Plan, planned *plan.Experiment) (results.Experiment, error) {
	records, err := published.Records(ctx, dataDir, planned)
	if err != nil {
		return results.Experiment{}, err
	}
	g := newGrid(p, planned, records)
	e := g.summarise(nil)
	e.Published = true
	for a := range e.Series {
		for r := range g.runsOf(a) {
			if r.Detail != "" {
				e.Series[a].WrongCosts++
			}
		}
	}
	return e, nil
}

// addPublishedRatios sets beside each ratio of e that of the authors' runs on the
// same instances. Two kinds of one algorithm have none, since the authors ran one.
func addPublishedRatios(e *results.Experiment, planned *plan.Experiment, kept published.Kept) {
	for a, s := range e.Series {
		base := slices.IndexFunc(planned.Algorithms, func(o plan.Algorithm) bool { return o.Name == s.Reference })
		if base < 0 || planned.Algorithms[base].Builtin == planned.Algorithms[a].Builtin {
			continue
		}
		own, over := kept.Series(planned, s.Algorithm, e.Instances), kept.Series(planned, s.Reference, e.Instances)
		for i := range s.Points {
			p := &s.Points[i]
			for _, m := range results.MainMetrics() {
				xs, ys := own.Sample(p.K, m), over.Sample(p.K, m)
				if xs == nil || ys == nil {
					continue
				}
				if ratio, ok := stats.Listing(e.Distinct).Ratio(xs, ys); ok {
					if p.PublishedRatios == nil {
						p.PublishedRatios = map[results.Metric]results.Estimate{}
					}
					p.PublishedRatios[m] = ratio
				}
			}
		}
	}
}
