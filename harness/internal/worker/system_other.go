//go:build !linux

package worker

import (
	"syscall"

	"github.com/shirou/gopsutil/v3/process"
)

// maxRSSUnit is the unit of getrusage's ru_maxrss on macOS, in bytes.
const maxRSSUnit = 1

// ownMemory includes the pages of mapped files, which cannot be told apart here.
func ownMemory(p *process.Process) (int64, error) {
	info, err := p.MemoryInfo()
	if err != nil {
		return 0, err
	}
	return int64(info.RSS), nil
}

// peakMemory returns the most that this process has had resident, or 0 if the
// system does not say.
func peakMemory() int64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return usage.Maxrss * maxRSSUnit
}

func childAttributes() *syscall.SysProcAttr { return nil }
