//go:build !linux

package machine

import "github.com/shirou/gopsutil/v3/cpu"

// topology lists no logical processors, as only Linux can pin a process.
func topology() [][]int {
	n, _ := cpu.Counts(false)
	return make([][]int, n)
}

func currentCPU() int { return -1 }
