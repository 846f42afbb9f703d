package machine

import (
	"github.com/shirou/gopsutil/v3/cpu"
	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/internal/results"
)

// topology lists no logical processors, as only Linux can pin a process.
func topology() []core {
	n, _ := cpu.Counts(false)
	cores := make([]core, n)
	// Level 0 is the fastest.
	if fast, err := unix.SysctlUint32("hw.perflevel0.physicalcpu"); err == nil && int(fast) < n {
		for i := range cores {
			cores[i].kind = results.EfficiencyCore
			if i < int(fast) {
				cores[i].kind = results.PerformanceCore
			}
		}
	}
	return cores
}

func currentCPU() int { return -1 }
