//go:build !linux

package supervise

import (
	"os"
	"os/exec"
)

// Executable returns the path of the program that is running.
func Executable() string {
	// Without a path, starting the worker fails and says so.
	path, _ := os.Executable()
	return path
}

// launch can neither pin the child nor have it told of the harness's death.
func launch(cmd *exec.Cmd, _ []int, _ bool) error { return cmd.Start() }

// waitsAreKnown says that the system tells how long a process waited for its core.
const waitsAreKnown = false
