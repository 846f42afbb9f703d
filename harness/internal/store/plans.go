package store

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/plan"
)

type savedPlan struct {
	Version int `json:"version"`
	// Position orders the plans for the report, and is kept when one is
	// replaced. Serial rises with each saving; unlike a time, it cannot run back.
	Position int `json:"position"`
	Serial   int `json:"serial"`
	plan.Plan
	path string
}

// title is what names an experiment's figures and tables, so a folder can hold
// only one experiment for each.
type title struct{ domain, variant, name string }

func titleOf(e plan.Experiment) title { return title{e.Domain, e.Settings.Variant, e.Name} }

// SavePlans puts plans in dir, whose lock the caller holds. Each replaces the
// plan of the same key, and takes its experiments from any other that has them.
// An experiment whose data is missing today stays as it was last planned, beside
// its stand-in if it has one.
func SavePlans(dir string, plans []*plan.Plan) error {
	saved, _, err := readPlans(dir)
	if err != nil {
		return err
	}
	earlier := map[title]plan.Experiment{}
	serial := 0
	for _, s := range saved {
		serial = max(serial, s.Serial)
		for _, e := range s.Experiments {
			earlier[titleOf(e)] = e
		}
	}
	for _, p := range plans {
		serial++
		s := &savedPlan{Version, serial, serial, *p, filepath.Join(dir, plansDir, p.Key+".json")}
		s.Experiments = slices.Clone(p.Experiments)
		for i, e := range s.Experiments {
			if old, ok := earlier[titleOf(e)]; ok && len(e.Missing) > 0 && len(old.Missing) == 0 {
				s.Experiments[i] = old
			}
		}
		if i := slices.IndexFunc(saved, func(old *savedPlan) bool { return old.path == s.path }); i >= 0 {
			s.keepReplaced(saved[i])
			s.Position, saved[i] = saved[i].Position, s
		} else {
			saved = append(saved, s)
		}
	}
	// Newest first, so that an experiment is in its new plan before it leaves the old.
	for _, s := range settle(saved) {
		if len(s.Experiments) > 0 {
			err = writeJSON(s.path, s)
		} else if err = os.Remove(s.path); errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// keepReplaced takes over from an older version of the plan the experiments that
// now have a stand-in, so that a forgotten --data takes nothing from the report.
func (s *savedPlan) keepReplaced(older *savedPlan) {
	for _, old := range older.Experiments {
		i := slices.IndexFunc(s.Experiments, func(e plan.Experiment) bool {
			return title{e.Domain, e.Settings.Variant, e.StandsFor} == titleOf(old)
		})
		if i >= 0 && len(old.Missing) == 0 {
			s.Experiments = slices.Insert(s.Experiments, i, old)
		}
	}
}

// settle leaves each experiment to the newest plan that has it, and returns the
// plans from newest to oldest.
func settle(saved []*savedPlan) []*savedPlan {
	newest := slices.Clone(saved)
	slices.SortStableFunc(newest, func(a, b *savedPlan) int { return cmp.Compare(b.Serial, a.Serial) })
	taken := map[title]bool{}
	for _, s := range newest {
		s.Experiments = slices.DeleteFunc(s.Experiments, func(e plan.Experiment) bool {
			was := taken[titleOf(e)]
			taken[titleOf(e)] = true
			return was
		})
	}
	return newest
}

// readPlans returns the plans by position. It settles them, because a command
// may have been killed between writing one and the next.
func readPlans(dir string) (saved []*savedPlan, notices []string, _ error) {
	paths, err := list(dir, plansDir, ".json")
	if err != nil {
		return nil, nil, err
	}
	for _, path := range paths {
		s := &savedPlan{path: path}
		damage, err := readJSON(path, s, &s.Version)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			// A run has removed it since the listing.
		case err != nil:
			return nil, nil, err
		case damage != nil:
			notices = append(notices, fmt.Sprintf("%s: damaged (%v), so its experiments are left out; run its manifest again, which reuses the records", brief(path), damage))
		default:
			saved = append(saved, s)
		}
	}
	settle(saved)
	slices.SortStableFunc(saved, func(a, b *savedPlan) int { return cmp.Compare(a.Position, b.Position) })
	return saved, notices, nil
}
