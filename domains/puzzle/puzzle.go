// Package puzzle is the sliding-tile domain: the 8-, 15- and 24-puzzle. A move
// costs 1, or in the heavy-cost variant the number on the tile.
//
// The heuristic is the Manhattan distance of each tile from its goal, weighted
// by what moving that tile costs.
//
// Manifests and solve call its [Domain] "puzzle". A Go program opens it as package
// domains describes.
package puzzle

import (
	"fmt"
	"slices"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/permutation"
)

// Domain is the puzzle domain. A state lists the tiles row by row, with 0 for
// the blank, which belongs at the top left.
var Domain = domains.Domain{
	Name:     "puzzle",
	Help:     "Slide the tiles of an 8-, 15- or 24-puzzle into order",
	Example:  `--from "5 6 0 8 4 7 1 3 2" --algorithm K0 -k 10 --format costs`,
	Variants: permutation.Variants(),
	Keys:     []domains.Key{{Name: permutation.SizeKey, Help: "the number of tiles: 8, 15 or 24; needed only to generate instances", Number: true}},
	Open: permutation.Rules{
		Name: "puzzle", Heuristic: "manhattan", Spare: 1,
		CheckSize: checkSize, Parse: parse, Row: withoutLength,
		Unsolvable: unsolvable, Accept: solvable, Problem: newProblem,
	}.Open,
}

// width returns the width of a board with so many cells, or 0 if there is none.
func width(cells int) int {
	for w := 3; w <= 5; w++ {
		if w*w == cells {
			return w
		}
	}
	return 0
}

func checkSize(tiles int) error {
	if width(tiles+1) == 0 {
		return fmt.Errorf("a puzzle has size 8, 15 or 24, not %d", tiles)
	}
	return nil
}

func parse(fields []string) ([]int, error) {
	if width(len(fields)) == 0 {
		return nil, fmt.Errorf("a puzzle has 9, 16 or 25 numbers, the blank's 0 included, not %d", len(fields))
	}
	return permutation.Parse(fields, 0, "tile")
}

// withoutLength drops the optimal length that ends a row in Korf's list.
func withoutLength(fields []string) []string {
	if width(len(fields)-1) != 0 {
		return fields[:len(fields)-1]
	}
	return fields
}

// distance is the number of moves between two cells of an empty board.
func distance(a, b, width int) int {
	rows, columns := a/width-b/width, a%width-b%width
	return max(rows, -rows) + max(columns, -columns)
}

// solvable applies the parity rule: a move swaps two cells and takes the blank
// one step, so the permutation is odd just when the blank's distance is.
func solvable(tiles []int) bool {
	inversions := 0
	for i, a := range tiles {
		for _, b := range tiles[i+1:] {
			if a > b {
				inversions++
			}
		}
	}
	return inversions%2 == distance(slices.Index(tiles, 0), 0, width(len(tiles)))%2
}

func unsolvable(tiles []int) string {
	if solvable(tiles) {
		return ""
	}
	return "the puzzle is unsolvable: its parity differs from the goal's"
}
