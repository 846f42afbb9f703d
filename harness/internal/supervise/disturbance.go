package supervise

import (
	"time"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
)

// The warnings are fixed phrases, so that a report can count the runs with each.
const (
	Paused   = "the run was paused"
	Busy     = "the machine was busy with other work"
	Stolen   = "the host took time from this virtual machine"
	Swapping = "the machine was swapping"
)

// processFloor is the least delay that matters to a whole process, which waits a
// little as it starts and ends.
const processFloor = 20 * time.Millisecond

// disturbances returns the warnings for an outcome. A run is disturbed if it lost
// time that matters, and there is evidence of a cause for that much. A program that
// sleeps of its own accord loses time too, but leaves no such evidence.
func (w *watchdog) disturbances(o results.Outcome, external bool) (warnings []string) {
	if o.Status != results.OK && o.Status != results.Timeout {
		return nil // it has no time that could be wrong
	}
	// A built-in search that ended tells what its own clock lost. Otherwise the
	// whole process is judged.
	measured, lost, waited, floor := o.Seconds, o.LostSeconds, o.WaitedSeconds, worker.LeastDelay
	paused := w.paused.Seconds()
	if external || o.Status == results.Timeout {
		measured, lost, waited, floor = w.charged.Seconds(), (w.charged - w.used.cpu).Seconds(), w.used.waited.Seconds(), processFloor
	} else if paused = min(paused, lost); !waitsAreKnown {
		waited = lost
	}
	if o.Status == results.OK && !external {
		lost -= paused
	}
	matters := func(seconds float64) bool { return seconds > max(floor.Seconds(), worker.Tolerance*measured) }

	// The limit has left the pauses out already.
	if o.Status == results.OK && (w.suspended > 0 || matters(paused) || o.Seconds > w.limits.Seconds) {
		warnings = append(warnings, Paused)
	}
	if matters(min(lost, waited)) {
		warnings = append(warnings, Busy)
	}
	if rest := lost - waited; matters(rest) && matters((proc.Stolen(w.cpus) - w.stolenBefore).Seconds()) {
		warnings = append(warnings, Stolen)
	}
	if w.mostSwapped > 0 && (matters(lost-waited) || float64(w.mostSwapped) > worker.Tolerance*float64(w.mostMemory)) {
		warnings = append(warnings, Swapping)
	}
	return warnings
}
