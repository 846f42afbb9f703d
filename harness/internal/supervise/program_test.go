package supervise

import (
	"os"
	"path/filepath"
	"testing"
)

func TestTheSlimWorkerServesOnlyItsOwnBuild(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, slimName)
	install := func() {
		if err := os.WriteFile(path+".new", []byte("#!/bin/sh\necho abc\n"), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.Rename(path+".new", path); err != nil {
			t.Fatal(err)
		}
	}
	want := func(s slim, program, when string) {
		if got := s.program(); got != program {
			t.Errorf("%s: %s, want %s", when, got, program)
		}
	}
	want(findSlim(dir, "abc"), Executable(), "absent")
	install()
	want(findSlim(dir, "abd"), Executable(), "another build")
	found := findSlim(dir, "abc")
	want(found, path, "the same build")
	install()
	want(found, Executable(), "replaced")
}
