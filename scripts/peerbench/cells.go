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

// cell is one algorithm at one κ on the first n instances of a set.
type cell struct {
	set
	algorithm string
	k, n      int
}

func (c cell) String() string { return fmt.Sprintf("%s %s %s", c.name, c.variant, c.algorithm) }

func (c cell) blind() bool {
	return slices.Contains([]string{"BELA0", "K0", "mDijkstra", "sBELA0"}, c.algorithm)
}

func (c cell) loopless() bool { return strings.HasPrefix(c.algorithm, "sBELA") }

// cells returns those of walks or of loopless paths, which need different commits of the peer.
func cells(loopless bool) []cell {
	var (
		roads     = set{"NY", "roadmap", "dimacs", "roadmap/USA-road-d.NY", "roadmap/USA-road-d.NY.test"}
		grid      = set{"random512-10", "map", "octile", "map/random512-10-0.map", "map/random512-10-0.test"}
		puzzle8   = set{"8-puzzle", "puzzle", "unit", "", "puzzle/9puzzle.test"}
		puzzle15  = set{"15-puzzle", "puzzle", "unit", "", "puzzle/16puzzle.test"}
		pancake20 = set{"20-pancake", "pancake", "unit", "", "pancake/test-20.test"}
		pancake10 = set{"10-pancake", "pancake", "unit", "", "pancake/test-10.test"}
	)
	if loopless {
		// These are sets of the authors' published results, each at its largest κ there.
		maze := set{"random512-35", "map", "unit", "map/random512-35-0.map", "map/random512-35-0.test"}
		return []cell{
			{roads, "sBELA0", 1000, 3}, {roads, "sBELA*", 1000, 3}, {maze, "sBELA0", 1000, 3}, {maze, "sBELA*", 1000, 3},
			{pancake20, "sBELA*", 1000, 5}, {puzzle15, "sBELA*", 100, 2},
		}
	}
	var all []cell
	for _, s := range []set{roads, grid, puzzle8} {
		for _, algorithm := range []string{"BELA0", "BELA*", "K0", "K*"} {
			all = append(all, cell{s, algorithm, 10_000, 10})
		}
		all = append(all, cell{s, "mDijkstra", 10, 10})
		if s != puzzle8 {
			all = append(all, cell{s, "mA*", 10, 10})
		}
	}
	return append(all,
		cell{puzzle15, "BELA*", 100, 5}, cell{puzzle15, "K*", 3, 5}, cell{puzzle15, "mA*", 5, 5},
		// On the fourth stack the peer's K* takes minutes and most of a machine's memory.
		cell{pancake20, "BELA*", 1000, 10}, cell{pancake20, "K*", 10, 3}, cell{pancake20, "mA*", 1000, 10},
		cell{pancake10, "BELA0", 10, 3},
	)
}
