package supervise

import (
	"os/exec"
	"syscall"

	"github.com/shirou/gopsutil/v3/process"
	"golang.org/x/sys/unix"
)

// family is a worker and its descendants.
//
// A worker leads a process group. One that runs an external solver leads a whole
// session, which also holds the descendants that start groups of their own, as
// timeout(1) and shells do. Only those that start a session escape.
type family struct {
	leader  int
	session bool
	// groups has the tether of each process group that has been seen.
	groups map[int]tether
}

func start(cmd *exec.Cmd, cpus []int, session bool) (*family, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: session, Setpgid: !session}
	if err := launch(cmd, cpus); err != nil {
		return nil, err
	}
	pid := cmd.Process.Pid
	return &family{pid, session, map[int]tether{pid: tie(pid)}}, nil
}

// members lists the family's processes, and tethers the groups that are new.
func (f *family) members() []int {
	if !f.session {
		return []int{f.leader}
	}
	var members []int
	all, _ := process.Pids()
	for _, p := range all {
		pid := int(p)
		if sid, err := unix.Getsid(pid); err != nil || sid != f.leader {
			continue
		}
		members = append(members, pid)
		// Group 0 would mean the harness's own.
		if group, err := unix.Getpgid(pid); err == nil && group > 0 {
			if _, seen := f.groups[group]; !seen {
				f.groups[group] = tie(group)
			}
		}
	}
	return members
}

// memory returns the resident memory that is the family's own.
func (f *family) memory() int64 {
	var sum int64
	for _, pid := range f.members() {
		sum += ownMemory(&process.Process{Pid: int32(pid)})
	}
	return sum
}

// kill ends every member. A process that is gone already is no failure.
func (f *family) kill() {
	_ = unix.Kill(-f.leader, unix.SIGKILL)
	if !f.session {
		return
	}
	// A member may fork between the listing and its death.
	killed := map[int]bool{}
	for known := -1; known < len(killed); {
		known = len(killed)
		for _, pid := range f.members() {
			killed[pid] = true
			_ = unix.Kill(pid, unix.SIGKILL)
		}
	}
}

// end kills what the worker has left behind.
func (f *family) end() {
	f.kill()
	for _, t := range f.groups {
		t.cut()
	}
}
