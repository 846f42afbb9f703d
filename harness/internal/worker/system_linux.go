package worker

import (
	"syscall"

	"github.com/kspbench/kspbench/internal/results"
)

const (
	// maxRSSUnit is the unit of getrusage's ru_maxrss, in bytes.
	maxRSSUnit = 1024
	// countedPages is what a proc.PageCounter counts here.
	countedPages = results.DataPages
)

// childAttributes give a child its own process group, and make it die with the
// thread that started it.
func childAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
