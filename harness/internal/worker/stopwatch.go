package worker

import (
	"os"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
)

const (
	// A delay matters if it is more than Tolerance of the time that was measured, and
	// more than LeastDelay, below which lie the interrupts of an idle machine.
	Tolerance  = 0.05
	LeastDelay = 250 * time.Microsecond
	// longSpan is the shortest span in which the process is taken to have lost its core.
	longSpan = 100 * time.Microsecond
)

// stopwatch adds up spans of monotonic time, and the part of them in which the
// process was off its core. The processor's clock takes a system call to read, so it
// is read only after a long span, running or stopped.
type stopwatch struct {
	origin time.Time
	// mark is when it was last started or stopped.
	mark        time.Duration
	total, lost time.Duration
	// behind is how far the processor's clock was behind when it was last read.
	behind time.Duration
	beacon *beacon
}

// start uses time.Since, which reads one clock where time.Now reads two.
func (w *stopwatch) start() {
	first := w.origin.IsZero()
	if first {
		w.origin = time.Now()
	}
	now := time.Since(w.origin)
	if w.beacon.running(w.total, now-w.total) || first || now-w.mark > longSpan {
		// A system call is a likely place to lose the core, so it lies outside the span.
		cpu := processorTime()
		now = time.Since(w.origin)
		w.behind = now - cpu
	}
	w.mark = now
}

func (w *stopwatch) stop() {
	now := time.Since(w.origin)
	span := now - w.mark
	w.mark, w.total = now, w.total+span
	if span > longSpan {
		behind := now - processorTime()
		w.lost += min(max(behind-w.behind, 0), span)
		w.behind = behind
	}
}

// measure puts the time so far in an outcome, and its lost part if that matters.
// The stopwatch must be stopped.
func (w *stopwatch) measure(o *results.Outcome) {
	w.beacon.halted(w.total)
	o.Seconds, o.LostSeconds, o.WaitedSeconds = w.total.Seconds(), 0, 0
	if w.lost > max(LeastDelay, time.Duration(Tolerance*float64(w.total))) {
		o.LostSeconds, o.WaitedSeconds = w.lost.Seconds(), min(w.lost, proc.Waited(os.Getpid())).Seconds()
	}
}

func processorTime() time.Duration {
	var t unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_PROCESS_CPUTIME_ID, &t) // fails only on an unknown clock
	return time.Duration(t.Nano())
}
