package graph

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"unicode"

	"github.com/zeebo/xxh3"

	"github.com/kspbench/kspbench/domains/internal/table"
	"github.com/kspbench/kspbench/internal/textfile"
)

// Limits on one name and on all together, in bytes.
const (
	maxName  = 1000
	maxNames = 2 << 30
)

// register numbers names in the order in which they are first met. It is a hash
// table with linear probing and no pointers. A short name lies within its slot, so
// finding it takes one cache miss.
type register struct {
	names
	slots []slot
}

type slot struct {
	key key
	// number is one more than the name's, and 0 in an empty slot.
	number uint32
}

// key is a short name and its length, or else the hash of a long one and long.
type key [12]byte

const long = 0xff

func keyOf(name []byte) (k key) {
	if len(name) < len(k) {
		k[len(k)-1] = byte(copy(k[:], name))
		return k
	}
	hash := xxh3.Hash128(name).Bytes()
	k = key(hash[:])
	k[len(k)-1] = long
	return k
}

func newRegister() *register { return &register{newNames(), make([]slot, 1<<8)} }

func (r *register) home(k *key) int { return int(xxh3.Hash(k[:]) & uint64(len(r.slots)-1)) }

// number returns that of a name, which it checks and adds if it is new.
func (r *register) number(name []byte) (uint32, error) {
	k := keyOf(name)
	i := r.home(&k)
	for ; r.slots[i].number != 0; i = (i + 1) & (len(r.slots) - 1) {
		if s := &r.slots[i]; s.key == k && (k[len(k)-1] != long || bytes.Equal(r.at(s.number-1), name)) {
			return s.number - 1, nil
		}
	}
	if err := r.check(name); err != nil {
		return 0, err
	}
	r.add(name)
	if r.slots[i] = (slot{k, uint32(r.count())}); 4*r.count() > 3*len(r.slots) {
		r.grow()
	}
	return uint32(r.count() - 1), nil
}

func (r *register) check(name []byte) error {
	switch {
	case len(name) > maxName:
		return fmt.Errorf("the name %s is longer than the limit of %d bytes", textfile.Quote(string(name)), maxName)
	case len(r.text) > maxNames:
		return fmt.Errorf("the names of the vertices pass the limit of %d GiB", maxNames>>30)
	case bytes.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("the name %s has a tab, a line break or another control character; remove it", textfile.Quote(string(name)))
	case table.IsFailedFormula(name):
		return fmt.Errorf("the vertex %s is a spreadsheet's failed formula; mend it", textfile.Quote(string(name)))
	}
	return nil
}

func (r *register) grow() {
	old := r.slots
	r.slots = make([]slot, 2*len(old))
	for j := range old {
		if old[j].number == 0 {
			continue
		}
		i := r.home(&old[j].key)
		for r.slots[i].number != 0 {
			i = (i + 1) & (len(r.slots) - 1)
		}
		r.slots[i] = old[j]
	}
}

// sort returns the names in their final order, and the place there of each number.
// Spellings of one whole number become one vertex, under the shortest of them. The
// register is of no use afterwards.
func (r *register) sort() (sorted names, vertexOf []uint32) {
	type entry struct {
		rank   uint64
		number uint32
	}
	r.slots = nil
	entries := make([]entry, r.count())
	for i := range entries {
		entries[i] = entry{rank(r.at(uint32(i))), uint32(i)}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.rank != b.rank {
			return cmp.Compare(a.rank, b.rank)
		}
		x, y := r.at(a.number), r.at(b.number)
		return cmp.Or(compareNames(x, y), len(x)-len(y), bytes.Compare(x, y))
	})
	sorted, vertexOf = names{make([]uint32, 1, len(r.starts)), make([]byte, 0, len(r.text))}, make([]uint32, len(entries))
	for i, e := range entries {
		if i == 0 || e.rank >= firstWord || e.rank != entries[i-1].rank {
			sorted.add(r.at(e.number))
		}
		vertexOf[e.number] = uint32(sorted.count() - 1)
	}
	return sorted, vertexOf
}
