// Package schedule works out which runs are still to be made, and makes them.
//
// [Outstanding] turns chains and records into tasks. Tasks are plain data, so
// they can be sent to another node as JSON. [Execute] runs them there or here.
package schedule

import (
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
)

// Task is what remains to be done of one chain.
type Task struct {
	// Chain is the chain's ID.
	Chain string `json:"chain"`
	// Query is the same for rivals, which make a [Heat]. Rotation counts the queries,
	// and so picks who goes first.
	Query    string `json:"query,omitempty"`
	Rotation int    `json:"rotation,omitempty"`
	// Experiment and Algorithm are the names that go into the records.
	Experiment string `json:"experiment"`
	Algorithm  string `json:"algorithm"`
	// Job lacks only its values of κ.
	Job    worker.Job     `json:"job"`
	Limits results.Limits `json:"limits"`
	// Runs are in order of κ, then of repetition.
	Runs []Run `json:"runs"`
	// Hit, if set, is on record already. The runs beyond it are to be recorded
	// as skipped.
	Hit *Hit `json:"hit,omitempty"`
}

// Run is one run of a [Task].
type Run struct {
	K          int `json:"k"`
	Repetition int `json:"repetition,omitempty"`
	// Replaces is when the run's earlier record ended, if it has one. The new
	// record must be dated later, whatever this node's clock says.
	Replaces int64 `json:"replaces,omitempty"`
}

// Hit is a run that reached a limit.
type Hit struct {
	K      int            `json:"k"`
	Status results.Status `json:"status"`
	Limits results.Limits `json:"limits"`
}

// ID returns the identity of one of the task's runs.
func (t *Task) ID(r Run) results.RunID {
	return results.RunID{Chain: t.Chain, K: r.K, Repetition: r.Repetition}
}

// skips reports whether a run at κ = k lies beyond the hit, which may be nil.
func (h *Hit) skips(k int) bool { return h != nil && k > h.K }

// Count returns the number of runs in tasks.
func Count(tasks []Task) int {
	n := 0
	for i := range tasks {
		n += len(tasks[i].Runs)
	}
	return n
}
