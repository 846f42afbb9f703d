// Kspbench benchmarks algorithms for the κ shortest-path problem.
package main

import "github.com/kspbench/kspbench/harness/cli"

// version is set by the Makefile.
var version string

func main() { cli.Main(cli.Extras{Version: version}) }
