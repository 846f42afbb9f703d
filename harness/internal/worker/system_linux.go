package worker

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"syscall"

	"github.com/shirou/gopsutil/v3/process"
)

// maxRSSUnit is the unit of getrusage's ru_maxrss, in bytes.
const maxRSSUnit = 1024

// ownMemory leaves out mapped files: the program and the graph. It asks the page
// tables, since the kernel's running count may be off by hundreds of kilobytes.
func ownMemory(p *process.Process) (int64, error) {
	maps, err := p.MemoryMaps(true)
	if err != nil {
		return 0, err
	}
	if len(*maps) == 0 {
		return 0, errors.New("the kernel lists no mappings")
	}
	return int64((*maps)[0].Anonymous) * 1024, nil
}

// peakMemory returns the most that this process has had resident, or 0 if the
// kernel does not say. ru_maxrss would start from the parent's peak.
func peakMemory() int64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := bytes.Cut(status, []byte("VmHWM:"))
	var kilobytes int64
	_, _ = fmt.Sscan(string(rest), &kilobytes)
	return kilobytes * 1024
}

// childAttributes make a child die with the thread that started it.
func childAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
}
