package published

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// Verification is how the recorded costs of one experiment compare.
type Verification struct {
	Experiment *plan.Experiment
	// Of the runs that are ok, Agree and Differ count those with a published cost.
	Agree, Differ, Unmatched int
	// Reason says why the first unmatched run is so.
	Reason string
	// Cells are those that deserve a look, by instance and κ.
	Cells []Cell
}

// Cell is an instance and a κ where we differ from the reference, or where the
// published algorithms differ among themselves.
type Cell struct {
	Instance string
	K        int
	// Reference is the published cost that ours are held to.
	Reference Answer
	// Dissent holds the published costs that differ from the reference.
	Dissent []Answer
	Ours    []Answer
}

// Answer is what an algorithm found at some κ: so many walks, the last at Cost.
type Answer struct {
	Algorithm string
	Walks     int
	Cost      int64
}

// Agrees reports whether two answers are the same.
func (a Answer) Agrees(b Answer) bool { return a.Walks == b.Walks && a.Cost == b.Cost }

// reference returns the published cost to trust: BELA0's, else BELA*'s. On roads
// the authors' heuristic was inconsistent, so there only BELA0's will do.
func (m match) reference(k int) (Answer, bool) {
	r, ok := m.cells[k].find("BELA0")
	if !ok && m.set != nil && m.set.Domain != "roadmap" {
		r, ok = m.cells[k].find("BELA*")
	}
	return Answer{r.algorithm, k, r.cost}, ok
}

// Verify holds the records of the results folder dir to the published costs in
// dataDir. It returns one verification for each experiment with a run that is ok.
func Verify(ctx context.Context, dir, dataDir string, plans []*plan.Plan, records map[results.RunID]results.Record) ([]Verification, error) {
	return newArchive(dataDir, plan.CacheDir(dir), datasets.Downloads()).verify(ctx, plans, records)
}

func (a *archive) verify(ctx context.Context, plans []*plan.Plan, records map[results.RunID]results.Record) ([]Verification, error) {
	var all []Verification
	for e := range plan.Experiments(plans) {
		v := Verification{Experiment: e}
		ours := answers(e, records)
		for _, in := range e.Instances {
			if len(ours[in.ID]) == 0 {
				continue
			}
			matches, err := a.matches(e, in)
			if err != nil {
				return nil, err
			}
			m, unfit := a.pick(ctx, e, matches)
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, k := range slices.Sorted(maps.Keys(ours[in.ID])) {
				v.add(Cell{Instance: in.ID, K: k, Ours: ours[in.ID][k]}, m, unfit)
			}
		}
		if len(ours) > 0 {
			all = append(all, v)
		}
	}
	return all, nil
}

// answers returns the experiment's runs that are ok, by instance and κ.
func answers(e *plan.Experiment, records map[results.RunID]results.Record) map[string]map[int][]Answer {
	ours := map[string]map[int][]Answer{}
	for c := range e.Chains() {
		for _, k := range c.Algorithm.Ks {
			for repetition := range max(e.Repetitions, 1) {
				r := records[results.RunID{Chain: c.ID, K: k, Repetition: repetition}]
				if r.Status != results.OK {
					continue
				}
				if ours[c.Instance.ID] == nil {
					ours[c.Instance.ID] = map[int][]Answer{}
				}
				ours[c.Instance.ID][k] = append(ours[c.Instance.ID][k], Answer{c.Algorithm.Name, r.Paths, r.Cost})
			}
		}
	}
	return ours
}

// add counts the runs of one cell. unfit is set if the instance has no match.
func (v *Verification) add(c Cell, m match, unfit error) {
	var published bool
	if c.Reference, published = m.reference(c.K); unfit != nil || !published {
		reason := "no published reference at that κ"
		if unfit != nil {
			reason = unfit.Error()
		}
		v.Unmatched, v.Reason = v.Unmatched+len(c.Ours), cmp.Or(v.Reason, reason)
		return
	}
	before := v.Differ
	for _, ours := range c.Ours {
		if ours.Agrees(c.Reference) {
			v.Agree++
		} else {
			v.Differ++
		}
	}
	for _, name := range algorithmNames() {
		if r, ok := m.cells[c.K].find(name); ok && r.cost != c.Reference.Cost {
			c.Dissent = append(c.Dissent, Answer{name, c.K, r.cost})
		}
	}
	if v.Differ > before || len(c.Dissent) > 0 {
		v.Cells = append(v.Cells, c)
	}
}
