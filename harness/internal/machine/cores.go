package machine

import (
	"runtime"
	"slices"
	"sync"
)

// Cores hands out the physical cores that this process may use, each to one
// worker at a time. It is safe for concurrent use.
type Cores struct {
	// cores holds the logical processors of each physical core.
	cores [][]int

	mu    sync.Mutex
	taken []bool
}

// AllowedCores returns the cores within this process's affinity mask.
func AllowedCores() *Cores {
	cores := topology()
	return &Cores{cores: cores, taken: make([]bool, len(cores))}
}

// Count returns how many workers can each have a whole core. The Go runtime
// knows of a container's quota of processor time, which may allow fewer.
func (c *Cores) Count() int { return max(min(len(c.cores), runtime.GOMAXPROCS(0)), 1) }

// Take reserves a core and returns its logical processors, or none if every
// core is taken or the system cannot pin.
//
// It prefers the core that the caller is on. The kernel wakes a thread on an
// idle core if it can, so campaigns that share a machine keep out of each
// other's way, where a fixed order would put them all on the first cores.
func (c *Cores) Take() (cpus []int, release func()) {
	here := currentCPU()
	c.mu.Lock()
	defer c.mu.Unlock()
	i := slices.IndexFunc(c.cores, func(core []int) bool { return slices.Contains(core, here) })
	if i < 0 || c.taken[i] {
		if i = slices.Index(c.taken, false); i < 0 {
			return nil, func() {}
		}
	}
	c.taken[i] = true
	return c.cores[i], func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.taken[i] = false
	}
}
