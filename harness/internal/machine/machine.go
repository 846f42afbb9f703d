// Package machine finds out what the computer is, and what it has to give to
// workers. It only ever reads.
//
// [Describe] gives the machine that a record names. [AllowedCores] and [Memory] say
// how many workers fit, and [Cores.Take] reserves a core for one.
package machine

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math/bits"
	"runtime"
	"strings"

	"github.com/shirou/gopsutil/v3/cpu"
	"github.com/shirou/gopsutil/v3/mem"

	"github.com/kspbench/kspbench/internal/results"
)

// Describe returns the kind of computer that this is. It leaves out whatever
// differs between equal nodes or changes with a reboot, such as the host name
// and the kernel's version, and whatever the system does not tell.
func Describe() results.Machine {
	m := results.Machine{OS: runtime.GOOS + "/" + runtime.GOARCH}
	if infos, err := cpu.Info(); err == nil && len(infos) > 0 {
		m.CPU = strings.Join(strings.Fields(infos[0].ModelName), " ")
	}
	m.CPU = cmp.Or(m.CPU, "unknown processor")
	m.Cores, _ = cpu.Counts(false)
	if v, err := mem.VirtualMemory(); err == nil {
		m.MemoryBytes = int64(nominal(v.Total))
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %d %d %q", m.CPU, m.Cores, m.MemoryBytes, m.OS))
	m.ID = hex.EncodeToString(sum[:6])
	return m
}

// nominal rounds a size up to four binary digits. The kernel reports what is
// installed less a share that varies from node to node and from boot to boot.
func nominal(bytes uint64) uint64 {
	step := uint64(1) << max(bits.Len64(bytes)-4, 0)
	return (bytes + step - 1) / step * step
}
