package supervise

import (
	"os"
	"os/exec"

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

// launch starts cmd from the calling thread, which is locked. The child takes
// over the thread's affinity, and so is pinned before it has a second thread.
// Where pinning is refused it runs unpinned. It gets the signal onDeath when the
// harness dies.
func launch(cmd *exec.Cmd, cpus []int, onDeath unix.Signal) error {
	cmd.SysProcAttr.Pdeathsig = onDeath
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
