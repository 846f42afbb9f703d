package supervise

import (
	"os"
	"os/exec"
	"time"

	"golang.org/x/sys/unix"
)

// Executable returns a path to the program that is running, even if a new build
// has replaced its file in the middle of a campaign.
func Executable() string {
	const running = "/proc/self/exe"
	// The file's own name is preferred, as it is what ps and top show.
	path, _ := os.Executable()
	named, _ := os.Stat(path)
	if self, _ := os.Stat(running); os.SameFile(named, self) {
		return path
	}
	return running
}

// timerSlack is how late the timers of a worker that searches may fire. Without it
// the Go runtime's monitor thread takes the search's core some sixty times in the
// first few milliseconds.
const timerSlack = 2 * time.Millisecond

// launch starts cmd from the calling thread, which is locked. The child takes
// over the thread's affinity, and so is pinned before it has a second thread.
// Where pinning is refused it runs unpinned.
func launch(cmd *exec.Cmd, cpus []int, external bool) error {
	if external {
		// This worker has to clean up after the harness, which it cannot while it is paused.
		cmd.SysProcAttr.Pdeathsig = unix.SIGCONT
	} else {
		cmd.SysProcAttr.Pdeathsig = unix.SIGKILL
		// The child takes over the slack too. Setting 0 restores the thread's own.
		if unix.Prctl(unix.PR_SET_TIMERSLACK, uintptr(timerSlack), 0, 0, 0) == nil {
			defer func() { _ = unix.Prctl(unix.PR_SET_TIMERSLACK, 0, 0, 0, 0) }()
		}
	}
	var before, pinned unix.CPUSet
	for _, cpu := range cpus {
		pinned.Set(cpu)
	}
	if len(cpus) > 0 && unix.SchedGetaffinity(0, &before) == nil && unix.SchedSetaffinity(0, &pinned) == nil {
		defer func() { _ = unix.SchedSetaffinity(0, &before) }()
	}
	return cmd.Start()
}

// waitsAreKnown says that the system tells how long a process waited for its core.
const waitsAreKnown = true
