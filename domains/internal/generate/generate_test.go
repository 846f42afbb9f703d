package generate

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

func TestFileIsWrittenAgainOnlyIfDamaged(t *testing.T) {
	const content = "a 1 2 900\n"
	path := filepath.Join(t.TempDir(), "roads.gr")
	for _, step := range []struct {
		name    string
		prepare func() error
		written bool
	}{
		{"new", func() error { return nil }, true},
		{"whole", func() error { return nil }, false},
		{"one digit changed", func() error { return os.WriteFile(path, []byte("a 1 2 800\n"), 0o666) }, true},
		{"cut off", func() error { return os.Truncate(path, 3) }, true},
		{"deleted", func() error { return os.Remove(path) }, true},
	} {
		if err := step.prepare(); err != nil {
			t.Fatal(err)
		}
		written := false
		err := File(path, func(w *bufio.Writer) {
			written = true
			fmt.Fprint(w, content)
		})
		if text, _ := os.ReadFile(path); err != nil || written != step.written || string(text) != content {
			t.Errorf("%s: written is %v, and the file holds %q; %v", step.name, written, text, err)
		}
	}
}
