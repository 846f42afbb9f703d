package cli

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/kspbench/kspbench"
)

func describeVersion(version string) string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s, build %s, %s %s/%s", cmp.Or(version, module), kspbench.Build(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
