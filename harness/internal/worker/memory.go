package worker

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
)

// The Go runtime keeps up to cachedPages free pages of its heap at hand.
const heapPage, cachedPages = 8 << 10, 64

// memoryMeter measures what this process holds beyond what it held when the meter
// was made. It changes nothing that is still in use, so a search can be measured
// any number of times on its way.
type memoryMeter struct {
	pages proc.PageCounter
	base  int64
	stats runtime.MemStats
	// blank makes the pages that settled allocates go to the heap.
	blank *[heapPage]byte
}

// newMemoryMeter takes the first reading. Here and in [memoryMeter.measure], except
// is memory that is not the search's, such as the checker's.
func newMemoryMeter(except ...[]byte) (*memoryMeter, error) {
	m := new(memoryMeter)
	// The first collection itself leaves some 300 KB behind in the runtime, so the
	// reading follows a second.
	runtime.GC()
	var err error
	m.base, err = m.settled(except)
	return m, err
}

// measure puts what the search holds in an outcome.
func (m *memoryMeter) measure(o *results.Outcome, except ...[]byte) error {
	held, err := m.settled(except)
	o.MemoryBytes, o.MemoryPages, o.PeakRSSBytes = max(held-m.base, 0), countedPages, proc.Peak()
	return err
}

// settled reads the process's memory once all garbage has been collected and
// handed back to the system.
//
// The runtime keeps some free pages all the same, with their garbage: those that it
// has at hand, and now and then a few megabytes that its scavenger has passed over.
// The former are the next to be allocated, which fills them with zeros. Any that
// remain are taken to hold data, and are subtracted.
func (m *memoryMeter) settled(except [][]byte) (int64, error) {
	debug.FreeOSMemory()
	kept := m.freePagesKept()
	if kept > 2*heapPage {
		for range cachedPages {
			m.blank = new([heapPage]byte)
		}
		kept = m.freePagesKept()
	}
	held, err := m.pages.Count(except...)
	if err != nil {
		return 0, fmt.Errorf("measuring memory: %w", err)
	}
	return held - kept, nil
}

func (m *memoryMeter) freePagesKept() int64 {
	runtime.ReadMemStats(&m.stats)
	return int64(m.stats.HeapIdle - m.stats.HeapReleased)
}
