// Package results holds the data that passes from a worker to the figures. A worker
// finds an [Outcome], which a results folder keeps as a [Record]. The harness reduces
// the records to a [Summary], which package plots draws.
//
// It also has the tables of [Measures] and of the [Columns] of runs.csv, and
// [Number], [Whole] and [Count], with which all outputs spell their numbers.
package results

import (
	"fmt"
	"slices"

	exact "github.com/kspbench/kspbench/internal/decimal"
	"github.com/kspbench/kspbench/internal/spec"
)

// Status is how a run ended.
type Status string

const (
	OK      Status = "ok"
	Timeout Status = "timeout"
	Memout  Status = "memout"
	Error   Status = "error"
	// Wrong marks walks that failed their check, or costs that lost the
	// comparison with the other algorithms.
	Wrong Status = "wrong"
	// Skipped marks a run whose chain hit a limit at a smaller κ.
	Skipped Status = "skipped"
)

// Statuses lists the statuses, from the least grave to the gravest.
func Statuses() []Status { return []Status{OK, Skipped, Timeout, Memout, Error, Wrong} }

// Graver returns the graver of two statuses. The empty one is the least grave.
func Graver(a, b Status) Status {
	if a != b && slices.Index(Statuses(), b) > slices.Index(Statuses(), a) {
		return b
	}
	return a
}

// AtLimit reports whether s stands for a limit, hit by the run or at a smaller κ.
func (s Status) AtLimit() bool { return s == Timeout || s == Memout || s == Skipped }

// Reached holds lower bounds on the measures of a run that hit a limit. They are
// below the limits, which also cover loading the input and checking the walks.
type Reached struct {
	Seconds float64 `json:"seconds,omitempty"`
	Bytes   int64   `json:"bytes,omitempty"`
}

// Of returns the bound on a metric, which is 0 if there is none.
func (r Reached) Of(m Metric) float64 {
	switch m {
	case Runtime:
		return max(r.Seconds, 0)
	case Memory:
		return float64(max(r.Bytes, 0))
	}
	return 0
}

// Limits bound one run.
type Limits struct {
	Seconds float64 `json:"seconds"`
	Bytes   int64   `json:"bytes"`
}

// Outcome is what a worker finds out about its run.
type Outcome struct {
	Status Status `json:"status"`
	// Detail says why a run is not ok.
	Detail string `json:"detail,omitempty"`
	Paths  int    `json:"paths"`
	// Cost is that of the last walk, and Digest identifies the list of all costs.
	Cost   int64  `json:"cost"`
	Digest string `json:"digest,omitempty"`
	// CostPlaces is the number of decimal places in Cost: with 2, 150 stands for 1.5.
	CostPlaces int `json:"cost_places,omitempty"`
	// Expansions is -1 if an external solver did not report it.
	Expansions   int64   `json:"expansions"`
	Centroids    int64   `json:"centroids,omitempty"`
	Seconds      float64 `json:"seconds"`
	MemoryBytes  int64   `json:"memory_bytes"`
	PeakRSSBytes int64   `json:"peak_rss_bytes"`
	// FirstSeconds is the time to the first walk, if there is one and it was timed.
	FirstSeconds *float64 `json:"first_seconds,omitempty"`
	// Counters are the algorithm's own.
	Counters map[string]float64 `json:"counters,omitempty"`
	// TimeMethod and MemoryMethod say how an external solver was measured, in a
	// few words fit for a caption. They are empty for the built-in algorithms.
	TimeMethod   string `json:"time_method,omitempty"`
	MemoryMethod string `json:"memory_method,omitempty"`
	// MemoryPages says which pages MemoryBytes counts for a built-in algorithm.
	MemoryPages Pages `json:"memory_pages,omitempty"`
	// LostSeconds is the part of Seconds in which a built-in search was not on its
	// core, and WaitedSeconds how much of that its waiting for the core can explain.
	// Both are 0 if the loss is too small to matter.
	LostSeconds   float64 `json:"lost_seconds,omitempty"`
	WaitedSeconds float64 `json:"waited_seconds,omitempty"`
	// Reached is zero unless the run hit a limit, and in a record that does not say.
	Reached Reached `json:"reached,omitzero"`
}

