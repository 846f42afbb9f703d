package supervise

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
)

const (
	// watchPeriod is how often a family is looked at. A shorter run never is.
	watchPeriod = 25 * time.Millisecond
	// overslept is a gap between two looks that shows that the harness itself was paused.
	overslept = 3 * watchPeriod
	// solverPause is for how long stopped descendants count as a pause. A solver
	// may stop its own processes, and must not get to hang for ever in that way.
	solverPause = time.Minute
)

// watchdog holds one worker to its limits, and gathers the evidence on what
// disturbed it.
//
// The time limit is on the wall clock, less pauses. Between two looks of which
// either found a stopped process, or between which the harness overslept, only the
// time in which the family ran or waited for its core is charged.
type watchdog struct {
	limits results.Limits
	cpus   []int
	// stolenBefore is the steal time of cpus at the start.
	stolenBefore time.Duration

	// used is what the last look found, and looked is when.
	used   usage
	looked time.Time
	// charged and paused add up to the monotonic time since the start.
	charged, paused time.Duration
	// suspended is the time that the machine slept, with the monotonic clock standing still.
	suspended time.Duration
	// mostSwapped and mostMemory are the highest figures of any look.
	mostSwapped, mostMemory int64
	// killed is when the worker was killed, by [worker.Monotonic].
	killed time.Duration
	// told is the time that earlier results have accounted for.
	told struct{ cpu, wall time.Duration }
}

func newWatchdog(limits results.Limits, cpus []int) *watchdog {
	return &watchdog{limits: limits, cpus: cpus, stolenBefore: proc.Stolen(cpus), looked: time.Now()}
}

// watch returns when the worker has ended, or when it has had to be killed; the
// outcome then says why. It calls atStop with the line of each stop, which returns
// an outcome to have the worker killed.
func (w *watchdog) watch(ctx context.Context, ended <-chan struct{}, f *family, stdout *stops, atStop func([]byte) results.Outcome) (why results.Outcome) {
	next := time.NewTimer(w.untilNextLook())
	defer next.Stop()
	for why.Status == "" {
		select {
		case <-ended:
			return why
		case line := <-stdout.lines:
			why = atStop(line)
		case <-ctx.Done():
			why = results.Outcome{Status: results.Error, Detail: "interrupted"}
		case <-next.C:
			if why = w.look(f); why.Status == "" && stdout.rest.overflowed.Load() {
				why = results.Outcome{Status: results.Error, Detail: "the worker flooded its output"}
			}
			next.Reset(w.untilNextLook())
		}
	}
	w.killed = worker.Monotonic()
	f.kill()
	return why
}

func (w *watchdog) untilNextLook() time.Duration {
	left := w.limits.Seconds - w.charged.Seconds()
	return max(time.Duration(min(left, watchPeriod.Seconds())*float64(time.Second)), time.Millisecond)
}

// look returns the outcome of a family that is over a limit, and else one without a status.
func (w *watchdog) look(f *family) results.Outcome {
	w.account(time.Now(), f.look(w.limits.Bytes))
	switch {
	case w.used.memory > w.limits.Bytes:
		return w.memout(w.used.memory)
	case w.charged.Seconds() >= w.limits.Seconds:
		return w.timeout()
	}
	return results.Outcome{}
}

// excuse leaves out the time since the last look, in which the worker waited for the harness.
func (w *watchdog) excuse() { w.looked = time.Now() }

// result completes an outcome with the time since the last result, and with its warnings.
func (w *watchdog) result(o results.Outcome, external bool) Result {
	r := Result{o, w.used.cpu - w.told.cpu, w.charged - w.told.wall, w.disturbances(o, external)}
	w.told.cpu, w.told.wall = w.used.cpu, w.charged
	return r
}

// finish accounts for the time from the last look to the worker's end.
func (w *watchdog) finish(state *os.ProcessState) {
	w.account(time.Now(), usage{cpu: state.UserTime() + state.SystemTime()})
}

// account divides the time since the last look between charged and paused.
func (w *watchdog) account(now time.Time, u usage) {
	last := w.used
	u.cpu, u.waited = max(u.cpu, last.cpu), max(u.waited, last.waited)
	gap := now.Sub(w.looked)
	var pause time.Duration
	if gap > overslept || u.workerStopped || last.workerStopped || (u.solverStopped || last.solverStopped) && w.paused < solverPause {
		pause = max(gap-(u.cpu-last.cpu)-(u.waited-last.waited), 0)
	}
	w.charged, w.paused = w.charged+gap-pause, w.paused+pause
	// Rounding drops the monotonic reading, and leaves the time of day.
	if slept := now.Round(0).Sub(w.looked.Round(0)) - gap; slept > time.Second {
		w.suspended += slept
	}
	w.used, w.looked = u, now
	w.mostSwapped, w.mostMemory = max(w.mostSwapped, u.swapped), max(w.mostMemory, u.memory)
}

// holdToLimits catches a run whose own measures are over a limit that no look saw
// it pass. A clock that ran on through a pause is not held against it.
func (w *watchdog) holdToLimits(o results.Outcome) results.Outcome {
	reached := results.Reached{Seconds: max(o.Seconds-(w.paused+w.suspended).Seconds(), 0), Bytes: o.MemoryBytes}
	switch {
	case o.Status == results.OK && reached.Seconds > w.limits.Seconds:
		o = w.timeout()
	case o.Status == results.OK && o.MemoryBytes > w.limits.Bytes:
		o = w.memout(o.PeakRSSBytes)
	default:
		return o
	}
	o.Reached = reached
	return o
}

func (w *watchdog) timeout() results.Outcome {
	return results.Outcome{Status: results.Timeout, Detail: fmt.Sprintf("took more than %g s", w.limits.Seconds)}
}

func (w *watchdog) memout(peak int64) results.Outcome {
	return results.Outcome{Status: results.Memout, Detail: "held more than " + humanize.IBytes(uint64(w.limits.Bytes)), PeakRSSBytes: peak}
}
