package bundle

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
)

// Folder is a results folder with what it holds.
type Folder struct {
	Dir string
	*store.Contents
}

// Merged says what came of a merge.
type Merged struct {
	// Of the Runs in the result, Shared are in more than one folder, and
	// Conflicts have different answers there.
	Runs, Shared, Conflicts int
	// Notices name the experiments and series that had to be renamed.
	Notices []string
}

// Merge adds the sources to the folder out, whose lock the caller holds. What out
// holds already counts as the first source, so merging again changes nothing.
func Merge(out Folder, sources []Folder) (Merged, error) {
	all := append([]Folder{out}, sources...)
	var plans []*plan.Plan
	var dirs []string
	for _, f := range all {
		plans, dirs = append(plans, f.Plans...), append(dirs, f.Dir)
		for _, m := range f.Machines {
			if err := store.SaveMachine(out.Dir, m); err != nil {
				return Merged{}, err
			}
		}
	}
	records, merged := joinRecords(all)
	plans, merged.Notices = joinPlans(plans)

	writer, err := store.NewWriter(out.Dir)
	if err != nil {
		return merged, err
	}
	for _, r := range store.Sorted(records) {
		old, held := out.Records[r.RunID]
		if held && reflect.DeepEqual(old, r) {
			continue
		}
		r.Ended = max(r.Ended, old.Ended+1)
		if err = writer.Append(r); err != nil {
			break
		}
	}
	if err := cmp.Or(err, writer.Close()); err != nil {
		return merged, err
	}
	return merged, cmp.Or(store.SavePlans(out.Dir, plans), published.Join(out.Dir, dirs))
}

// joinRecords keeps one record of each run: the one whose status says most. Between
// equal statuses the first folder wins, so that algorithms that were measured side by
// side stay together.
func joinRecords(folders []Folder) (map[results.RunID]results.Record, Merged) {
	preference := []results.Status{results.Wrong, results.OK, results.Timeout, results.Memout, results.Error, results.Skipped}
	records := map[results.RunID]results.Record{}
	shared, conflicts := map[results.RunID]bool{}, 0
	for _, f := range folders {
		for id, r := range f.Records {
			kept, held := records[id]
			if held {
				shared[id] = true
			}
			switch {
			case held && kept.Status == results.OK && r.Status == results.OK && (kept.Digest != r.Digest || kept.Paths != r.Paths || kept.Cost != r.Cost):
				kept.Status, conflicts = results.Wrong, conflicts+1
				kept.Detail = fmt.Sprintf("merged folders give different costs: %s against %s", describe(&kept), describe(&r))
				records[id] = kept
			case !held || slices.Index(preference, r.Status) < slices.Index(preference, kept.Status):
				records[id] = r
			}
		}
	}
	return records, Merged{Runs: len(records), Shared: len(shared), Conflicts: conflicts}
}

func describe(r *results.Record) string {
	return fmt.Sprintf("%s up to %s (digest %s, build %s)", results.Count(r.Paths, r.Spec.Kind().Noun()), r.CostText(), r.Digest, r.Build)
}
