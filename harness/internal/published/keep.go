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

// Keep copies into the results folder dir the authors' runs that the plans'
// claims speak of, for [Mean]. It only adds: what was kept stays, whether or not
// dataDir still holds it. The caller holds the folder's lock.
func Keep(dir, dataDir string, plans []*plan.Plan) error {
	if !slices.ContainsFunc(plans, func(p *plan.Plan) bool { return len(p.Claims) > 0 }) {
		return nil
	}
	return newArchive(dataDir, plan.CacheDir(dir), datasets.Sets()).keep(context.Background(), dir, plans)
}

func (a *archive) keep(ctx context.Context, dir string, plans []*plan.Plan) error {
	old, err := Read(dir)
	if err != nil && !errors.Is(err, errDamaged) {
		return err
	}
	kept := Kept{map[results.RunID]measures{}}
	maps.Copy(kept.runs, old.runs)
	for _, p := range plans {
		for i := range p.Experiments {
			if err := a.keepExperiment(ctx, kept, &p.Experiments[i], p.Claims); err != nil {
				return err
			}
		}
	}
	if len(kept.runs) == len(old.runs) {
		return nil
	}
	return kept.write(dir)
}

func (a *archive) keepExperiment(ctx context.Context, kept Kept, e *plan.Experiment, claims []results.Claim) error {
	ks := claimedKs(e, claims)
	if len(ks) == 0 {
		return nil
	}
	for c := range e.Chains() {
		if !sameSearch(c) {
			continue
		}
		for _, k := range ks[c.Algorithm.Name] {
			id := results.RunID{Chain: c.ID, K: k}
			if _, ok := kept.runs[id]; ok {
				continue
			}
			matches, err := a.matches(e, c.Instance)
			if err != nil {
				return err
			}
			// The input is confirmed last, since that reads a whole graph.
			for _, m := range matches {
				if r, ok := m.cells[k].find(c.Algorithm.Builtin); ok && a.confirm(ctx, e, m.set) == nil {
					kept.runs[id] = r.measures
				}
			}
		}
	}
	return nil
}

// claimedKs returns, by algorithm, the values of κ that claims name in e.
func claimedKs(e *plan.Experiment, claims []results.Claim) map[string][]int {
	ks := map[string][]int{}
	for _, c := range claims {
		if c.Metric == results.Memory || !slices.Contains(c.Experiments, e.Name) || c.Variant != "" && c.Variant != e.Settings.Variant {
			continue
		}
		for _, point := range []*results.Term{&c.Of, c.Over} {
			if point != nil {
				ks[point.Algorithm] = append(ks[point.Algorithm], point.K)
			}
		}
	}
	return ks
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
