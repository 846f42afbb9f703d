package check

import (
	"math"
	"math/bits"
)

// tally counts walks by their 128-bit hash. It is a table with linear probing that
// forgets everything in constant time, and that lies in one array, which a map would not.
type tally struct {
	slots []slot
	// Only the slots of this era are in use, and there are so many of them.
	era  uint64
	used int
	// enough is the number of slots that all walks would fill to three quarters.
	enough int
}

type slot struct {
	hash  [2]uint64
	era   uint64
	count int64
}

// newTally returns a tally for at most k walks.
func newTally(k int) tally {
	t := tally{era: 1, enough: 1 << bits.Len(uint(min(k, math.MaxInt/4))*4/3)}
	t.resize(2 << 10)
	return t
}

// resize gives t empty slots. It touches no more than k walks need.
func (t *tally) resize(slots int) {
	t.slots = make([]slot, slots)[:min(slots, t.enough)]
	// A fresh page that is first read and then written faults twice.
	clear(t.slots)
}

func (t *tally) forget() { t.era, t.used = t.era+1, 0 }

// add returns how often hash has been added, this time included.
func (t *tally) add(hash [2]uint64) int64 {
	s := t.find(hash)
	if s.era == t.era {
		s.count++
		return s.count
	}
	*s = slot{hash, t.era, 1}
	if t.used++; 4*t.used > 3*len(t.slots) {
		old := t.slots
		t.resize(4 * len(old))
		for _, s := range old {
			if s.era == t.era {
				*t.find(s.hash) = s
			}
		}
	}
	return 1
}

// find returns the slot of hash, or the free one where it belongs.
func (t *tally) find(hash [2]uint64) *slot {
	for i := hash[0]; ; i++ {
		if s := &t.slots[i&uint64(len(t.slots)-1)]; s.era != t.era || s.hash == hash {
			return s
		}
	}
}
