// Package supervise runs one worker process within its limits, and sees to it
// that nothing the worker started outlives the run or the harness. It needs no
// special rights.
package supervise

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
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

// Result is how a worker's process ended.
type Result struct {
	results.Outcome
	// CPU and Wall are those of the whole process. Wall leaves out pauses.
	CPU, Wall time.Duration
	// Disturbed has the warnings for what distorted this run's measures, so that
	// it is worth making again. They are fixed phrases, such as [Paused].
	Disturbed []string
}

// Run makes one run in a new worker process, pinned to cpus if there
// are any. Whatever the worker does is a Result. An error says nothing about the
// run: the process could not be started, or ctx ended first.
func Run(ctx context.Context, job worker.Job, limits results.Limits, cpus []int) (Result, error) {
	input, err := json.Marshal(job)
	if err != nil {
		return Result{}, err
	}
	// The parent-death signal is sent when the starting thread ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	stdout, stderr := &tail{limit: stdoutLimit}, &tail{limit: stderrLimit}
	cmd := &exec.Cmd{
		Path: programFor(job), Args: []string{os.Args[0], worker.Command}, Env: environment(),
		Stdout: stdout, Stderr: stderr, WaitDelay: waitDelay,
	}
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return Result{}, fmt.Errorf("starting a worker: %w", err)
	}
	dog := newWatchdog(limits, cpus)
	family, err := start(cmd, cpus, job.External != nil)
	if err != nil {
		return Result{}, fmt.Errorf("starting a worker: %w", err)
	}
	defer family.end()
	// The worker starts nothing before it has its job, and by now it is tethered.
	go func() {
		// A worker that does not take its job shows it in how it ends.
		_, _ = stdin.Write(input)
		stdin.Close()
	}()

	var waitErr error
	ended := make(chan struct{})
	go func() {
		waitErr = cmd.Wait()
		close(ended)
	}()
	stopped := dog.watch(ctx, ended, family, stdout)
	<-ended
	if cmd.ProcessState == nil {
		return Result{}, fmt.Errorf("waiting for a worker: %w", waitErr)
	}
	dog.finish(cmd.ProcessState)
	r := Result{CPU: dog.used.cpu, Wall: dog.charged}

	r.Outcome, err = parse(cmd.ProcessState, stdout)
	switch {
	case stopped.Status == results.Memout, stopped.Status != "" && err != nil:
		r.Outcome = stopped
	case err != nil:
		r.Outcome = results.Outcome{Status: results.Error, Detail: err.Error()}
	default:
		// This includes a worker that had finished by the time it was stopped.
		family.complete(&r.Outcome)
		r.Outcome = dog.holdToLimits(r.Outcome)
	}
	r.Disturbed = dog.disturbances(r.Outcome, job.External != nil)
	if r.Status == results.Error && interrupted(ctx) {
		return Result{}, ctx.Err()
	}
	if said := stderr.text(); r.Status != results.OK && said != "" {
		r.Detail += "\n" + said
	}
	return r, nil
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
	known := []results.Status{results.OK, results.Wrong, results.Error, results.Timeout, results.Memout}
	if json.Unmarshal(stdout.data, &o) != nil || !slices.Contains(known, o.Status) {
		return o, fmt.Errorf("the worker printed %.200q instead of an outcome", bytes.TrimSpace(stdout.data))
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
