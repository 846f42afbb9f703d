package published

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

// Records gives an experiment of [plan.Paper] the authors' instances, and returns
// their runs as its records. A run with a wrong cost is ok, since the paper shows
// it, and is the only kind that has a Detail. If the data directory lacks any of
// the results, e.Missing names them and there are no records.
func Records(ctx context.Context, dataDir string, e *plan.Experiment) (map[results.RunID]results.Record, error) {
	return newArchive(dataDir, "", datasets.Downloads()).records(ctx, e)
}

func (a *archive) records(ctx context.Context, e *plan.Experiment) (map[results.RunID]results.Record, error) {
	sets := a.setsLike(e)
	i := slices.IndexFunc(sets, func(s *set) bool { return s.Name == strings.TrimPrefix(e.Name, "USA-road-d.") })
	if i < 0 {
		return nil, fmt.Errorf("%s (%s) is not a set of the paper", e.Name, e.Settings.Variant)
	}
	s := sets[i]
	for _, f := range s.results {
		name := f.Find(a.dir)
		if name == "" {
			e.Missing = append(e.Missing, f.Path)
			continue
		}
		// An edited file must not be shown as the authors'.
		if err := f.Check(ctx, name); ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			return nil, usage.Errorf("%s is not what the authors published: %w; to replace it, run: %s", name, err, plan.FetchCommand([]string{f.Path}, a.dir))
		}
	}
	records := map[results.RunID]results.Record{}
	if len(e.Missing) > 0 {
		return records, nil
	}
	t, err := a.read(s)
	if err != nil {
		return nil, err
	}
	e.Input, e.Instances = "published "+s.Name+" "+s.variant, t.instances
	for c := range e.Chains() {
		m := match{s, t.of(c.Instance)}
		for _, k := range c.Ks {
			if r, ok := m.cells[k].find(c.Algorithm.Builtin); ok {
				id := results.RunID{Chain: c.ID, K: k}
				records[id] = m.record(id, r)
			}
		}
	}
	return records, nil
}

func (m match) record(id results.RunID, r run) results.Record {
	record := results.Record{RunID: id, Machine: "the authors'", Build: "the authors'", Outcome: results.Outcome{
		Status: results.OK, Paths: id.K, Cost: r.cost,
		Seconds: r.Seconds, Expansions: r.Expansions, Centroids: r.Centroids, MemoryBytes: r.megabytes << 20,
		TimeMethod: "published by the paper's authors", MemoryMethod: "includes earlier instances",
	}}
	if right, ok := m.reference(id.K); ok && right.Cost != r.cost {
		record.Detail = fmt.Sprintf("wrong cost: the authors' %s gives %d", right.Algorithm, right.Cost)
	}
	return record
}
