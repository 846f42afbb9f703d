// Package harness lets a Go program call the commands of kspbench, each as a
// function of its options and writers, with the built-in algorithms and domains.
// A program that adds its own uses package cli.
//
// The steps behind the commands are the packages under internal:
// manifest → plan → workers → store → summary. Package plots draws the summary.
package harness
