package plan

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"iter"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/worker"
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
				a := &e.Algorithms[i]
				if !yield(Chain{e.chainID(in, a), e, in, a, a.Ks}) {
					return
				}
			}
		}
	}
}

// chainID is stored in records, so what it hashes must never change.
func (e *Experiment) chainID(in domains.Instance, a *Algorithm) string {
	solver, heuristic := a.Builtin, ""
	if a.External != nil {
		solver = "external " + a.External.Digest
	}
	if a.Informed {
		heuristic = e.Heuristic
		if a.Settings != nil {
			heuristic = a.Heuristic
		}
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", []string{e.Domain, e.Input, in.From, in.To, solver, heuristic}))
	return hex.EncodeToString(sum[:12])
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
		K:         k,
	}
}
