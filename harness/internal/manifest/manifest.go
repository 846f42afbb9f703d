// Package plan calls [Parser.Parse] on each file. The keys are listed once, in
// grammar.go, which both the parser and the JSON [Schema] for editors follow.
package manifest

import (
	"fmt"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
)

// Version is the format that this package reads.
const Version = 1

// The limits lie far above real use. Each is checked before what it bounds is
// allocated.
const (
	// MaxBytes bounds the text of a manifest.
	MaxBytes = 1 << 20

	maxK           = 100_000_000
	maxKs          = 10_000
	maxExperiments = 10_000
	maxInstances   = 1_000_000
	maxRepetitions = 1_000
	// maxSeries bounds those that the parameters of one entry of algorithms make.
	maxSeries    = 200
	maxTextBytes = 4096
	// maxNameBytes leaves room for group, metric and extension in a file name.
	maxNameBytes = 200
	// maxValues bounds a manifest once its aliases, for_each and ranges are expanded.
	maxValues = 2_000_000
)

// Manifest is one file.
type Manifest struct {
	Experiments []Experiment
	Claims      []results.Claim
	Slurm       Slurm
}

// Position is a line of a manifest.
type Position struct {
	File string
	Line int
}

func (p Position) String() string { return fmt.Sprintf("%s:%d", p.File, p.Line) }

// Errorf formats an error that begins with the position.
func (p Position) Errorf(format string, args ...any) error {
	return fmt.Errorf("%v: %w", p, fmt.Errorf(format, args...))
}

// Experiment is one input in one variant, with the runs to make on it.
type Experiment struct {
	At      Position
	Name    string
	Domain  catalog.Domain
	Variant string
	// Settings are the domain's keys that are set, in the domain's order.
	Settings []Setting
	// Generate holds every parameter of the domain's generator if the input is
	// to be generated, and is nil otherwise.
	Generate  map[string]int64
	Instances Instances
	// Spec has the experiment's settings, and each algorithm's Spec what they come to for it.
	Spec       spec.Spec
	Algorithms []Algorithm
	// Baseline, if set, is the name of one of the Algorithms.
	Baseline    string
	Repetitions int
	Limits      results.Limits
	Linear      bool
	Column      bool
	Formats     []string
	// StandIn, if set, reads no file, and replaces the experiment when one of
	// its files is missing.
	StandIn *Experiment
}

// Setting is the value of one of a domain's keys.
type Setting struct {
	At    Position
	Key   domains.Key
	Value string
}

// Instances says where the queries come from: File, or else the generator.
type Instances struct {
	At   Position
	File string
	// Count is how many to generate, or to take from the file; 0 takes all.
	Count int
	Seed  uint64
}

// Algorithm is one series of an experiment.
type Algorithm struct {
	At   Position
	Name string
	// Either Builtin names an entry of the catalog, or Command is set.
	Builtin  string
	Command  []string
	Informed bool
	Spec     spec.Spec
	// Settings override the experiment's.
	Settings []Setting
	// Ks rise strictly.
	Ks []int
}

// Slurm holds a manifest's options for sbatch.
type Slurm struct {
	Partition  string   `json:"partition,omitempty"`
	Account    string   `json:"account,omitempty"`
	QoS        string   `json:"qos,omitempty"`
	Constraint string   `json:"constraint,omitempty"`
	Options    []string `json:"options,omitempty"`
}
