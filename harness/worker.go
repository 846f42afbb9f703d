package harness

import (
	"io"

	"github.com/kspbench/kspbench/harness/internal/worker"
)

// IsWorker reports whether [Run] started this program, with these arguments after
// its name, to make one run. The program must then call [Work] and exit.
func IsWorker(args []string) bool { return len(args) == 1 && args[0] == worker.Command }

// Work makes the run that [Run] sends to stdin.
func Work(stdin io.Reader, stdout io.Writer) error { return worker.Serve(stdin, stdout) }
