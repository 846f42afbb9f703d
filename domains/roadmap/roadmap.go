// Package roadmap is the domain of road networks, or any other weighted directed
// graph, in the format of the 9th DIMACS Implementation Challenge. A state is a
// vertex, spelled by its number in the file.
//
// Manifests and solve call its [Domain] "roadmap". A Go program opens it as package
// domains describes.
package roadmap

import (
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
)

const (
	graphKey       = "graph"
	coordinatesKey = "coordinates"
	heuristicKey   = "heuristic"

	unitVariant         = "unit"
	calibratedHeuristic = "calibrated"
	paperHeuristic      = "paper"
)

var (
	variants   = []string{"dimacs", unitVariant}
	heuristics = []string{calibratedHeuristic, paperHeuristic, landmarks.Name}
)

// Domain is roads, with the costs of the file (dimacs) or with every cost 1
// (unit). Landmarks give both a heuristic; the others need the first, and coordinates.
var Domain = domains.Domain{
	Name:     "roadmap",
	Help:     "a road network, or any graph, in DIMACS format",
	Example:  "--graph NY.gr.gz --coordinates NY.co.gz --from 185304 --to 78004 -k 100",
	Variants: variants,
	Keys: []domains.Key{
		{Name: graphKey, Help: "DIMACS .gr file, plain or gzipped", File: true, Required: true},
		{Name: coordinatesKey, Help: "DIMACS .co file, for the straight-line heuristics, pictures and generated instances", File: true},
		{Name: heuristicKey, Help: "straight-line distance, scaled to the graph (calibrated) or in metres (paper), or distances through landmarks, which need no coordinates", Choices: heuristics},
	},
	Explicit:  true,
	Open:      open,
	Generator: &domains.Generator{Params: params, Write: writeRoads},
}
