package worker

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
)

// memoryMeter measures what this process holds beyond what it held when the meter
// was made. It changes nothing that is still in use, so a search can be measured
// any number of times on its way.
type memoryMeter struct {
	pages proc.PageCounter
	base  int64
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
func (m *memoryMeter) settled(except [][]byte) (int64, error) {
	debug.FreeOSMemory()
	held, err := m.pages.Count(except...)
	if err != nil {
		return 0, faultError{fmt.Errorf("measuring memory: %w", err)}
	}
	return held, nil
}
