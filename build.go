// Package kspbench identifies the build of the benchmark. Each record carries the
// fingerprint that [Build] returns, so that runs made by different code can be told
// apart.
//
// To search from Go, start at package algorithms. To see how an experiment is run,
// start at package harness. The command is cmd/kspbench.
package kspbench

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"fmt"
	"io/fs"
	"runtime"
	"runtime/debug"
	"strings"
)

// measured is the code that searches and measures. It travels in the binary
// because go install leaves no other trace of it.
//
//go:embed algorithms domains harness/internal/catalog harness/internal/worker harness/internal/check internal/spec
var measured embed.FS

// Build returns a fingerprint of the code that searches and measures, of the
// toolchain, and of the build settings that change the machine code. Manifests,
// docs, tests and the rest of the harness do not enter it.
func Build() string {
	var settings []debug.BuildSetting
	if info, ok := debug.ReadBuildInfo(); ok {
		settings = info.Settings
	}
	return fingerprint(measured, runtime.Version()+" "+runtime.GOOS+"/"+runtime.GOARCH, settings)
}

func fingerprint(source fs.FS, toolchain string, settings []debug.BuildSetting) string {
	h := sha256.New()
	fmt.Fprintln(h, toolchain)
	for _, s := range settings {
		switch s.Key {
		case "-gcflags", "-asmflags", "-tags", "-race", "-msan", "-asan", "-cover",
			"GOEXPERIMENT", "GOAMD64", "GOARM64", "GOARM", "GO386", "GOPPC64", "GORISCV64":
			fmt.Fprintf(h, "%s=%q\n", s.Key, s.Value)
		case "-pgo":
			// The value is a path, which differs between checkouts.
			fmt.Fprintln(h, s.Key)
		}
	}
	// Embedded files cannot fail to be read.
	_ = fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, _ error) error {
		if entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") || strings.HasSuffix(name, ".s") {
			code, _ := fs.ReadFile(source, name)
			fmt.Fprintf(h, "%q %d\n%s", name, len(code), code)
		}
		return nil
	})
	return hex.EncodeToString(h.Sum(nil)[:6])
}
