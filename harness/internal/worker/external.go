package worker

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/results"
)

// runExternal runs an external solver and holds its walks to the same checks as
// those of a built-in algorithm.
func (j Job) runExternal(ctx context.Context, d domains.Domain, space domains.Space) (results.Outcome, error) {
	args, err := j.arguments(d)
	if err != nil {
		return results.Outcome{}, err
	}
	ctx, kill := context.WithCancel(ctx)
	defer kill()
	// The parent-death signal is sent when the starting thread ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	output, input := io.Pipe()
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = j.External.Dir, input, os.Stderr
	cmd.SysProcAttr = childAttributes()
	cmd.WaitDelay = 2 * time.Second // for a descendant that keeps the pipe open
	// A child's peak memory starts from its parent's, so the graph is read afterwards.
	if err := cmd.Start(); err != nil {
		return results.Outcome{}, fmt.Errorf("starting the solver: %w", err)
	}
	ended := make(chan error, 1)
	go func() {
		ended <- cmd.Wait()
		input.Close()
	}()

	o, own, err := j.readAnswer(output, space)
	refused := err != nil || o.Status != results.OK
	if refused {
		kill()
		output.Close()
	}
	if exit := <-ended; refused {
		return o, err
	} else if exit != nil && !errors.Is(exit, exec.ErrWaitDelay) {
		return o, fmt.Errorf("the solver ended with %w", exit)
	}
	measureExternal(&o, own, cmd.ProcessState)
	return o, nil
}

// measureExternal takes the solver's own figures, and for those that it lacks the
// process's. That is CPU time, since a solver waits while its walks are checked.
func measureExternal(o *results.Outcome, own report, state *os.ProcessState) {
	const reported = "as reported by the solver"
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		o.PeakRSSBytes = usage.Maxrss * maxRSSUnit
	}
	o.Seconds, o.TimeMethod = (state.UserTime() + state.SystemTime()).Seconds(), "CPU time of the whole process"
	o.MemoryBytes, o.MemoryMethod = o.PeakRSSBytes, "peak of the whole process"
	o.Expansions = -1
	if own.Seconds != nil {
		o.Seconds, o.TimeMethod = *own.Seconds, reported
	}
	if own.MemoryBytes != nil {
		o.MemoryBytes, o.MemoryMethod = *own.MemoryBytes, reported
	}
	if own.Expansions != nil {
		o.Expansions = *own.Expansions
	}
}
