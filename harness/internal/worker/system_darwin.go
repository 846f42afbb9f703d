package worker

import (
	"syscall"

	"github.com/kspbench/kspbench/internal/results"
)

const (
	// maxRSSUnit is the unit of getrusage's ru_maxrss, in bytes.
	maxRSSUnit = 1
	// countedPages is what a proc.PageCounter counts here.
	countedPages = results.ResidentPages
)

// childAttributes give a child its own process group.
func childAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
