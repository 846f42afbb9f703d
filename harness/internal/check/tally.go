package check

// tally counts walks by their 128-bit hash. It is a table with linear probing that
// forgets everything in constant time, and that lies in one array, which a map would not.
type tally struct {
	slots []slot
	// Only the slots of this era are in use, and there are so many of them.
	era  uint64
	used int
}

type slot struct {
	hash  [2]uint64
	era   uint64
	count int64
}

func newTally() tally { return tally{slots: make([]slot, 2<<10), era: 1} }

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
		t.slots = make([]slot, 2*len(old))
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
