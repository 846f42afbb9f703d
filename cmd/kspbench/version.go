package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/kspbench/kspbench"
)

// version is set by the Makefile. Without it, the go command's own is taken.
var version string

func describeVersion() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s, build %s, %s %s/%s", cmp.Or(version, module), kspbench.Build(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
