// Package graph is the domain of any graph that is given as a list of edges: a
// table as a program or a spreadsheet writes it, or a Matrix Market or DIMACS file.
// A state is a vertex, spelled as in the file. Costs may have decimals, so its
// problems are [domains.Scaled].
//
// Manifests and solve call its [Domain] "graph". A Go program opens it as package
// domains describes.
package graph

import (
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
)

const (
	edgesKey     = "edges"
	columnsKey   = "columns"
	directionKey = "direction"
	heuristicKey = "heuristic"

	unitVariant = "unit"
	undirected  = "undirected"
)

var (
	variants   = []string{"weighted", unitVariant}
	directions = []string{"directed", undirected}
	heuristics = []string{"none", landmarks.Name}
)

// Domain is graphs, with the costs of the file (weighted) or with every cost 1 (unit).
var Domain = domains.Domain{
	Name:     "graph",
	Help:     "any graph, as a list of edges in CSV, Matrix Market or DIMACS format",
	Example:  `--edges streets.csv --direction undirected --from "Old Harbour" --to Station -k 10`,
	Variants: variants,
	Keys: []domains.Key{
		{Name: edgesKey, Help: "a file with a row for each edge, plain or gzipped", File: true, Required: true},
		{Name: columnsKey, Help: "the source, the target and the cost, by name or number, such as u,v,length; needed only where the header does not make them plain"},
		{Name: directionKey, Help: "whether a row leads one way or both", Choices: directions},
		{Name: heuristicKey, Help: "none, or distances through landmarks", Choices: heuristics},
	},
	Explicit:  true,
	Open:      open,
	Generator: &domains.Generator{Params: params, Write: writeStreets},
}
