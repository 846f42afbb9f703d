package algorithms_test

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/kspbench/kspbench/algorithms"
)

// The three cheapest walks through a small graph with a loop.
func Example() {
	var g algorithms.Graph
	g.AddArc(0, 1, 3)
	g.AddArc(0, 2, 2)
	g.AddArc(1, 1, 2)
	g.AddArc(1, 3, 1)
	g.AddArc(2, 3, 3)
	for walk, err := range algorithms.BELA0(context.Background(), g.Problem(0, 3, nil), algorithms.Options{K: 3}) {
		if err != nil {
			panic(err)
		}
		fmt.Println(walk.Cost, walk.States)
	}
	// Output:
	// 4 [0 1 3]
	// 5 [0 2 3]
	// 6 [0 1 1 3]
}

// A gonum graph with small node IDs and whole weights is copied arc by arc.
func Example_gonum() {
	roads := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for _, e := range [][3]int{{0, 1, 2}, {1, 2, 2}, {0, 2, 5}, {1, 0, 4}} {
		roads.SetWeightedEdge(roads.NewWeightedEdge(simple.Node(e[0]), simple.Node(e[1]), float64(e[2])))
	}

	var g algorithms.Graph
	for edges := roads.WeightedEdges(); edges.Next(); {
		e := edges.WeightedEdge()
		g.AddArc(algorithms.State(e.From().ID()), algorithms.State(e.To().ID()), int64(e.Weight()))
	}
	for walk, err := range algorithms.BELA0(context.Background(), g.Problem(0, 2, nil), algorithms.Options{K: 3}) {
		if err != nil {
			panic(err)
		}
		fmt.Println(walk.Cost, walk.States)
	}
	// Output:
	// 4 [0 1 2]
	// 5 [0 2]
	// 10 [0 1 0 1 2]
}

func loop() algorithms.Problem {
	var g algorithms.Graph
	g.AddArc(0, 0, 10)
	g.AddArc(0, 1, 1)
	return g.Problem(0, 1, nil)
}

// Walks are found as they are asked for, so leaving the loop ends the search.
func Example_stoppingEarly() {
	for walk, err := range algorithms.BELA0(context.Background(), loop(), algorithms.Options{K: math.MaxInt}) {
		if err != nil || walk.Cost > 25 {
			break
		}
		fmt.Println(walk.Cost)
	}
	// Output:
	// 1
	// 11
	// 21
}

// A context also stops a search between two walks, however far apart they are.
func Example_cancelling() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	for walk, err := range algorithms.KStar(ctx, loop(), algorithms.Options{K: 1000}) {
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Println(walk.Cost)
		cancel()
	}
	// Output:
	// 1
	// context canceled
}

// Only three paths visit no state twice, although the walks round 1 → 2 → 1 are endless.
func Example_loopless() {
	var g algorithms.Graph
	g.AddArc(0, 1, 1)
	g.AddArc(1, 2, 1)
	g.AddArc(2, 1, 1)
	g.AddArc(1, 3, 1)
	g.AddArc(2, 3, 5)
	g.AddArc(0, 3, 9)
	for path, err := range algorithms.PNC(context.Background(), g.Problem(0, 3, nil), algorithms.Options{K: 10}) {
		if err != nil {
			panic(err)
		}
		fmt.Println(path.Cost, path.States)
	}
	// Output:
	// 2 [0 1 3]
	// 7 [0 1 2 3]
	// 9 [0 3]
}

func ExampleThroughTarget() {
	var g algorithms.Graph
	g.AddArc(0, 1, 1)
	g.AddArc(1, 0, 1)
	search := algorithms.ThroughTarget(algorithms.BELA0)
	for walk, err := range search(context.Background(), g.Problem(0, 1, nil), algorithms.Options{K: 2}) {
		if err != nil {
			panic(err)
		}
		fmt.Println(walk.States)
	}
	// Output:
	// [0 1]
	// [0 1 0 1]
}
