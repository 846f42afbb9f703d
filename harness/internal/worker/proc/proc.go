// Package proc asks the kernel about processes, and ends them. It starts no
// other program and needs no special rights.
//
// The harness watches a worker with [Read] and [Descendants], and ends it with [Kill].
// A worker measures its own memory with a [PageCounter].
//
// A process may end at any moment, so what cannot be read counts as zero.
package proc

import (
	"time"

	"golang.org/x/sys/unix"
)

// Status is what a process has used so far, and what it holds.
type Status struct {
	// Stopped is set between a SIGSTOP and the next SIGCONT.
	Stopped bool
	// CPU is the processor time of the process itself, and Reaped that of the
	// descendants that it has waited for.
	CPU, Reaped time.Duration
	// Private and Shared are its resident bytes that no file on disk backs. Private
	// pages are still common to a parent and its forked child until one writes them.
	Private, Shared int64
	// Swapped is the bytes that have been moved out to swap.
	Swapped int64
}

// Descendants lists the children of a process, their children and so on, each
// after its parent.
func Descendants(pid int) []int {
	children := childLister()
	// A process that changes its parent during the listing could be met twice.
	found, met := []int{pid}, map[int]bool{pid: true}
	for i := 0; i < len(found); i++ {
		for _, child := range children(found[i]) {
			if !met[child] {
				found, met[child] = append(found, child), true
			}
		}
	}
	return found[1:]
}

// Session lists the processes of the session that leader started.
func Session(leader int) []int {
	var members []int
	for _, pid := range all() {
		if session, err := unix.Getsid(pid); err == nil && session == leader {
			members = append(members, pid)
		}
	}
	return members
}

// Kill ends the processes that list returns, and asks again until no new one
// turns up. A process may fork just before it dies, and one listing may miss a
// child that is passing to its new parent, so two in a row must have nothing new.
func Kill(list func() []int) {
	killed := map[int]bool{}
	for calm := 0; calm < 2; calm++ {
		for _, pid := range list() {
			if !killed[pid] {
				killed[pid], calm = true, -1
				_ = unix.Kill(pid, unix.SIGKILL) // it may be gone already
			}
		}
	}
}
