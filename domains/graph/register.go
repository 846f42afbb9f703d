package graph

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"unicode"

	"github.com/zeebo/xxh3"

	"github.com/kspbench/kspbench/domains/internal/stored"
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
// finding it takes one cache miss. Names are looked up in batches, whose misses overlap.
type register struct {
	names
	slots []slot
	// queued is the batch, and keys and numbers are room for resolving it.
	queued  names
	keys    []key
	numbers []uint32
}

type slot struct {
	key key
	// number is one more than the name's, and 0 in an empty slot.
	number uint32
}

// key is a short name and its length, or else the hash of a long one and long.
type key [12]byte

const (
	long      = 0xff
	batchSize = 128
)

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

func newRegister() *register {
	return &register{names: newNames(), slots: make([]slot, 1<<8), queued: newNames()}
}

// queue checks a name and adds it to the batch, and returns its place there.
func (r *register) queue(name []byte) (uint32, error) {
	if err := r.check(name); err != nil {
		return 0, err
	}
	r.queued.add(name)
	return uint32(r.queued.count() - 1), nil
}

// resolve empties the batch, and returns the numbers of its names. They are valid until the next call.
func (r *register) resolve() []uint32 {
	r.keys, r.numbers = r.keys[:0], r.numbers[:0]
	for i := range uint32(r.queued.count()) {
		r.keys = append(r.keys, keyOf(r.queued.at(i)))
		r.numbers = append(r.numbers, uint32(r.home(&r.keys[i])))
	}
	stored.Prefetch(r.slots, r.numbers)
	// A long name will be compared with the one that its key finds.
	likely := r.numbers[:0]
	for i, home := range r.numbers {
		if k := &r.keys[i]; k.isLong() {
			if s := &r.slots[r.probe(int(home), k)]; s.number != 0 {
				likely = append(likely, s.number-1)
			}
		}
	}
	r.prefetch(likely)
	for i := range r.keys {
		r.numbers[i] = r.number(r.queued.at(uint32(i)), &r.keys[i])
	}
	r.queued = names{r.queued.starts[:1], r.queued.text[:0]}
	return r.numbers
}

func (k *key) isLong() bool { return k[len(k)-1] == long }

func (r *register) home(k *key) int { return int(xxh3.Hash(k[:]) & uint64(len(r.slots)-1)) }

// probe returns the first slot from i on that has the key or is empty.
func (r *register) probe(i int, k *key) int {
	for i &= len(r.slots) - 1; r.slots[i].number != 0 && r.slots[i].key != *k; {
		i = (i + 1) & (len(r.slots) - 1)
	}
	return i
}

// number returns that of a name, which it adds if it is new.
func (r *register) number(name []byte, k *key) uint32 {
	i := r.probe(r.home(k), k)
	for ; r.slots[i].number != 0; i = r.probe(i+1, k) {
		if known := r.slots[i].number - 1; !k.isLong() || bytes.Equal(r.at(known), name) {
			return known
		}
	}
	r.add(name)
	if r.slots[i] = (slot{*k, uint32(r.count())}); 4*r.count() > 3*len(r.slots) {
		r.grow()
	}
	return uint32(r.count() - 1)
}

// hasControl is quick on the usual name, which is printable ASCII.
func hasControl(name []byte) bool {
	for i, b := range name {
		if b < ' ' || b > '~' {
			return bytes.ContainsFunc(name[i:], unicode.IsControl)
		}
	}
	return false
}

func (r *register) check(name []byte) error {
	switch {
	case len(name) > maxName:
		return fmt.Errorf("the name %s is longer than the limit of %d bytes", textfile.Quote(string(name)), maxName)
	case len(r.text) > maxNames:
		return fmt.Errorf("the names of the vertices pass the limit of %d GiB", maxNames>>30)
	case hasControl(name):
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
	var ahead []uint32
	for i, e := range entries {
		if i%batchSize == 0 {
			ahead = ahead[:0]
			for _, e := range entries[i:min(i+batchSize, len(entries))] {
				ahead = append(ahead, e.number)
			}
			stored.Prefetch(vertexOf, ahead)
			r.prefetch(ahead)
		}
		if i == 0 || e.rank >= firstWord || e.rank != entries[i-1].rank {
			sorted.add(r.at(e.number))
		}
		vertexOf[e.number] = uint32(sorted.count() - 1)
	}
	return sorted, vertexOf
}
