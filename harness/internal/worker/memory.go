package worker

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/shirou/gopsutil/v3/process"
)

// settledMemory returns this process's own resident bytes, once all garbage has
// been collected and handed back to the system.
func settledMemory() (int64, error) {
	debug.FreeOSMemory()
	held, err := ownMemory(&process.Process{Pid: int32(os.Getpid())})
	if err != nil {
		return 0, fmt.Errorf("measuring memory: %w", err)
	}
	return held, nil
}

// baseMemory is settledMemory before a search. The first collection itself leaves
// some 300 KB behind in the runtime, so the reading follows a second.
func baseMemory() (int64, error) {
	runtime.GC()
	return settledMemory()
}
