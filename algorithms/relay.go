package algorithms

import (
	"hash/maphash"
	"math"
	"unsafe"
)

// relay runs bBELA or sBELA, and lets another search take over where that one
// would not end. The new search starts from the first path, and the relay holds
// back those that are already out.
type relay struct {
	run   *run
	first func(*relay)

	// inner is the run of the search in hand. It has no κ of its own.
	inner   run
	current searcher
	census  census
	loops   loopFinder

	// Every path that costs less than cost has been emitted. Of those that cost just as
	// much, the emitted ones have these fingerprints.
	cost   int64
	prints []uint64
	seed   maphash.Seed
	// again counts, by fingerprint, those that the search in hand has yet to repeat.
	again map[uint64]int
}

func newRelay(first func(*relay)) func(*run) searcher {
	return func(r *run) searcher {
		l := &relay{run: r, first: first, seed: maphash.MakeSeed()}
		l.census.run = &l.inner
		return l
	}
}

func (l *relay) free() {
	if l.current != nil {
		l.current.free()
	}
	l.census.free()
	l.loops.position.Free()
}

func (l *relay) search() {
	if l.first(l); l.census.complete {
		l.follow(newPNC, l.run.costsOnly, l.pass)
	}
}

func (l *relay) sBELA() {
	l.follow(func(r *run) searcher { return newSBELA(r, &l.census) }, l.run.costsOnly, l.pass)
}

func (l *relay) bBELA() {
	stuck := false
	l.follow(newBELA, false, func(w Walk) bool {
		loops, free := l.loops.first(w)
		if !loops {
			return l.pass(w)
		}
		stuck = free
		return !stuck && l.census.lose(walkWork+len(w.States))
	})
	if stuck {
		l.sBELA()
	}
}

// follow runs a search until it ends or each returns false.
func (l *relay) follow(start func(*run) searcher, costsOnly bool, each func(Walk) bool) {
	if l.run.stopped() {
		return
	}
	if l.current != nil {
		l.current.free()
	}
	l.again = map[uint64]int{}
	for _, print := range l.prints {
		l.again[print]++
	}

	l.inner = *l.run
	l.inner.left, l.inner.costsOnly, l.inner.progress, l.inner.overflowed = math.MaxInt, costsOnly, nil, false
	l.inner.yield = func(w Walk, _ error) bool { return each(w) }
	l.current = start(&l.inner)
	l.current.search()

	l.run.stats, l.run.overflowed = l.inner.stats, l.inner.overflowed
	if l.inner.err != nil {
		l.run.fail(l.inner.err)
	}
}

// pass emits a path unless it is out already, and reports whether more are wanted.
func (l *relay) pass(w Walk) bool {
	l.census.lost = 0
	if w.Cost < l.cost {
		return true
	}
	if w.Cost > l.cost {
		l.cost, l.prints, l.again = w.Cost, l.prints[:0], nil
	}
	print := l.fingerprint(w)
	if l.again[print] > 0 {
		l.again[print]--
		return true
	}
	l.prints = append(l.prints, print)
	l.run.stats, l.run.walk = l.inner.stats, l.inner.walk
	return l.run.emit(w.Cost)
}

// fingerprint tells paths of one cost apart, but for a chance of 2⁻⁶⁴ a pair. For
// a caller who wants only costs, they are all alike.
func (l *relay) fingerprint(w Walk) uint64 {
	if l.run.costsOnly {
		return 0
	}
	return maphash.Bytes(l.seed, bytesOf(w.States)) + 3*maphash.Bytes(l.seed, bytesOf(w.Steps))
}

func bytesOf[T State | int64](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(s[0])))
}
