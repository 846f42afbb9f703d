package machine

import (
	"fmt"
	"io/fs"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

func topology() [][]int {
	var mask unix.CPUSet
	if unix.SchedGetaffinity(0, &mask) != nil {
		return nil
	}
	var allowed []int
	for cpu := 0; len(allowed) < mask.Count(); cpu++ {
		if mask.IsSet(cpu) {
			allowed = append(allowed, cpu)
		}
	}
	return groupSiblings(os.DirFS("/"), allowed)
}

// groupSiblings gathers the logical processors that share a physical core.
func groupSiblings(root fs.FS, cpus []int) [][]int {
	var cores [][]int
	index := map[string]int{}
	for _, cpu := range cpus {
		siblings, err := fs.ReadFile(root, fmt.Sprintf("sys/devices/system/cpu/cpu%d/topology/thread_siblings_list", cpu))
		if i, ok := index[string(siblings)]; ok && err == nil {
			cores[i] = append(cores[i], cpu)
			continue
		}
		index[string(siblings)] = len(cores)
		cores = append(cores, []int{cpu})
	}
	return cores
}

func currentCPU() int {
	var cpu uint32
	if _, _, errno := unix.RawSyscall(unix.SYS_GETCPU, uintptr(unsafe.Pointer(&cpu)), 0, 0); errno != 0 {
		return -1
	}
	return int(cpu)
}
