package proc

import "golang.org/x/sys/unix"

// Tether makes the kernel kill a process group when this process dies, which the
// parent-death signal does for direct children only.
//
// It is a pipe of which this process holds both ends, each set to send the group
// SIGKILL in place of SIGIO. Nothing is ever written, so the only event is the
// closing of the other end, and a dying process closes all its files. The signal
// cannot reach a later group that has the same number.
type Tether struct{ ends []int }

// Tie returns a tether that holds nothing if it is out of file descriptors.
func Tie(group int) Tether {
	ends := make([]int, 2)
	if unix.Pipe2(ends, unix.O_CLOEXEC) != nil {
		return Tether{}
	}
	for _, fd := range ends {
		// None of these fails on a pipe, unless the group has ended.
		_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETOWN, -group)
		_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETSIG, int(unix.SIGKILL))
		_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETFL, unix.O_ASYNC)
	}
	return Tether{ends}
}

// Cut kills what is left of the group.
func (t Tether) Cut() {
	for _, fd := range t.ends {
		unix.Close(fd)
	}
}
