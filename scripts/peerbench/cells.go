package main

import (
	"fmt"
	"slices"
	"strings"
)

// set is an input, with paths relative to the data folder.
type set struct {
	name, domain, variant string
	input, instances      string
}

// cell is one algorithm at one κ on n instances of a set, after the first few that it skips.
type cell struct {
	set
	algorithm  string
	k, skip, n int
}

func (c cell) String() string { return fmt.Sprintf("%s %s %s", c.name, c.variant, c.algorithm) }

func (c cell) blind() bool {
	return slices.Contains([]string{"BELA0", "K0", "mDijkstra", "Eppstein", "sBELA0"}, c.algorithm)
}

func (c cell) loopless() bool { return strings.HasPrefix(c.algorithm, "sBELA") }

func road(area, variant string) set {
	return set{area, "roadmap", variant, "roadmap/USA-road-d." + area, "roadmap/USA-road-d." + area + ".test"}
}

func grid(obstacles int, variant string) set {
	name := fmt.Sprintf("random512-%d", obstacles)
	return set{name, "map", variant, "map/" + name + "-0.map", "map/" + name + "-0.test"}
}

func puzzle(tiles int, variant string) set {
	return set{fmt.Sprintf("%d-puzzle", tiles), "puzzle", variant, "", fmt.Sprintf("puzzle/%dpuzzle.test", tiles+1)}
}

func pancake(discs int, variant string) set {
	return set{fmt.Sprintf("%d-pancake", discs), "pancake", variant, "", fmt.Sprintf("pancake/test-%d.test", discs)}
}

// peerCells are those that are measured beside the peer.
func peerCells() []cell {
	puzzle8, puzzle15, pancake20 := puzzle(8, "unit"), puzzle(15, "unit"), pancake(20, "unit")
	var all []cell
	for _, s := range []set{road("NY", "dimacs"), grid(10, "octile"), puzzle8} {
		for _, algorithm := range []string{"BELA0", "BELA*", "K0", "K*"} {
			all = append(all, cell{s, algorithm, 10_000, 0, 10})
		}
		all = append(all, cell{s, "mDijkstra", 10, 0, 10})
		if s != puzzle8 {
			all = append(all, cell{s, "mA*", 10, 0, 10})
		}
	}
	return append(all,
		cell{puzzle15, "BELA*", 100, 0, 5}, cell{puzzle15, "K*", 3, 0, 5}, cell{puzzle15, "mA*", 5, 0, 5},
		// On the fourth stack the peer's K* takes minutes and most of a machine's memory.
		cell{pancake20, "BELA*", 1000, 0, 10}, cell{pancake20, "K*", 10, 0, 3}, cell{pancake20, "mA*", 1000, 0, 10},
		cell{pancake(10, "unit"), "BELA0", 10, 0, 3},
	)
}

// looplessCells need another commit of the peer. They are sets of the authors'
// published results, each at its largest κ there.
func looplessCells() []cell {
	roads, maze := road("NY", "dimacs"), grid(35, "unit")
	return []cell{
		{roads, "sBELA0", 1000, 0, 3}, {roads, "sBELA*", 1000, 0, 3}, {maze, "sBELA0", 1000, 0, 3}, {maze, "sBELA*", 1000, 0, 3},
		{pancake(20, "unit"), "sBELA*", 1000, 0, 5}, {puzzle(15, "unit"), "sBELA*", 100, 0, 2},
	}
}

// cross lists a cell for each algorithm at each κ, on n instances beyond those of [peerCells].
// Algorithms with a heuristic are left out on unit roads.
func cross(s set, n int, algorithms []string, ks ...int) (all []cell) {
	for _, algorithm := range algorithms {
		for _, k := range ks {
			if c := (cell{s, algorithm, k, 10, n}); c.blind() || s.domain != "roadmap" || s.variant != "unit" {
				all = append(all, c)
			}
		}
	}
	return all
}

// mastarCells have mDijkstra and mA* at the largest κ of the paper's manifests, where
// most of their time goes, and at a smaller one.
func mastarCells() (all []cell) {
	both, blind, informed := []string{"mDijkstra", "mA*"}, []string{"mDijkstra"}, []string{"mA*"}
	for _, area := range []string{"NY", "BAY"} {
		all = slices.Concat(all, cross(road(area, "dimacs"), 5, both, 3, 10), cross(road(area, "unit"), 5, both, 3, 10))
	}
	for _, obstacles := range []int{10, 25, 35} {
		unit, octile := grid(obstacles, "unit"), grid(obstacles, "octile")
		all = slices.Concat(all, cross(unit, 2, blind, 10, 100), cross(unit, 2, informed, 50, 500), cross(octile, 2, both, 10, 100))
	}
	return slices.Concat(all,
		cross(puzzle(8, "unit"), 8, blind, 3, 10), cross(puzzle(8, "unit"), 8, informed, 100, 1000), cross(puzzle(8, "heavy-cost"), 8, informed, 100, 1000),
		cross(puzzle(15, "unit"), 3, informed, 5), cross(puzzle(15, "heavy-cost"), 2, informed, 3),
		cross(pancake(10, "unit"), 1, blind, 3), cross(pancake(10, "heavy-cost"), 1, blind, 2), cross(pancake(10, "heavy-cost"), 3, informed, 20),
		cross(pancake(20, "unit"), 8, informed, 1000), cross(pancake(30, "unit"), 5, informed, 600), cross(pancake(40, "unit"), 5, informed, 20),
	)
}

// everyCell has every algorithm on every domain, at κ=1 and at a large κ.
func everyCell() (all []cell) {
	blind, informed := []string{"BELA0", "K0"}, []string{"BELA*", "K*"}
	for _, s := range []set{road("NY", "dimacs"), road("NY", "unit"), grid(20, "unit"), grid(20, "octile"), puzzle(8, "unit"), puzzle(8, "heavy-cost")} {
		all = slices.Concat(all, cross(s, 3, blind, 1, 10_000), cross(s, 3, informed, 1, 10_000), cross(s, 3, []string{"mDijkstra", "mA*"}, 1, 5))
		if s.input != "" {
			all = append(all, cross(s, 2, []string{"Eppstein"}, 1, 10_000)...)
		}
	}
	informed = append(informed, "mA*")
	return slices.Concat(all,
		cross(puzzle(15, "unit"), 2, informed, 1, 3), cross(pancake(10, "heavy-cost"), 3, informed, 1, 20),
		cross(pancake(20, "unit"), 5, informed, 1, 10), cross(pancake(40, "unit"), 3, informed, 1),
		cross(pancake(10, "unit"), 1, append(blind, "mDijkstra"), 1), cross(pancake(10, "unit"), 1, blind, 5),
	)
}
