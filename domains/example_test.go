package domains_test

import (
	"context"
	"fmt"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/pancake"
)

// The cheapest way to sort a stack of four pancakes takes three flips.
func Example() {
	space, err := pancake.Domain.Open(domains.Settings{})
	if err != nil {
		panic(err)
	}
	defer space.Close()
	instance, err := space.Instance("2 3 0 1", "")
	if err != nil {
		panic(err)
	}
	const informed = true
	problem, err := space.Problem(instance, informed)
	if err != nil {
		panic(err)
	}
	defer problem.Close()

	for walk, err := range algorithms.BELAStar(context.Background(), problem, algorithms.Options{K: 1}) {
		if err != nil {
			panic(err)
		}
		for _, state := range walk.States {
			fmt.Println(problem.Format(state))
		}
	}
	// Output:
	// 2 3 0 1
	// 3 2 0 1
	// 1 0 2 3
	// 0 1 2 3
}
