package worker

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/results"
)

// These say how an external solver was measured.
const (
	FamilyTime = "CPU time of all its processes"
	FamilyPeak = "peak of all its processes"
	Reported   = "as reported by the solver"
)

// runExternal runs an external solver and holds its walks to the same checks as
// those of a built-in algorithm. When it returns, this process has no descendants.
func (j Job) runExternal(ctx context.Context, d domains.Domain, space domains.Space) (results.Outcome, error) {
	args, err := j.arguments(d)
	if err != nil {
		return results.Outcome{}, err
	}
	// The parent-death signal is sent when the starting thread ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Stderr = j.External.Dir, os.Stderr
	// A child's peak memory starts from its parent's, so the graph is read afterwards.
	s, err := startSolver(ctx, cmd)
	if err != nil {
		return results.Outcome{}, fmt.Errorf("starting the solver: %w", err)
	}
	o, own, err := j.readAnswer(s, space)
	if err != nil || o.Status != results.OK {
		s.abandon()
		return o, err
	}
	if err := s.wait(); err != nil {
		return o, fmt.Errorf("the solver ended with %w", err)
	}
	measureExternal(&o, own, s.cpu, s.peak)
	return o, nil
}

// measureExternal takes the solver's own figures, and for those that it lacks its
// processes'. That is CPU time, since a solver waits while its walks are checked.
func measureExternal(o *results.Outcome, own report, cpu time.Duration, peak int64) {
	o.PeakRSSBytes = peak
	o.Seconds, o.TimeMethod = cpu.Seconds(), FamilyTime
	o.MemoryBytes, o.MemoryMethod = peak, FamilyPeak
	o.Expansions = -1
	if own.Seconds != nil {
		o.Seconds, o.TimeMethod = *own.Seconds, Reported
	}
	if own.MemoryBytes != nil {
		o.MemoryBytes, o.MemoryMethod = int64(*own.MemoryBytes), Reported
	}
	if own.Expansions != nil {
		o.Expansions = int64(*own.Expansions)
	}
}
