package schedule

import (
	"slices"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// Kept counts the runs of some chains whose records stand.
type Kept struct {
	// Of All, Stale are of another build, Failed ended in an error, and Disturbed have a warning.
	All, Stale, Failed, Disturbed int
}

// Reused counts what is kept of chains, given the tasks that are outstanding and this build.
func Reused(chains []plan.Chain, records map[results.RunID]results.Record, tasks []Task, build string) (kept Kept) {
	selected := map[string][]Run{}
	for _, c := range chains {
		selected[c.ID] = addRuns(selected[c.ID], c.Ks, c.Experiment.Repetitions)
	}
	outstanding := map[string][]Run{}
	for i := range tasks {
		outstanding[tasks[i].Chain] = tasks[i].Runs
	}
	for chain, runs := range selected {
		for _, run := range runs {
			if _, found := slices.BinarySearchFunc(outstanding[chain], run, compareRuns); found {
				continue
			}
			r := records[results.RunID{Chain: chain, K: run.K, Repetition: run.Repetition}]
			kept.All++
			if r.Build != build {
				kept.Stale++
			}
			if r.Status == results.Error {
				kept.Failed++
			}
			if len(r.Warnings) > 0 {
				kept.Disturbed++
			}
		}
	}
	return kept
}
