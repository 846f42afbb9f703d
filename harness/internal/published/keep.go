package published

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// Keep copies into the results folder dir the authors' runs that have a
// counterpart in the plans, for [Kept.Series]. It only adds: what was kept stays, whether or not
// dataDir still holds it. The caller holds the folder's lock.
func Keep(dir, dataDir string, plans []*plan.Plan) error {
	return newArchive(dataDir, plan.CacheDir(dir), datasets.Downloads()).keep(context.Background(), dir, plans)
}

func (a *archive) keep(ctx context.Context, dir string, plans []*plan.Plan) error {
	old, err := Read(dir)
	if err != nil && !errors.Is(err, errDamaged) {
		return err
	}
	kept := Kept{map[results.RunID]measures{}}
	maps.Copy(kept.runs, old.runs)
	for e := range plan.Experiments(plans) {
		if err := a.keepExperiment(ctx, kept, e); err != nil {
			return err
		}
	}
	if len(kept.runs) == len(old.runs) {
		return nil
	}
	return kept.write(dir)
}

func (a *archive) keepExperiment(ctx context.Context, kept Kept, e *plan.Experiment) error {
	if e.Generated != "" {
		return nil
	}
	for c := range e.Chains() {
		if !sameSearch(c) || !slices.Contains(algorithmNames(), c.Algorithm.Builtin) {
			continue
		}
		ks := slices.DeleteFunc(slices.Clone(c.Ks), func(k int) bool {
			_, ok := kept.runs[results.RunID{Chain: c.ID, K: k}]
			return ok
		})
		if len(ks) == 0 {
			continue
		}
		matches, err := a.matches(e, c.Instance)
		if err != nil {
			return err
		}
		for _, m := range matches {
			for _, k := range ks {
				// The input is confirmed last, since that reads a whole graph.
				if r, ok := m.cells[k].find(c.Algorithm.Builtin); ok && a.confirm(ctx, e, m.set) == nil {
					kept.runs[results.RunID{Chain: c.ID, K: k}] = r.measures
				}
			}
		}
	}
	return nil
}

// sameSearch reports whether the chain's algorithm is set up as the authors'
// was. Roads and maps have a choice of heuristics.
func sameSearch(c plan.Chain) bool {
	if !c.Algorithm.Informed {
		return true
	}
	heuristic := c.Job(1).Settings.Values["heuristic"]
	if c.Experiment.Domain == "roadmap" {
		return strings.EqualFold(heuristic, "paper")
	}
	return !strings.EqualFold(heuristic, "landmarks")
}
