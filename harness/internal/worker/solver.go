package worker

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/harness/internal/worker/proc"
)

const (
	// lingering is how long descendants may keep the output of a solver that has ended.
	lingering = 2 * time.Second
	// tendPeriod is how often the worker sees whether the harness is still there.
	tendPeriod = 50 * time.Millisecond
)

// solver is an external solver with all its descendants. This process adopts their
// orphans and waits for every child that it has, so it runs one solver at a time.
type solver struct {
	pid    int
	output *os.File
	tether proc.Tether

	// exited is closed when the solver's own process has ended, and reaped when all have.
	exited, reaped chan struct{}
	// stop makes tend kill them all, after which it closes tended.
	stop   context.CancelFunc
	tended chan struct{}

	// These are valid once tended is closed: how the solver's own process ended,
	// the processor time of all, and the most that any one of them had resident.
	status unix.WaitStatus
	cpu    time.Duration
	peak   int64
}

// startSolver starts cmd in a process group of its own, which keeps the signals
// that a script sends to its group from the worker.
func startSolver(ctx context.Context, cmd *exec.Cmd) (*solver, error) {
	if err := proc.AdoptOrphans(); err != nil {
		return nil, err
	}
	output, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer input.Close()
	cmd.Stdout, cmd.SysProcAttr = input, childAttributes()
	if err := cmd.Start(); err != nil {
		output.Close()
		return nil, err
	}
	s := &solver{
		pid: cmd.Process.Pid, output: output, tether: proc.Tie(cmd.Process.Pid),
		exited: make(chan struct{}), reaped: make(chan struct{}), tended: make(chan struct{}),
	}
	_ = cmd.Process.Release() // reap waits for it
	ctx, s.stop = context.WithCancel(ctx)
	go s.reap()
	go s.tend(ctx)
	return s, nil
}

// reap waits for children until there are none. The usage of each includes that
// of the descendants that it waited for itself.
func (s *solver) reap() {
	defer close(s.reaped)
	for running := true; ; {
		var status unix.WaitStatus
		var usage unix.Rusage
		pid, err := unix.Wait4(-1, &status, 0, &usage)
		if errors.Is(err, unix.EINTR) {
			continue
		} else if err != nil {
			return
		}
		s.cpu += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
		s.peak = max(s.peak, int64(usage.Maxrss)*maxRSSUnit) //nolint:unconvert // It has 32 bits on some systems.
		if running && pid == s.pid {
			s.status, running = status, false
			close(s.exited)
		}
	}
}

// tend kills all the solver's processes when ctx ends, when the harness has died,
// or when they have lingered for long enough. That also ends the output.
func (s *solver) tend(ctx context.Context) {
	defer close(s.tended)
	defer s.tether.Cut()
	ticks := time.NewTicker(tendPeriod)
	defer ticks.Stop()
	// Ticks are counted, since the clock runs on during a pause.
	for left := lingering; left > 0 && ctx.Err() == nil && !harnessIsGone(); {
		select {
		case <-ctx.Done():
		case <-ticks.C:
			if isClosed(s.exited) {
				left -= tendPeriod
			}
		}
	}
	for {
		// Where orphans cannot be adopted, their group finds most of them.
		_ = unix.Kill(-s.pid, unix.SIGKILL)
		proc.Kill(func() []int { return proc.Descendants(os.Getpid()) })
		select {
		case <-s.reaped:
			// A process that is out of reach may still hold the pipe.
			_ = s.output.SetReadDeadline(time.Now())
			return
		case <-ticks.C:
		}
	}
}

// Read reads the solver's output, which ends once its processes have been killed
// and what they wrote has been read.
func (s *solver) Read(p []byte) (int, error) {
	n, err := s.output.Read(p)
	if !errors.Is(err, os.ErrDeadlineExceeded) {
		return n, err
	}
	raw, err := s.output.SyscallConn()
	if err != nil {
		return 0, err
	}
	// The pipe does not block.
	if err = raw.Control(func(fd uintptr) { n, _ = unix.Read(int(fd), p) }); err == nil && n <= 0 {
		return 0, io.EOF
	}
	return n, err
}

// wait is called at the end of the output. It waits for the solver's own process,
// kills what that has left behind, and returns an error if it did not succeed.
func (s *solver) wait() error {
	select {
	case <-s.exited:
	case <-s.tended:
	}
	s.abandon()
	switch {
	case s.status.Signaled():
		return fmt.Errorf("signal: %v", s.status.Signal())
	case s.status.ExitStatus() != 0:
		return fmt.Errorf("exit status %d", s.status.ExitStatus())
	}
	return nil
}

// abandon kills all the solver's processes, and returns when they have ended.
func (s *solver) abandon() {
	s.stop()
	<-s.tended
	s.output.Close()
}

// harnessIsGone reports whether nobody is left to read this process's output.
func harnessIsGone() bool {
	fds := []unix.PollFd{{Fd: int32(unix.Stdout), Events: unix.POLLOUT}}
	_, _ = unix.Poll(fds, 0) // a failure reports no event
	return fds[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
