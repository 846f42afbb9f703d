package machine

import (
	"sync"
	"time"

	"github.com/shirou/gopsutil/v3/cpu"
	"github.com/shirou/gopsutil/v3/load"
	"github.com/shirou/gopsutil/v3/mem"
)

// The warnings are fixed phrases, so that a report can count the runs with each.
const (
	Busy     = "the machine was busy with other work"
	Swapping = "the machine was swapping"
)

const (
	// samplePeriod keeps the cost of watching off the short runs.
	samplePeriod = time.Second
	// swapNoise is the traffic a second that an idle machine may have.
	swapNoise = 1 << 20
)

// Monitor tells what may have disturbed a run. It is safe for concurrent use.
type Monitor struct {
	cpus int

	mu   sync.Mutex
	last sample
	// busy and swapping are the times of the last samples that showed each.
	busy, swapping time.Time
}

type sample struct {
	at      time.Time
	load    float64
	swapped uint64
}

// NewMonitor starts from the machine's present state.
func NewMonitor() *Monitor {
	cpus, _ := cpu.Counts(true)
	m := &Monitor{cpus: max(cpus, 1)}
	m.last = m.takeSample()
	m.observe(m.last)
	return m
}

func (m *Monitor) takeSample() sample {
	s := sample{at: time.Now()}
	if avg, err := load.Avg(); err == nil {
		s.load = avg.Load1
	}
	// The average outlasts its cause by a minute or so, as after a build.
	if m.overloaded(s.load) {
		if now, err := load.Misc(); err == nil {
			s.load = min(s.load, float64(now.ProcsRunning))
		}
	}
	if swap, err := mem.SwapMemory(); err == nil {
		s.swapped = swap.Sin + swap.Sout
	}
	return s
}

// overloaded allows for the harness itself, which may add one to the load of its workers.
func (m *Monitor) overloaded(load float64) bool { return load > float64(m.cpus+1) }

func (m *Monitor) observe(s sample) {
	if m.overloaded(s.load) {
		m.busy = s.at
	}
	if float64(s.swapped)-float64(m.last.swapped) > swapNoise*s.at.Sub(m.last.at).Seconds() {
		m.swapping = s.at
	}
	m.last = s
}

// Warnings returns those for a run that has just ended after wall, and that
// spent idle of that time off the processor although it had work to do.
func (m *Monitor) Warnings(wall, idle time.Duration) []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	if time.Since(m.last.at) >= samplePeriod {
		m.observe(m.takeSample())
	}
	since := time.Now().Add(-wall - samplePeriod)
	var warnings []string
	// Starting and ending a process involve a few milliseconds of waiting.
	if m.busy.After(since) || idle > 20*time.Millisecond && idle > wall/5 {
		warnings = append(warnings, Busy)
	}
	if m.swapping.After(since) {
		warnings = append(warnings, Swapping)
	}
	return warnings
}
