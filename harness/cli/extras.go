package cli

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/spec"
)

// Extras are what a program adds to kspbench. Every field is optional.
type Extras struct {
	Algorithms []Algorithm
	Domains    []domains.Domain
	// Version is what --version prints; by default, what the go command recorded.
	Version string
}

// Algorithm declares an algorithm. Only Name and Run are required.
type Algorithm struct {
	// Name is what manifests and solve call it, in any letter case.
	Name string
	Run  algorithms.Algorithm
	// Informed says that it needs a heuristic. Its ratios are then over BELA*, or
	// over sBELA* for loopless paths.
	Informed bool
	// NeedsExplicit says that it visits the whole graph, so that it is refused
	// on a domain that does not hold its graph in memory.
	NeedsExplicit bool
	// Problem is the kind of problem that Run solves, as manifests name it. The
	// default is "walks", and kspbench derives "through-target" from that. An
	// algorithm whose paths visit no state twice declares "loopless".
	Problem string
	// OnePass says that the search for the first κ walks is the same whatever larger
	// Options.K it is given, so that one search can serve a whole sweep. It must then
	// bring Options.Progress and its counters up to date before it yields a walk.
	OnePass bool
	// Params reach Run in [algorithms.Options], checked and with their defaults.
	Params []Param
	// Counters name what Run may report in [algorithms.Options]. Each gets a
	// column in runs.csv, figures and tables, and can be the metric of a claim.
	Counters []string
}

// Param declares a parameter of an algorithm. Its value is any text, unless
// Choices, Whole or Number is set.
type Param struct {
	// Name is made of lower-case letters, digits and underscores. Help is one line.
	Name, Help string
	// Default may be left out where there are Choices, and is then the first.
	Default string
	Choices []string
	// Whole asks for a whole number, and Number for any number.
	Whole, Number bool
	// Min and Max bound a number, unless both are 0. A Max that is not above Min
	// stands for no upper bound.
	Min, Max float64
}

// catalog returns the built-in catalog with the extras, for a program of this name.
func (e Extras) catalog(program string) (*catalog.Catalog, error) {
	c := catalog.Builtin()
	var errs []error
	for _, a := range e.Algorithms {
		row := catalog.Algorithm{
			Name: a.Name, Run: a.Run, Informed: a.Informed, NeedsExplicit: a.NeedsExplicit,
			Problem: a.Problem, OnePass: a.OnePass, Counters: a.Counters,
		}
		for _, p := range a.Params {
			row.Params = append(row.Params, spec.Param(p))
		}
		c.Program, errs = program, append(errs, c.AddAlgorithm(row))
	}
	for _, d := range e.Domains {
		c.Program, errs = program, append(errs, c.AddDomain(d, reservedKeys()))
	}
	return c, errors.Join(errs...)
}

// reservedKeys lists the words that manifests and solve use whatever the domain.
func reservedKeys() []string {
	keys := append(manifest.ReservedKeys(), "help")
	keyless := catalog.Domain{Domain: domains.Domain{Variants: []string{""}, Explicit: true}}
	solveDomainCommand(&catalog.Catalog{}, keyless).Flags().VisitAll(func(f *pflag.Flag) { keys = append(keys, f.Name) })
	return keys
}
