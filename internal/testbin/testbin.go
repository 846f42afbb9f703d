// Package testbin builds the real kspbench binary for tests to drive.
//
// A test runs the program at [Path]. [CopyOwn] and [BuildOwn] give it a copy of
// examples/own to edit and build.
package testbin

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"golang.org/x/sys/unix"
)

// home is read at start-up, as a test may later change its working directory.
var home, _ = os.Getwd()

var built = sync.OnceValues(build)

// Path returns the binary, built from the checkout as it stands, with the slim
// worker beside it.
func Path(t testing.TB) string {
	t.Helper()
	path, err := built()
	if err != nil {
		t.Fatalf("building kspbench: %v", err)
	}
	return path
}

// build keeps the binary in bin/test, where the tests of all packages share it
// and the go command links it again only if the source has changed.
func build() (string, error) {
	root, err := goCommand("list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return "", err
	}
	dir := filepath.Join(root, "bin", "test")
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	turn, err := os.Open(dir)
	if err != nil {
		return "", err
	}
	defer turn.Close()
	if err := unix.Flock(int(turn.Fd()), unix.LOCK_EX); err != nil {
		return "", err
	}
	_, err = goCommand("build", "-buildvcs=false", "-o", dir, filepath.Join(root, "cmd", "kspbench"), filepath.Join(root, "harness", "cmd", "kspbench-worker"))
	return filepath.Join(dir, "kspbench"), err
}

func goCommand(args ...string) (string, error) {
	var stderr strings.Builder
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = home, &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, &stderr)
	}
	return strings.TrimSpace(string(out)), nil
}
