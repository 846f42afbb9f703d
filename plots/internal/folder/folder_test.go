package folder

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func put(t *testing.T, dir, name, content string) {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func sync(t *testing.T, dir string, files ...File) {
	t.Helper()
	if err := Sync(dir, files); err != nil {
		t.Fatal(err)
	}
}

// expect compares all that is under dir, less the ledger. A folder reads "/".
func expect(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || name == "." || d.Name() == ledgerName {
			return err
		}
		content := []byte("/")
		if d.Type().IsRegular() {
			content, err = os.ReadFile(filepath.Join(dir, name))
		}
		got[name] = string(content)
		return err
	})
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestOnlyOurFilesAreRemoved(t *testing.T) {
	dir := t.TempDir()
	sync(t, dir, Text("a/b/old", []byte("1")), Text("c/old", []byte("2")), Text("kept", []byte("3")))
	put(t, dir, "c/mine", "4")
	sync(t, dir, Text("kept", []byte("3")))
	expect(t, dir, map[string]string{"c": "/", "c/mine": "4", "kept": "3"})
}

func TestLostFilesAndLedgersAreMadeAgain(t *testing.T) {
	dir := t.TempDir()
	files := []File{Text("cut", []byte("whole")), Text("gone", []byte("here"))}
	sync(t, dir, files...)
	put(t, dir, "cut", "wh")
	if err := os.Remove(filepath.Join(dir, "gone")); err != nil {
		t.Fatal(err)
	}
	sync(t, dir, files...)
	expect(t, dir, map[string]string{"cut": "whole", "gone": "here"})
	for _, damage := range []string{"", "null", `{"cut":`} {
		put(t, dir, ledgerName, damage)
		put(t, dir, "cut", "WHOLE")
		sync(t, dir, files...)
		expect(t, dir, map[string]string{"cut": "whole", "gone": "here"})
	}
}

func TestAFailedWriteKeepsTheOldFileAndForgetsNothing(t *testing.T) {
	dir := t.TempDir()
	sync(t, dir, Text("a", []byte("old")), Text("b", []byte("old")))
	failing := File{Path: "a", Write: func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return errors.New("no space left")
	}}
	err := Sync(dir, []File{failing, Text("b", []byte("new")), Text("c", []byte("new"))}, []File{Text("index", nil)})
	if err == nil || err.Error() != filepath.Join(dir, "a")+": no space left" {
		t.Errorf("got %v", err)
	}
	expect(t, dir, map[string]string{"a": "old", "b": "new", "c": "new"})
	sync(t, dir, Text("b", []byte("old")))
	expect(t, dir, map[string]string{"b": "old"})
}

func TestNothingOutsideIsTouched(t *testing.T) {
	outer := t.TempDir()
	dir := filepath.Join(outer, "out")
	put(t, outer, "precious", "1")
	put(t, dir, ledgerName, `{"../precious": {}, "link/precious": {}}`)
	if err := os.Symlink(outer, filepath.Join(dir, "link")); err != nil {
		t.Fatal(err)
	}
	if err := Sync(dir, []File{Text("../precious", nil)}); err == nil || !strings.Contains(err.Error(), "outside") {
		t.Errorf("got %v", err)
	}
	sync(t, dir)
	expect(t, outer, map[string]string{"precious": "1", "out": "/", "out/link": "/"})
}

func TestOnlyOldStagingIsCleared(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, stagingPrefix+"dead/half", "1")
	put(t, dir, stagingPrefix+"live/half", "2")
	if err := os.Chtimes(filepath.Join(dir, stagingPrefix+"dead"), time.Time{}, time.Now().Add(-2*stagingAge)); err != nil {
		t.Fatal(err)
	}
	sync(t, dir)
	expect(t, dir, map[string]string{stagingPrefix + "live": "/", stagingPrefix + "live/half": "2"})
}
