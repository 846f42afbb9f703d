package check

import (
	"fmt"
	"math/bits"

	"github.com/kspbench/kspbench/algorithms"
)

// visits holds the states of the path in hand. It is a table with linear probing,
// so its size follows the length of a path and not that of the graph.
type visits struct {
	// A slot has the path's era in its high half and the state in its low half. One of
	// another era is free, so nothing is cleared between paths.
	slots []uint64
	era   uint32
}

// visitSlots is the least size of the table. A table that is nearly empty has few
// collisions, each of which costs a mispredicted branch.
const visitSlots = 8 << 10

// checkLoopless refuses a path that repeats a state.
func (c *Checker) checkLoopless(states []algorithms.State) error {
	v := &c.visits
	if v.era++; v.era == 0 || len(v.slots) < 4*len(states) {
		v.slots, v.era = make([]uint64, max(visitSlots, 4<<bits.Len(uint(len(states))))), 1
	}
	slots, era := v.slots, uint64(v.era)
	shift, mask := uint(64-bits.TrailingZeros(uint(len(slots))))&63, uint64(len(slots)-1)
	for step, s := range states {
		entry, i := era<<32|uint64(s), uint64(s)*0x9e3779b97f4a7c15>>shift
		for ; slots[i]>>32 == era; i = (i + 1) & mask {
			if slots[i] == entry {
				return fmt.Errorf("is not loopless: step %d comes back to %s", step, c.name(s))
			}
		}
		slots[i] = entry
	}
	return nil
}
