package algorithms

import (
	"math/bits"
	"runtime"

	"github.com/kspbench/kspbench/algorithms/internal/flat"
)

// Table numbers the states of an implicit domain in the order in which they
// turn up. A state is known by its key, a fixed number of 64-bit words. Numbers
// are 32 bits wide, so a table holds up to two thousand million states.
// Keys of one word that differ only in their two lowest bits are kept close together,
// so it pays to put there what many moves alone change.
type Table struct {
	words int
	keys  flat.Array[uint64] // by state

	// slots is a hash table with linear probing. A slot is 0 if empty. Otherwise
	// its low bits hold the state plus one, and the bits that this leaves over
	// hold more of the hash, so that a probe seldom reads a key in vain.
	slots flat.Array[uint32]
	mask  uint32 // len(slots) − 1
	count int
	room  int // how many states fit before keys or slots must grow

	fetched uint32 // keeps NumberAll's early loads from being optimised away
}

// NewTable returns an empty table for keys of so many words.
func NewTable(words int) *Table {
	t := &Table{words: words}
	t.resize(1 << 8)
	return t
}

// Number returns the state with this key, adding it if it is new.
func (t *Table) Number(key []uint64) State {
	if t.count >= t.room {
		t.makeRoom(1)
	}
	return t.number(key[:t.words])
}

// NumberAll sets the To of each arc to the number of its key; keys holds one
// after the other. It beats a loop over Number, because the cache misses of the
// look-ups overlap.
func (t *Table) NumberAll(keys []uint64, arcs []Arc) {
	if t.count+len(arcs) > t.room {
		t.makeRoom(len(arcs))
	}
	w := t.words
	if w == 1 {
		t.numberWords(keys[:len(arcs)], arcs)
		return
	}
	for i := 1; i < len(arcs); i++ {
		t.fetched += t.slots.S[uint32(hash(keys[i*w:(i+1)*w]))&t.mask]
	}
	for i := range arcs {
		arcs[i].To = t.number(keys[i*w : (i+1)*w])
	}
}

// numberWords is NumberAll for keys of one word.
func (t *Table) numberWords(keys []uint64, arcs []Arc) {
	slots, mask := t.slots.S, t.mask
	for i := 1; i < len(keys); i++ {
		t.fetched += slots[uint32(hashWord(keys[i]))&mask]
	}
	for i, key := range keys {
		h := hashWord(key)
		tag, at := t.tag(h), uint32(h)&mask
		for slots[at] != 0 && (slots[at]&^mask != tag || t.keys.S[slots[at]&mask-1] != key) {
			at = (at + 1) & mask
		}
		if slots[at] == 0 {
			t.keys.S[t.count] = key
			t.count++
			slots[at] = tag | uint32(t.count)
		}
		arcs[i].To = State(slots[at]&mask - 1)
	}
	runtime.KeepAlive(t)
}

// Find returns the state with this key, if it has been numbered.
func (t *Table) Find(key []uint64) (State, bool) {
	slot := *t.probe(key[:t.words], hash(key[:t.words]))
	s := State(slot&t.mask - 1)
	runtime.KeepAlive(t)
	return s, slot != 0
}

// Key copies the key of s into key.
func (t *Table) Key(s State, key []uint64) {
	if t.words == 1 {
		key[0] = t.keys.S[s]
	} else {
		for i, word := range t.keys.S[int(s)*t.words:][:t.words] {
			key[i] = word
		}
	}
	runtime.KeepAlive(t)
}

// Len returns the number of states.
func (t *Table) Len() int { return t.count }

// Close releases the table's memory now, which otherwise waits for the garbage
// collector. The table cannot be used afterwards.
func (t *Table) Close() {
	t.keys.Free()
	t.slots.Free()
}

const seed = 0x243f6a8885a308d3

func hash(key []uint64) uint64 {
	if len(key) == 1 {
		return hashWord(key[0])
	}
	h := uint64(seed)
	for _, word := range key {
		h = mix(h, word)
	}
	return h
}

// hashWord spreads the keys that differ only in their two lowest bits over one cache line of slots.
func hashWord(key uint64) uint64 { return mix(seed, key>>2) ^ key&3*(1<<62|4) }

func mix(h, word uint64) uint64 {
	high, low := bits.Mul64(h^word, 0x9e3779b97f4a7c15)
	return high ^ low
}

func (t *Table) tag(h uint64) uint32 { return uint32(h>>32) &^ t.mask }

// probe returns the slot that holds key, or the empty one where it belongs.
func (t *Table) probe(key []uint64, h uint64) *uint32 {
	slots, mask, tag := t.slots.S, t.mask, t.tag(h)
probing:
	for i := uint32(h) & mask; ; i = (i + 1) & mask {
		slot := slots[i]
		if slot == 0 {
			return &slots[i]
		}
		if slot&^mask != tag {
			continue
		}
		stored := t.keys.S[int(slot&mask-1)*len(key):][:len(key)]
		for j, word := range key {
			if stored[j] != word {
				continue probing
			}
		}
		return &slots[i]
	}
}

func (t *Table) number(key []uint64) State {
	h := hash(key)
	slot := t.probe(key, h)
	if *slot == 0 {
		stored := t.keys.S[t.count*len(key):][:len(key)]
		for j, word := range key { //nolint:staticcheck // A few words do not pay for a call of memmove.
			stored[j] = word
		}
		t.count++
		*slot = t.tag(h) | uint32(t.count)
	}
	s := State(*slot&t.mask - 1)
	runtime.KeepAlive(t)
	return s
}

// makeRoom provides for n more states, with the slots at most half full.
func (t *Table) makeRoom(n int) {
	for size := len(t.slots.S); 2*(t.count+n) > size; size = len(t.slots.S) {
		if size < 1<<19 {
			size *= 2 // while memory is no concern, save on rehashing
		}
		t.resize(2 * size)
	}
	t.keys.Cover((t.count + n) * t.words)
	t.room = min(len(t.slots.S)/2, len(t.keys.S)/max(t.words, 1))
}

// resize rebuilds the slots from the keys, so that two copies never coexist.
func (t *Table) resize(size int) {
	clear(t.slots.S)
	t.slots.Resize(size)
	t.mask = uint32(size - 1)
	slots, keys := t.slots.S, t.keys.S
	// The slots of a batch are fetched together, before any is probed.
	var homes [64]State
	var tags [len(homes)]uint32
	for first := 0; first < t.count; first += len(homes) {
		batch := homes[:min(len(homes), t.count-first)]
		for i := range batch {
			h := hash(keys[(first+i)*t.words:][:t.words])
			batch[i], tags[i] = State(uint32(h)&t.mask), t.tag(h)
		}
		Prefetch(slots, batch)
		for i, home := range batch {
			at := uint32(home)
			for slots[at] != 0 {
				at = (at + 1) & t.mask
			}
			slots[at] = tags[i] | uint32(first+i+1)
		}
	}
}
