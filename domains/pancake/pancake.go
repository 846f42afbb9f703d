// Package pancake is the N-pancake domain: sort a stack of discs by reversing
// its top 2 to N. A flip costs 1, or in the heavy-cost variant the number on the
// disc that comes to the top.
//
// The heuristic is GAP (Helmert, 2010): the number of neighbours in the stack,
// the plate included, that are not neighbours in the goal. In the heavy-cost
// variant each gap counts as much as its smaller disc.
//
// Manifests and solve call its [Domain] "pancake". A Go program opens it as package
// domains describes.
package pancake

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/permutation"
)

// maxDiscs lets a byte hold each disc and the plate.
const maxDiscs = 255

// Domain is the pancake domain. A state lists the discs from the top, numbered
// from 0 or from 1.
var Domain = domains.Domain{
	Name:     "pancake",
	Help:     "Sort a stack of pancakes by flipping its top",
	Example:  `--from "2 7 1 6 8 0 4 9 5 3" --variant heavy-cost -k 10`,
	Variants: permutation.Variants(),
	Keys:     []domains.Key{{Name: permutation.SizeKey, Help: "the number of discs; needed only to generate instances", Number: true}},
	Open: permutation.Rules{
		Name: "pancake", Heuristic: "gap",
		CheckSize: checkSize, Parse: parse, Accept: isHard, Problem: newProblem,
	}.Open,
}

func checkSize(discs int) error {
	if discs < 2 || discs > maxDiscs {
		return fmt.Errorf("a stack has 2 to %d discs, not %d", maxDiscs, discs)
	}
	return nil
}

func parse(fields []string) ([]int, error) {
	if err := checkSize(len(fields)); err != nil {
		return nil, err
	}
	first := 1
	if slices.ContainsFunc(fields, func(f string) bool { n, err := strconv.Atoi(f); return err == nil && n == 0 }) {
		first = 0
	}
	return permutation.Parse(fields, first, "disc")
}

func isGap(a, b int) bool { return a-b != 1 && b-a != 1 }

// isHard reports whether a stack has at least N−2 gaps.
func isHard(stack []int) bool {
	gaps, below := 0, len(stack)
	for _, disc := range slices.Backward(stack) {
		if isGap(disc, below) {
			gaps++
		}
		below = disc
	}
	return gaps >= len(stack)-2
}
