// Package command holds the commands of kspbench, each a function of the catalog,
// its options and its writers. Package cli reads their flags, and the steps behind
// them are the packages beside this one.
package command
