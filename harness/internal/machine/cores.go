package machine

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"

	"github.com/kspbench/kspbench/internal/results"
)

// core is a physical core.
type core struct {
	// cpus are its logical processors, or none if the system cannot pin.
	cpus []int
	kind results.CoreKind
}

// Cores hands out the physical cores that this process may use, each to one
// worker at a time. It is safe for concurrent use.
type Cores struct {
	cores []core
	// quota is how many processors' worth of time the process may take.
	quota int

	mu    sync.Mutex
	taken []bool
}

// AllowedCores returns the cores within this process's affinity mask.
func AllowedCores() *Cores {
	return newCores(topology(), min(cgroupProcessors(os.DirFS("/")), runtime.GOMAXPROCS(0)))
}

func newCores(cores []core, quota int) *Cores {
	return &Cores{cores: cores, quota: quota, taken: make([]bool, len(cores))}
}

// Count returns how many workers can each have a whole core, of whatever kind. A
// container's quota of processor time may allow fewer than there are cores.
func (c *Cores) Count() int { return max(min(len(c.cores), c.quota), 1) }

// Default returns how many workers to run unless the user says: [Cores.Count], but
// on a hybrid processor no more than it has performance cores.
func (c *Cores) Default() int {
	if fast := c.count(results.PerformanceCore); fast > 0 {
		return min(c.Count(), fast)
	}
	return c.Count()
}

func (c *Cores) count(kind results.CoreKind) (n int) {
	for _, core := range c.cores {
		if core.kind == kind {
			n++
		}
	}
	return n
}

// Notice says which cores of a hybrid processor so many workers use. It is empty
// for any other processor.
func (c *Cores) Notice(jobs int) string {
	fast, slow := c.count(results.PerformanceCore), c.count(results.EfficiencyCore)
	switch {
	case slow == 0:
		return ""
	case fast == 0:
		return "This is a hybrid processor, and the command may use only its efficiency cores."
	case jobs > fast:
		return fmt.Sprintf("This is a hybrid processor with %s. With %d workers, some runs go on its slower efficiency cores.", results.Count(fast, "performance core"), jobs)
	case len(c.cores[0].cpus) == 0:
		return fmt.Sprintf("This is a hybrid processor. There are no more workers than its %s, but this system does not let them be pinned there.", results.Count(fast, "performance core"))
	}
	return fmt.Sprintf("This is a hybrid processor: runs use only its %s, not its %s.", results.Count(fast, "performance core"), results.Count(slow, "efficiency core"))
}

// Kind returns the kind of core that a worker pinned to cpus runs on. With none it
// is not pinned, and may run on any.
func (c *Cores) Kind(cpus []int) results.CoreKind {
	var kind results.CoreKind
	for _, core := range c.cores {
		if len(cpus) > 0 && !slices.Contains(core.cpus, cpus[0]) {
			continue
		}
		if kind != "" && kind != core.kind {
			return results.EitherCore
		}
		kind = core.kind
	}
	return kind
}

// Take reserves a core and returns its logical processors, or none if every
// core is taken or the system cannot pin. It takes an efficiency core only if no
// other is free.
//
// It prefers the core that the caller is on. The kernel wakes a thread on an
// idle core if it can, so campaigns that share a machine keep out of each
// other's way, where a fixed order would put them all on the first cores.
func (c *Cores) Take() (cpus []int, release func()) {
	here := currentCPU()
	c.mu.Lock()
	defer c.mu.Unlock()
	best, bestMerit := -1, -1
	for i, core := range c.cores {
		merit := 0
		if core.kind != results.EfficiencyCore {
			merit += 2
		}
		if slices.Contains(core.cpus, here) {
			merit++
		}
		if !c.taken[i] && merit > bestMerit {
			best, bestMerit = i, merit
		}
	}
	if best < 0 {
		return nil, func() {}
	}
	c.taken[best] = true
	return c.cores[best].cpus, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.taken[best] = false
	}
}
