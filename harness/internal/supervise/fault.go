package supervise

import (
	"errors"
	"fmt"
	"os"
	"syscall"

	"github.com/kspbench/kspbench/harness/internal/worker"
)

// ErrFault is wrapped by the error for a run that the harness or the machine
// failed, as when its cached input was deleted. Such a run has no result.
var ErrFault = errors.New("a run could not be made")

// refuseFaults returns each, but with an error in place of a result that is a fault.
func refuseFaults(each func(Result) error) func(Result) error {
	return func(r Result) error {
		if r.Status == worker.Fault {
			return fmt.Errorf("%w: %s", ErrFault, r.Detail)
		}
		return each(r)
	}
}

// killedFromOutside reports whether a worker died of a signal that no search
// brings on itself: that of a user, or of the kernel when memory runs out.
func killedFromOutside(state *os.ProcessState) bool {
	status, ok := state.Sys().(syscall.WaitStatus)
	if !ok || !status.Signaled() {
		return false
	}
	switch status.Signal() {
	case syscall.SIGKILL, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGINT:
		return true
	}
	return false
}
