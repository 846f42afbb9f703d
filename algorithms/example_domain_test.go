package algorithms_test

import (
	"context"
	"fmt"

	"github.com/kspbench/kspbench/algorithms"
)

// counting gets from 1 to a goal by adding one, at a cost of 2, and by doubling,
// at a cost of 3. Its graph is infinite, and a table numbers what the search sees of it.
type counting struct {
	table *algorithms.Table
	goal  uint64
}

func (c counting) state(n uint64) algorithms.State { return c.table.Number([]uint64{n}) }

func (c counting) number(s algorithms.State) uint64 {
	var key [1]uint64
	c.table.Key(s, key[:])
	return key[0]
}

func (c counting) Source() algorithms.State { return c.state(1) }
func (c counting) Target() algorithms.State { return c.state(c.goal) }

func (c counting) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	n := c.number(s)
	return append(arcs, algorithms.Arc{To: c.state(n + 1), Cost: 2}, algorithms.Arc{To: c.state(2 * n), Cost: 3})
}

// A new domain needs three methods, and its graph is never built.
func Example_implicitDomain() {
	c := counting{algorithms.NewTable(1), 20}
	defer c.table.Close()
	for walk, err := range algorithms.BELA0(context.Background(), c, algorithms.Options{K: 1}) {
		if err != nil {
			panic(err)
		}
		var numbers []uint64
		for _, s := range walk.States {
			numbers = append(numbers, c.number(s))
		}
		fmt.Println(walk.Cost, numbers)
	}
	// Output:
	// 13 [1 2 4 5 10 20]
}
