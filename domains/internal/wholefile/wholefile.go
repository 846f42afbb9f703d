// Package wholefile writes the large files of a cache folder so that each is
// there whole or not at all, however many processes write it at once.
//
// Snapshots and generated inputs are written through [Write].
package wholefile

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/google/renameio/v2"
)

// abandoned is the time after which an untouched draft has no writer any more.
const abandoned = time.Hour

// Write creates or replaces a file, and its folder if need be. fill need not
// check its writes: the buffer keeps the first error.
func Write(path string, fill func(*bufio.Writer)) error {
	if err := write(path, fill); err != nil {
		return fmt.Errorf("cannot write %s: %w; make room, or choose a folder that can be written", path, err)
	}
	return nil
}

func write(path string, fill func(*bufio.Writer)) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	removeDrafts(path)
	draft, err := renameio.NewPendingFile(path, renameio.WithTempDir(dir), renameio.WithPermissions(0o666))
	if err != nil {
		return err
	}
	defer draft.Cleanup() //nolint:errcheck // A draft that stays is removed by a later Write.
	w := bufio.NewWriterSize(draft, 256<<10)
	fill(w)
	if err := w.Flush(); err != nil {
		return err
	}
	return draft.CloseAtomicallyReplace()
}

// removeDrafts frees the room, gigabytes perhaps, that killed writers of this
// file left taken. Failing to is no reason to stop.
func removeDrafts(path string) {
	dir := filepath.Dir(path)
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if !strings.HasPrefix(e.Name(), "."+filepath.Base(path)) {
			continue
		}
		if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > abandoned {
			os.Remove(filepath.Join(dir, e.Name()))
		}
	}
}
