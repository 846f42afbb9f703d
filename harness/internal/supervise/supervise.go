// Package supervise runs one worker process within its limits, and sees to it
// that nothing the worker started outlives the run or the harness. It needs no
// special rights.
//
// [Pass] is the one way in: it takes a job and its limits, and hands back a [Result]
// for each κ that the worker reaches.
package supervise

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
)

const (
	// waitDelay is how long a descendant may hold the outputs of a worker that
	// has ended.
	waitDelay = 500 * time.Millisecond
	// stdoutLimit is far above any outcome, and stderrLimit holds a short trace.
	stdoutLimit = 256 << 10
	stderrLimit = 4 << 10
)

// Result is what came of one run.
type Result struct {
	results.Outcome
	// CPU and Wall are those of the whole process. Wall leaves out pauses. In a
	// pass they count from the result before, so that they add up to the process's.
	CPU, Wall time.Duration
	// Disturbed has the warnings for what distorted this run's measures, so that
	// it is worth making again. They are fixed phrases, such as [Paused].
	Disturbed []string
}

// Pass runs a job in a new worker process, pinned to cpus if there are any. It
// calls each with the result at each of the job's stops, while the worker waits,
// and then with that at its κ. If the worker fails or hits a limit on the way,
// that is the last result. An error from each ends the worker, and is returned.
//
// Whatever the worker does is a Result. Any other error says nothing about the
// run: the process could not be started, ctx ended first, or it is an [ErrFault].
func Pass(ctx context.Context, job worker.Job, limits results.Limits, cpus []int, each func(Result) error) error {
	each = witnessed(ctx, job, limits, cpus, refuseFaults(each))
	job.Beacon = job.External == nil
	input, err := json.Marshal(job)
	if err != nil {
		return err
	}
	// The parent-death signal is sent when the starting thread ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	stdout, stderr := &tail{limit: stdoutLimit}, &tail{limit: stderrLimit}
	stops := newStops(len(job.Stops), stdout)
	cmd := &exec.Cmd{
		Path: programFor(job), Args: []string{os.Args[0], worker.Command}, Env: environment(),
		Stdout: stops, Stderr: stderr, WaitDelay: waitDelay,
	}
	signals, err := listen(cmd, job)
	if err != nil {
		return fmt.Errorf("starting a worker: %w", err)
	}
	defer signals.close()
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return fmt.Errorf("starting a worker: %w", err)
	}
	dog := newWatchdog(limits, cpus)
	family, err := start(cmd, cpus, job.External != nil)
	if err != nil {
		return fmt.Errorf("starting a worker: %w", err)
	}
	defer family.end()
	// The worker starts nothing before it has its job, and by now it is tethered.
	go func() {
		// A worker that does not take its job shows it in how it ends.
		_, _ = stdin.Write(input)
		if len(job.Stops) == 0 {
			stdin.Close()
		}
	}()

	var waitErr error
	ended := make(chan struct{})
	go func() {
		waitErr = cmd.Wait()
		close(ended)
	}()
	var refused error
	stopped := dog.watch(ctx, ended, family, stops, func(line []byte) (why results.Outcome) {
		o, err := decode(line)
		if err != nil {
			return results.Outcome{Status: results.Error, Detail: err.Error()}
		}
		dog.account(time.Now(), family.look(limits.Bytes))
		r := dog.result(dog.holdToLimits(o), false)
		if refused = each(r); refused != nil {
			return results.Outcome{Status: results.Error}
		}
		signals.drain()
		dog.excuse()
		_, _ = io.WriteString(stdin, goOn) // as with the job
		return why
	})
	<-ended
	if refused != nil {
		return refused
	}
	if cmd.ProcessState == nil {
		return fmt.Errorf("waiting for a worker: %w", waitErr)
	}
	dog.finish(cmd.ProcessState)

	o, err := parse(cmd.ProcessState, stdout)
	switch {
	case stopped.Status == results.Memout, stopped.Status != "" && err != nil:
		if o = stopped; o.Status.AtLimit() {
			o.Reached = dog.reached(job, family, signals)
		}
	case err != nil && job.External == nil && killedFromOutside(cmd.ProcessState):
		// An external solver may have sent the signal itself.
		o = results.Outcome{Status: worker.Fault, Detail: err.Error() + ", which kspbench did not send; the machine may have run out of memory"}
	case err != nil:
		o = results.Outcome{Status: results.Error, Detail: err.Error()}
	default:
		// This includes a worker that had finished by the time it was stopped.
		family.complete(&o)
		o = dog.holdToLimits(o)
	}
	r := dog.result(o, job.External != nil)
	if (r.Status == results.Error || r.Status == worker.Fault) && interrupted(ctx) {
		return ctx.Err()
	}
	if said := stderr.text(); r.Status != results.OK && said != "" {
		r.Detail += "\n" + said
	}
	return each(r)
}

// interrupted reports whether ctx ends within a moment. A shutdown or a batch
// system signals all processes, and a worker may die of it before the harness
// hears; that is no result.
func interrupted(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return true
	case <-time.After(100 * time.Millisecond):
		return false
	}
}

// parse returns the outcome of a worker that kept to the protocol.
func parse(state *os.ProcessState, stdout *tail) (results.Outcome, error) {
	var o results.Outcome
	if !state.Success() {
		return o, fmt.Errorf("the worker ended with %s", state)
	}
	if stdout.overflowed.Load() {
		return o, errors.New("the worker flooded its output")
	}
	return decode(stdout.data)
}

func decode(text []byte) (o results.Outcome, _ error) {
	known := []results.Status{results.OK, results.Wrong, results.Error, results.Timeout, results.Memout, worker.Fault}
	if json.Unmarshal(text, &o) != nil || !slices.Contains(known, o.Status) {
		return o, fmt.Errorf("the worker printed %.200q instead of an outcome", bytes.TrimSpace(text))
	}
	return o, nil
}

// environment is the harness's, with one thread for Go code and without the
// runtime's other knobs, which would change the measures and leave no trace.
func environment() []string {
	env := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		return name == "GOMAXPROCS" || name == "GOGC" || name == "GOMEMLIMIT" || name == "GODEBUG"
	})
	return append(env, "GOMAXPROCS=1")
}
