package supervise

import (
	"os"
	"os/exec"

	"github.com/shirou/gopsutil/v3/process"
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
// Where pinning is refused it runs unpinned.
func launch(cmd *exec.Cmd, cpus []int) error {
	cmd.SysProcAttr.Pdeathsig = unix.SIGKILL
	var before, pinned unix.CPUSet
	for _, cpu := range cpus {
		pinned.Set(cpu)
	}
	if len(cpus) > 0 && unix.SchedGetaffinity(0, &before) == nil && unix.SchedSetaffinity(0, &pinned) == nil {
		defer func() { _ = unix.SchedSetaffinity(0, &before) }()
	}
	return cmd.Start()
}

// ownMemory leaves out the pages of mapped files: all workers share the graph.
func ownMemory(p *process.Process) int64 {
	info, err := p.MemoryInfoEx()
	if err != nil {
		return 0
	}
	return int64(info.RSS) - int64(info.Shared)
}

// tether makes the kernel kill a process group when the harness dies, which the
// parent-death signal does for direct children only.
//
// It is a pipe of which the harness holds both ends, each set to send the group
// SIGKILL in place of SIGIO. Nothing is ever written, so the only event is the
// closing of the other end, and a dying process closes all its files.
type tether []int

// tie returns an empty tether if it is out of file descriptors. The group is
// still killed at the end of the run.
func tie(group int) tether {
	ends := make(tether, 2)
	if unix.Pipe2(ends, unix.O_CLOEXEC) != nil {
		return nil
	}
	for _, fd := range ends {
		// None of these fails on a pipe, unless the group has ended.
		_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETOWN, -group)
		_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETSIG, int(unix.SIGKILL))
		_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETFL, unix.O_ASYNC)
	}
	return ends
}

func (t tether) cut() {
	for _, fd := range t {
		unix.Close(fd)
	}
}
