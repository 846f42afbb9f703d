package schedule

import (
	"cmp"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// Retry picks recorded runs to be made again. Its zero value picks none.
type Retry struct {
	Statuses []results.Status
	// Build, if set, picks the runs that any other build measured.
	Build string
	// Disturbed picks the runs that were kept with a warning.
	Disturbed bool
	// Runs picks single runs.
	Runs map[results.RunID]bool
}

// Outstanding returns what is still to be done of chains, in their order. That
// is each run that has no record, that retry picks, that hit a limit which has
// since been raised, or that was skipped for a reason that no longer holds.
//
// Equal chains of several experiments become one task, with the runs of all of
// them and the highest of their limits.
func Outstanding(chains []plan.Chain, records map[results.RunID]results.Record, retry Retry) []Task {
	equal := make(map[string][]plan.Chain, len(chains))
	for _, c := range chains {
		equal[c.ID] = append(equal[c.ID], c)
	}
	var tasks []Task
	rotations := map[string]int{}
	for _, c := range chains {
		if group, ok := equal[c.ID]; ok {
			delete(equal, c.ID)
			if t := remainder(group, records, retry); len(t.Runs) > 0 {
				t.Query = c.Query()
				if _, seen := rotations[t.Query]; !seen {
					rotations[t.Query] = len(rotations)
				}
				t.Rotation = rotations[t.Query]
				tasks = append(tasks, t)
			}
		}
	}
	return tasks
}

// Resume returns what is left of tasks, given the records since they were worked
// out. Unlike a second call of [Outstanding], it does not retry a run again.
func Resume(tasks []Task, records map[results.RunID]results.Record) []Task {
	var left []Task
	for _, t := range tasks {
		runs := t.Runs
		t.Runs = nil
		for _, run := range runs {
			switch r := records[t.ID(run)]; {
			case r.Ended <= run.Replaces:
				t.Runs = append(t.Runs, run)
			case hitLimit(r.Status) && !t.Hit.skips(r.K):
				t.Hit = &Hit{r.K, r.Status, r.Limits}
			}
		}
		if len(t.Runs) > 0 {
			left = append(left, t)
		}
	}
	return left
}

// remainder returns the task for a group of equal chains.
func remainder(group []plan.Chain, records map[results.RunID]results.Record, retry Retry) Task {
	first := group[0]
	t := Task{Chain: first.ID, Experiment: first.Experiment.Name, Algorithm: first.Algorithm.Name, Job: first.Job(0)}
	// A κ that is planned but not selected is not run, yet its limit still
	// spares the runs beyond it.
	var planned, selected []Run
	for _, c := range group {
		t.Limits.Seconds = max(t.Limits.Seconds, c.Experiment.Limits.Seconds)
		t.Limits.Bytes = max(t.Limits.Bytes, c.Experiment.Limits.Bytes)
		planned = addRuns(planned, c.Algorithm.Ks, c.Experiment.Repetitions)
		selected = addRuns(selected, c.Ks, c.Experiment.Repetitions)
	}
	for _, run := range planned {
		_, wanted := slices.BinarySearchFunc(selected, run, compareRuns)
		r, recorded := records[t.ID(run)]
		stands := recorded && t.accepts(&r) && (!wanted || !retry.picks(&r))
		switch {
		case !stands && wanted:
			run.Replaces = r.Ended
			t.Runs = append(t.Runs, run)
		case stands && t.Hit == nil && hitLimit(r.Status) && !slices.Contains(retry.Statuses, results.Skipped):
			t.Hit = &Hit{run.K, r.Status, r.Limits}
		}
	}
	// A run that was measured is measured again, not replaced by a skip.
	if slices.ContainsFunc(t.Runs, func(run Run) bool {
		r, recorded := records[t.ID(run)]
		return t.Hit.skips(run.K) && recorded && r.Status != results.Skipped
	}) {
		t.Hit = nil
	}
	return t
}

// accepts reports whether r still answers its run, under the task's limits and
// given the hit found at smaller κ.
func (t *Task) accepts(r *results.Record) bool {
	switch r.Status {
	case results.Timeout:
		return r.Limits.Seconds >= t.Limits.Seconds
	case results.Memout:
		return r.Limits.Bytes >= t.Limits.Bytes
	case results.Skipped:
		return t.Hit.skips(r.K)
	}
	return true
}

func (retry Retry) picks(r *results.Record) bool {
	return slices.Contains(retry.Statuses, r.Status) || retry.Runs[r.RunID] || retry.Disturbed && len(r.Warnings) > 0 ||
		retry.Build != "" && r.Build != retry.Build
}

// hitLimit differs from [results.Status.AtLimit] in leaving out a skipped run.
func hitLimit(s results.Status) bool { return s == results.Timeout || s == results.Memout }

// addRuns returns the sorted union of runs and the repetitions of each κ.
func addRuns(runs []Run, ks []int, repetitions int) []Run {
	repetitions = max(repetitions, 1)
	runs = slices.Grow(runs, len(ks)*repetitions)
	for _, k := range ks {
		for i := range repetitions {
			runs = append(runs, Run{K: k, Repetition: i})
		}
	}
	slices.SortFunc(runs, compareRuns)
	return slices.Compact(runs)
}

func compareRuns(a, b Run) int {
	return cmp.Or(cmp.Compare(a.K, b.K), cmp.Compare(a.Repetition, b.Repetition))
}
