// Kspbench benchmarks algorithms for the κ shortest-path problem.
//
// "kspbench run" runs experiments and writes their report, "kspbench solve" answers
// one query, and "kspbench help" lists the other commands. All of them are in package
// harness/cli.
package main

import "github.com/kspbench/kspbench/harness/cli"

// version is set by the Makefile.
var version string

func main() { cli.Main(cli.Extras{Version: version}) }
