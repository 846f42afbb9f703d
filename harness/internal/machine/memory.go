package machine

import (
	"fmt"
	"os"

	"github.com/shirou/gopsutil/v3/mem"
)

// Memory returns the bytes that workers may take together: what is available
// now, on the machine and in this process's control groups, less a twentieth
// for mapped inputs and for workers that overshoot before they are stopped.
func Memory() (int64, error) {
	v, err := mem.VirtualMemory()
	if err != nil {
		return 0, fmt.Errorf("reading the machine's memory: %w", err)
	}
	room := min(int64(v.Available), cgroupRoom(os.DirFS("/")))
	return max(room-room/20, 1), nil
}
