package permutation

import "github.com/kspbench/kspbench/algorithms"

// Numbering is an [algorithms.Table], or a ranking of all permutations that stands in for one.
type Numbering interface {
	Number(key []uint64) algorithms.State
	NumberAll(keys []uint64, arcs []algorithms.Arc)
	Find(key []uint64) (algorithms.State, bool)
	Key(s algorithms.State, key []uint64)
	Len() int
	Close()
}
