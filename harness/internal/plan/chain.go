package plan

import (
	"iter"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/spec"
)

// Chain is the runs of one instance and algorithm, in rising κ.
type Chain struct {
	// ID is the Chain of each run's [results.RunID].
	ID         string
	Experiment *Experiment
	Instance   domains.Instance
	Algorithm  *Algorithm
	// Ks are the algorithm's, or those of them that a [Selection] keeps.
	Ks []int
}

// Chains lists the experiment's chains by instance, then by algorithm.
func (e *Experiment) Chains() iter.Seq[Chain] {
	return func(yield func(Chain) bool) {
		for _, in := range e.Instances {
			for i := range e.Algorithms {
				if !yield(e.Chain(in, &e.Algorithms[i])) {
					return
				}
			}
		}
	}
}

// Chain returns the chain of an algorithm on an instance, in this experiment's input.
func (e *Experiment) Chain(in domains.Instance, a *Algorithm) Chain {
	return Chain{e.chainID(in, a), e, in, a, a.Ks}
}

// chainID is stored in records, so what it hashes must never change.
func (e *Experiment) chainID(in domains.Instance, a *Algorithm) string {
	solver, heuristic := withCode(a.Builtin, a.Code), ""
	switch {
	case a.External != nil:
		solver = "external " + a.External.Digest
	case a.Informed && a.Settings != nil:
		heuristic = a.Heuristic
	case a.Informed:
		heuristic = e.Heuristic
	}
	return a.Spec.ChainID(e.query(in, e.Code), solver, heuristic)
}

func (e *Experiment) query(in domains.Instance, code string) spec.Query {
	return spec.Query{Domain: e.Domain, Input: withCode(e.Input, code) + in.Region, From: in.From, To: in.To}
}

// withCode appends the digest of its code to the name of a program's own algorithm or
// domain. A built-in one has no such digest.
func withCode(name, code string) string {
	if code == "" {
		return name
	}
	return name + " code " + code
}

// Query is the same for all chains that must give the same costs.
func (c Chain) Query() string {
	return c.Algorithm.Spec.QueryID(c.Experiment.query(c.Instance, c.Experiment.Code))
}

// Lineage is like the chain's ID, but outlasts an edit of the solver or the
// domain. A solver that can be edited goes by its label.
func (c Chain) Lineage() string {
	a, e := c.Algorithm, c.Experiment
	if a.External == nil && a.Code == "" && e.Code == "" {
		return c.ID
	}
	return a.Spec.ChainID(e.query(c.Instance, ""), "label "+a.Name, "")
}

// Job returns what a worker needs to make the chain's run at κ = k.
func (c Chain) Job(k int) worker.Job {
	settings := c.Experiment.Settings
	if c.Algorithm.Settings != nil {
		settings = *c.Algorithm.Settings
	}
	return worker.Job{
		Domain:    c.Experiment.Domain,
		Settings:  settings,
		Instance:  c.Instance,
		Algorithm: c.Algorithm.Builtin,
		External:  c.Algorithm.External,
		Spec:      c.Algorithm.Spec,
		K:         k,
		Program:   c.Experiment.Program,
	}
}
