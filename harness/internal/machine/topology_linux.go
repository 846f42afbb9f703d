package machine

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/internal/results"
)

func topology() []core {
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
func groupSiblings(root fs.FS, cpus []int) []core {
	var cores []core
	kind := kinds(root)
	index := map[string]int{}
	for _, cpu := range cpus {
		siblings, err := fs.ReadFile(root, fmt.Sprintf("sys/devices/system/cpu/cpu%d/topology/thread_siblings_list", cpu))
		if i, ok := index[string(siblings)]; ok && err == nil {
			cores[i].cpus = append(cores[i].cpus, cpu)
			continue
		}
		index[string(siblings)] = len(cores)
		cores = append(cores, core{[]int{cpu}, kind(cpu)})
	}
	return cores
}

// kinds returns a function that gives the kind of a logical processor.
func kinds(root fs.FS) func(cpu int) results.CoreKind {
	fast, _ := fs.ReadFile(root, "sys/devices/cpu_core/cpus")
	slow, _ := fs.ReadFile(root, "sys/devices/cpu_atom/cpus")
	return func(cpu int) results.CoreKind {
		switch {
		case len(bytes.TrimSpace(fast)) == 0 || len(bytes.TrimSpace(slow)) == 0:
			return ""
		case listed(string(fast), cpu):
			return results.PerformanceCore
		}
		// The low-power cores of some processors are in neither list.
		return results.EfficiencyCore
	}
}

// listed reports whether a list such as "0-7,16" has cpu.
func listed(list string, cpu int) bool {
	for span := range strings.SplitSeq(strings.TrimSpace(list), ",") {
		from, to, _ := strings.Cut(span, "-")
		first, err := strconv.Atoi(from)
		last, _ := strconv.Atoi(cmp.Or(to, from))
		if err == nil && first <= cpu && cpu <= last {
			return true
		}
	}
	return false
}

func currentCPU() int {
	var cpu uint32
	if _, _, errno := unix.RawSyscall(unix.SYS_GETCPU, uintptr(unsafe.Pointer(&cpu)), 0, 0); errno != 0 {
		return -1
	}
	return int(cpu)
}
