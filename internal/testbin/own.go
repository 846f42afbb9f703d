package testbin

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// CopyOwn copies examples/own into dir, as a module that builds against this checkout.
func CopyOwn(t testing.TB, dir string) {
	t.Helper()
	root, err := goCommand("list", "-m", "-f", "{{.Dir}}")
	if err == nil {
		err = os.CopyFS(dir, os.DirFS(filepath.Join(root, "examples", "own")))
	}
	if err == nil {
		_, err = goCommand("mod", "edit", "-replace", "github.com/kspbench/kspbench="+root, filepath.Join(dir, "go.mod"))
	}
	if err != nil {
		t.Fatal(err)
	}
}

// BuildOwn builds the module in dir, and returns the program.
func BuildOwn(t testing.TB, dir string, flags ...string) string {
	t.Helper()
	cmd := exec.Command("go", append([]string{"build", "-buildvcs=false", "-mod=mod", "-o", "own"}, flags...)...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return filepath.Join(dir, "own")
}
