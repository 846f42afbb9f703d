// Package catalog lists the algorithms and domains that a program knows: the
// built-in ones, and those that its author adds. The command line makes one
// [Catalog] and passes it down, and the manifest's grammar, the schema, the help
// and the workers all follow from it.
//
// [Builtin] returns the built-in rows, and [Catalog.AddAlgorithm] and
// [Catalog.AddDomain] add to them.
package catalog

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/suggest"
)

// Catalog is the algorithms and domains of one program, the built-in ones first.
type Catalog struct {
	// Program is the name of a program that has entries of its own, and is empty
	// for kspbench itself.
	Program    string
	Algorithms []Algorithm
	Domains    []Domain
}

// Domain is a row of the table of domains.
type Domain struct {
	domains.Domain
	// Own marks a domain that is not built in. Its code enters the identity of runs.
	Own bool
}

// FindAlgorithm looks up a name or an alias in any letter case.
func (c *Catalog) FindAlgorithm(name string) (Algorithm, error) {
	matches := func(s string) bool { return strings.EqualFold(s, name) }
	for _, a := range c.Algorithms {
		if matches(a.Name) || slices.ContainsFunc(a.Aliases, matches) {
			return a, nil
		}
	}
	return Algorithm{}, suggest.Unknown("algorithm", name, c.AlgorithmNames())
}

// AlgorithmNames lists the names of the algorithms, without their aliases.
func (c *Catalog) AlgorithmNames() []string {
	var names []string
	for _, a := range c.Algorithms {
		names = append(names, a.Name)
	}
	return names
}

// FindDomain looks up a name in any letter case.
func (c *Catalog) FindDomain(name string) (Domain, error) {
	var known []string
	for _, d := range c.Domains {
		if strings.EqualFold(d.Name, name) {
			return d, nil
		}
		known = append(known, d.Name)
	}
	return Domain{}, suggest.Unknown("domain", name, known)
}
