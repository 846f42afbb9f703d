// Own is kspbench with one more algorithm and one more domain.
package main

import (
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/cli"

	"example.com/own/hanoi"
	"example.com/own/mine"
)

func main() {
	cli.Main(cli.Extras{
		Algorithms: []cli.Algorithm{{
			Name: "Mine", Informed: true, Run: mine.Search,
			Params:   []cli.Param{{Name: "trust", Help: "the share of the heuristic that is used, in per cent", Default: "100", Whole: true, Max: 100}},
			Counters: []string{"queued"},
		}},
		Domains: []domains.Domain{hanoi.Domain},
	})
}
