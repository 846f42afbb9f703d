//go:build !linux

package supervise

import (
	"os"
	"os/exec"

	"github.com/shirou/gopsutil/v3/process"
)

// Executable returns the path of the program that is running.
func Executable() string {
	// Without a path, starting the worker fails and says so.
	path, _ := os.Executable()
	return path
}

func launch(cmd *exec.Cmd, _ []int) error { return cmd.Start() }

// ownMemory has to count mapped files too, as the system does not set them apart.
func ownMemory(p *process.Process) int64 {
	info, err := p.MemoryInfo()
	if err != nil {
		return 0
	}
	return int64(info.RSS)
}

// tether is empty: only Linux can kill a group when the harness dies. Here a
// worker then runs to the end of its one run.
type tether struct{}

func tie(int) tether { return tether{} }

func (tether) cut() {}
