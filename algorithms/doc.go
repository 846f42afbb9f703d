// Package algorithms finds the κ cheapest walks between two states of a directed
// graph with non-negative whole costs. A walk may repeat states.
//
// Describe the graph as a [Problem], or build a [Graph], and range over an
// [Algorithm]. [BELAStar] is the one to use; [KStar] and [MAStar] are its
// baselines, and [BELA0], [K0] and [MDijkstra] the same three without a heuristic.
// All six share one queue for OPEN and one rule for ties,
// so that they compare fairly.
//
// For loopless paths, which visit no state twice, use [PNC] on a stored graph and
// [SBELAStar] on one that is too large to store. [BBELAStar] is its baseline.
//
// The package needs only the standard library.
package algorithms
