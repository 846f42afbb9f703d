// Package gridmap is the domain of grid maps in Moving AI's format. A state is a
// cell, spelled "x,y", with 0,0 at the top left.
//
// Manifests and solve call its [Domain] "map". A Go program opens it as package
// domains describes.
package gridmap

import (
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
)

const (
	mapKey       = "map"
	rulesKey     = "rules"
	heuristicKey = "heuristic"

	octileVariant = "octile"
	paperRules    = "paper"
)

var (
	variants   = []string{"unit", octileVariant}
	ruleSets   = []string{paperRules, "movingai"}
	heuristics = []string{"geometric", landmarks.Name}
)

// Domain is maps, with four moves of cost 1 (unit), or eight of cost 10 and 14
// (octile). The heuristic is the cost on a map without obstacles, which
// landmarks raise where obstacles force a detour.
var Domain = domains.Domain{
	Name:     "map",
	Help:     "a grid map in Moving AI's format",
	Example:  "--map random512-10-0.map --variant octile --from 497,10 --to 27,502 -k 100",
	Variants: variants,
	Keys: []domains.Key{
		{Name: mapKey, Help: "Moving AI .map file, plain or gzipped", File: true, Required: true},
		{Name: rulesKey, Help: "T cells are free, water is blocked and diagonals cut corners (paper), or none of these (movingai)", Choices: ruleSets},
		{Name: heuristicKey, Help: "the cost without obstacles (geometric), or that raised by distances through landmarks", Choices: heuristics},
	},
	Explicit:  true,
	Open:      open,
	Generator: &domains.Generator{Params: params, Write: writeMap},
}
