package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/kspbench/kspbench/internal/testbin"
)

// TestScripts drives the real binary. In a script, "exec status N ARGS" runs
// kspbench and fails unless it exits with status N.
func TestScripts(t *testing.T) {
	binary := testbin.Path(t)
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("PATH", filepath.Dir(binary)+":"+env.WorkDir+":"+env.Getenv("PATH"))
			return os.WriteFile(filepath.Join(env.WorkDir, "status"), []byte("#!/bin/sh\nwant=$1\nshift\nkspbench \"$@\"\ntest $? = $want\n"), 0o755)
		},
	})
}
