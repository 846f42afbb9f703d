package wholefile

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func TestWrite(t *testing.T) {
	dir := t.TempDir()
	for name, age := range map[string]time.Duration{"file": 0, ".file1": 2 * abandoned, ".file2": 0, ".other": 2 * abandoned} {
		path, then := filepath.Join(dir, name), time.Now().Add(-age)
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(path, then, then); err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(dir, "file")
	err := Write(path, func(w *bufio.Writer) {
		fmt.Fprint(w, "new")
		w.Flush()
		if content, _ := os.ReadFile(path); string(content) != "old" {
			t.Errorf("a reader meanwhile sees %q", content)
		}
	})
	if content, _ := os.ReadFile(path); err != nil || string(content) != "new" {
		t.Errorf("got %q, %v", content, err)
	}
	want := []string{filepath.Join(dir, ".file2"), filepath.Join(dir, ".other"), path}
	if files, _ := filepath.Glob(filepath.Join(dir, "*")); !slices.Equal(files, want) {
		t.Errorf("got %q; only the abandoned draft should go", files)
	}
}
