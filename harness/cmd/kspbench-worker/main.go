// Kspbench-worker is kspbench's worker without the rest of kspbench. It is optional:
// kspbench uses it if it lies in the same folder and is of the same build, and
// otherwise starts itself. It spares each run the start-up of the packages that
// read manifests and draw figures.
package main

import (
	"fmt"
	"os"

	"github.com/kspbench/kspbench"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/worker"
)

func main() {
	if len(os.Args) != 2 || os.Args[1] != worker.Command {
		fmt.Println(kspbench.Build())
	} else if err := worker.Serve(catalog.Builtin(), os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
