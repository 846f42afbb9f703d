package kspbench

import (
	"io/fs"
	"runtime/debug"
	"testing"
	"testing/fstest"
)

func TestFingerprint(t *testing.T) {
	type build struct {
		file, toolchain string
		setting         debug.BuildSetting
	}
	of := func(b build) string {
		source := fstest.MapFS{"algorithms/bela/bela.go": {Data: []byte("package bela")}}
		if b.file != "" {
			source[b.file] = &fstest.MapFile{Data: []byte("package edit")}
		}
		return fingerprint(source, b.toolchain, []debug.BuildSetting{b.setting})
	}
	for b, changes := range map[build]bool{
		{file: "algorithms/bela/bela.go"}:                               true,
		{file: "domains/maze/maze.go"}:                                  true,
		{toolchain: "go2"}:                                              true,
		{setting: debug.BuildSetting{Key: "GOAMD64", Value: "v3"}}:      true,
		{setting: debug.BuildSetting{Key: "-pgo", Value: "a.pgo"}}:      true,
		{file: "algorithms/bela/bela_test.go"}:                          false,
		{file: "algorithms/README.md"}:                                  false,
		{file: "algorithms/testdata/sample.go"}:                         false,
		{setting: debug.BuildSetting{Key: "vcs.revision", Value: "1f"}}: false,
		{setting: debug.BuildSetting{Key: "-trimpath", Value: "true"}}:  false,
	} {
		if got := of(b) != of(build{}); got != changes {
			t.Errorf("%+v changes the fingerprint: %t, want %t", b, got, changes)
		}
	}
}

func TestMeasuredCodeIsEmbedded(t *testing.T) {
	for _, name := range []string{"algorithms/problem.go", "domains/domains.go", "harness/internal/worker/job.go", "harness/internal/check/check.go"} {
		if _, err := fs.Stat(measured, name); err != nil {
			t.Error(err)
		}
	}
}
