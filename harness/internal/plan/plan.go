// Package plan resolves manifests against the data at hand, into the runs that they
// ask for.
//
// [Load] parses the manifests, opens their inputs and returns a [Plan] for each,
// which a results folder keeps as JSON. [Select] lists the chains of the plans: a
// [Chain] is the runs of one algorithm on one instance, in rising κ. [Chain.Job] is
// what a worker needs to make one of them.
package plan

import (
	"iter"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
)

// Plan is one manifest, with its files found, validated and digested.
type Plan struct {
	// Key identifies the manifest within a results folder, so that an edited
	// manifest replaces its earlier plan. It is safe as a file name.
	Key string `json:"key"`
	// Manifest is the manifest's name as a user would give it to the command.
	// An embedded one, which is not given, reads "embedded roadmap.yaml".
	Manifest    string          `json:"manifest"`
	Experiments []Experiment    `json:"experiments"`
	Claims      []results.Claim `json:"claims,omitempty"`
	Slurm       Slurm           `json:"slurm,omitzero"`
	// User is who planned it, so that an anonymous export knows the name to leave out.
	User string `json:"user,omitempty"`
	// Texts has the manifest, and after a merge those of the plans that were joined to it.
	Texts []Text `json:"texts,omitempty"`
}

// Experiments lists the experiments of all the plans, in order.
func Experiments(plans []*Plan) iter.Seq[*Experiment] {
	return func(yield func(*Experiment) bool) {
		for _, p := range plans {
			for i := range p.Experiments {
				if !yield(&p.Experiments[i]) {
					return
				}
			}
		}
	}
}

// Experiment is one input in one variant, with the runs to make on it.
type Experiment struct {
	Name   string `json:"name"`
	Domain string `json:"domain"`
	// Settings hold the variant, and let a worker open the input.
	Settings domains.Settings `json:"settings"`
	// Input is the digest of the space, and Heuristic that of its heuristic.
	Input     string `json:"input,omitempty"`
	Heuristic string `json:"heuristic,omitempty"`
	// Code identifies the code of a domain that is the program's own.
	Code string `json:"code,omitempty"`
	// Program names the program that planned the experiment, unless that is kspbench.
	Program string `json:"program,omitempty"`
	// Generated describes the input if it was made up, and is empty otherwise.
	Generated string `json:"generated,omitempty"`
	// StandsFor names the experiment whose stand-in this is, if it is one, and
	// Wants lists the files which that lacks.
	StandsFor string   `json:"stands_for,omitempty"`
	Wants     []string `json:"wants,omitempty"`
	// Missing lists the files that were not found, as the manifest spells them.
	// The experiment then has no runs.
	Missing    []string           `json:"missing,omitempty"`
	Instances  []domains.Instance `json:"instances"`
	Algorithms []Algorithm        `json:"algorithms"`
	// Baseline, if set, names the algorithm that ratios are over.
	Baseline    string         `json:"baseline,omitempty"`
	Repetitions int            `json:"repetitions"`
	Limits      results.Limits `json:"limits"`
	// Linear asks for linear axes, and Formats for "svg" or "pdf" besides PNG.
	Linear  bool     `json:"linear,omitempty"`
	Formats []string `json:"formats,omitempty"`
	// Column asks for the column style of figures and tables.
	Column bool `json:"column,omitempty"`
}

// Algorithm is one series of an experiment.
type Algorithm struct {
	// Name labels the series. It differs from Builtin for an external solver
	// and for an algorithm with settings of its own.
	Name string `json:"name"`
	// Either Builtin names an entry of the catalog, or External is set.
	Builtin  string           `json:"builtin,omitempty"`
	External *worker.External `json:"external,omitempty"`
	Informed bool             `json:"informed,omitempty"`
	Spec     spec.Spec        `json:"spec,omitzero"`
	// Code identifies the code and the declaration of an algorithm that is the program's own.
	Code string `json:"code,omitempty"`
	// Settings, if set, replace the experiment's: the same states, moves and
	// costs under another heuristic, whose digest is then Heuristic.
	Settings  *domains.Settings `json:"settings,omitempty"`
	Heuristic string            `json:"heuristic,omitempty"`
	// Preparation is what the heuristic of an informed algorithm took beforehand.
	Preparation Preparation `json:"preparation,omitzero"`
	// Ks rise strictly.
	Ks []int `json:"ks"`
}

// Slurm holds a manifest's options for sbatch.
type Slurm = manifest.Slurm
