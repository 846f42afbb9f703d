package proc

import (
	"errors"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// These are from <sys/proc_info.h> and <sys/proc.h>.
const (
	callPIDInfo    = 2
	flavorTaskInfo = 4
	stateStopped   = 4
)

// taskInfo is struct proc_taskinfo.
type taskInfo struct {
	_, resident  uint64
	user, system uint64 // in ticks of the machine's time base
	_            [64]byte
}

// Read returns the status of a process. Private includes mapped files, which
// macOS does not set apart.
func Read(pid int) Status {
	var s Status
	if info, err := unix.SysctlKinfoProc("kern.proc.pid", pid); err == nil {
		s.Stopped = info.Proc.P_stat == stateStopped
	}
	// This is the system call behind proc_pidinfo(3), which would need cgo.
	var task taskInfo
	if _, _, errno := syscall.Syscall6(syscall.SYS_PROC_INFO, callPIDInfo, uintptr(pid), flavorTaskInfo, 0,
		uintptr(unsafe.Pointer(&task)), unsafe.Sizeof(task)); errno != 0 {
		return s
	}
	s.Private = int64(task.resident)
	if frequency, err := unix.SysctlUint64("hw.tbfrequency"); err == nil && frequency > 0 {
		s.CPU = time.Duration(float64(task.user+task.system) / float64(frequency) * float64(time.Second))
	}
	return s
}

// Peak returns the most that this process has had resident.
func Peak() int64 {
	var usage unix.Rusage
	_ = unix.Getrusage(unix.RUSAGE_SELF, &usage) // fails only on a bad argument
	return usage.Maxrss
}

// Share counts a page once for each process that maps it: macOS does not divide them.
func Share(pid int) int64 { return Read(pid).Private }

// SharedAnonymous is 0, as [Status.Private] has those pages already.
func SharedAnonymous(int) int64 { return 0 }

// Waited is 0: macOS does not tell.
func Waited(int) time.Duration { return 0 }

// Stolen is 0: macOS does not tell.
func Stolen([]int) time.Duration { return 0 }

// AdoptOrphans does nothing: on macOS every orphan goes to launchd.
func AdoptOrphans() error { return nil }

func childLister() func(pid int) []int {
	children := map[int][]int{}
	table, _ := unix.SysctlKinfoProcSlice("kern.proc.all")
	for i := range table {
		parent := int(table[i].Eproc.Ppid)
		children[parent] = append(children[parent], int(table[i].Proc.P_pid))
	}
	return func(pid int) []int { return children[pid] }
}

func all() (pids []int) {
	table, _ := unix.SysctlKinfoProcSlice("kern.proc.all")
	for i := range table {
		// Process 0 is the kernel, and to a system call that number means the caller.
		if pid := int(table[i].Proc.P_pid); pid > 0 {
			pids = append(pids, pid)
		}
	}
	return pids
}

// Tether holds nothing: only Linux can kill a group when another process dies.
type Tether struct{}

// Tie returns an empty tether.
func Tie(int) Tether { return Tether{} }

// Cut does nothing.
func (Tether) Cut() {}

// PageCounter counts the resident pages of this process. macOS gives it no huge
// ones. The zero value is ready for use.
type PageCounter struct{}

// Count returns the bytes of those pages, less the length of except.
func (PageCounter) Count(except ...[]byte) (int64, error) {
	resident := Read(unix.Getpid()).Private
	if resident == 0 {
		return 0, errors.New("the system does not tell the process's resident size")
	}
	for _, e := range except {
		resident -= int64(len(e))
	}
	return resident, nil
}