// Pages is a way to count the memory of a search.
type Pages string

const (
	// ResidentPages counts a huge page whole, however little of it is used. A
	// record that names no way was measured so.
	ResidentPages Pages = ""
	// DataPages counts the small pages that hold anything but zeros, within huge pages too.
	DataPages Pages = "data"
)

// MemoryMeasuredAs says how MemoryBytes was measured, in a few words fit for a
// caption. Figures for which it differs cannot be compared.
func (o *Outcome) MemoryMeasuredAs() string {
	switch {
	case o.MemoryMethod != "":
		return o.MemoryMethod
	case o.MemoryPages == ResidentPages:
		return "resident pages"
	case o.MemoryPages == DataPages:
		return "pages that hold data"
	}
	return string(o.MemoryPages) + " pages"
}

// CostText spells the cost of the last walk as the input spells costs.
func (o *Outcome) CostText() string { return exact.Format(o.Cost, o.CostPlaces) }

// Answered reports whether the run has a list of costs, right or wrong.
func (o *Outcome) Answered() bool { return o.Status == OK || o.Status == Wrong && o.Digest != "" }

// RunID is the identity of a run: content, not names, limits or positions.
type RunID struct {
	// Chain is a digest of the input, the instance, the algorithm and the spec.
	Chain string `json:"chain"`
	K     int    `json:"k"`
	// Repetition counts from 0.
	Repetition int `json:"repetition,omitempty"`
}

// Record is one line of a record file.
type Record struct {
	Version int `json:"version"`
	RunID
	// Experiment, Instance and Algorithm are the names at the time of the run. They
	// and Spec are for people who read the file; nothing is looked up by them.
	Experiment string    `json:"experiment"`
	Instance   string    `json:"instance"`
	Algorithm  string    `json:"algorithm"`
	Spec       spec.Spec `json:"spec,omitzero"`
	Outcome
	// CPUSeconds and WallSeconds are those of the whole process.
	CPUSeconds  float64 `json:"cpu_seconds"`
	WallSeconds float64 `json:"wall_seconds"`
	// Limits are the manifest's, even where the machine had less memory to give.
	// A skipped run has those of the run that hit one.
	Limits Limits `json:"limits"`
	// Warnings name what may have disturbed the measurement.
	Warnings []string `json:"warnings,omitempty"`
	// Machine is the ID of a [Machine].
	Machine string `json:"machine"`
	Build   string `json:"build"`
	// Core is the kind of core that the run had.
	Core CoreKind `json:"core,omitempty"`
	// Host is the name of the node, of which a cluster has many per Machine.
	Host string `json:"host,omitempty"`
	// Command identifies the command, or the attempt at a Slurm task, that made the run.
	Command string `json:"command,omitempty"`
	// Ended is in microseconds since 1970. Of two records of one run, the later counts.
	Ended int64 `json:"ended"`
}

// Label names the run in a message, given the words for its experiment.
func (r *Record) Label(experiment string) string {
	return fmt.Sprintf("%s, instance %s, %s, κ=%d", experiment, r.Instance, r.Algorithm, r.K)
}

// CoreKind is a kind of core of a hybrid processor. It is empty where all cores
// are alike, and in a record that does not say.
type CoreKind string

const (
	PerformanceCore CoreKind = "performance"
	EfficiencyCore  CoreKind = "efficiency"
	// EitherCore marks a run that was not pinned.
	EitherCore CoreKind = "either"
)

// Machine describes a kind of computer. Equal nodes of a cluster share one ID.
type Machine struct {
	ID          string `json:"id"`
	CPU         string `json:"cpu"`
	Cores       int    `json:"cores"`
	MemoryBytes int64  `json:"memory_bytes"`
	OS          string `json:"os"`
}
