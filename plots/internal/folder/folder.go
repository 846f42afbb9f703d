// Package plots lists each output as a [File] and calls [Sync] once. [Replace] writes
// a single file, with no ledger.
package folder

import (
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/zeebo/xxh3"
	"golang.org/x/sync/errgroup"
)

const (
	ledgerName = ".outputs.json"
	// Files are staged in a folder of their own, so that a killed process leaves
	// no half-written file among the outputs. Such a folder is cleared once it
	// is too old to belong to a process that is still at work.
	stagingPrefix = ".rendering-"
	stagingAge    = time.Hour
)

// File is one output.
type File struct {
	// Path is relative to the folder, with slashes.
	Path string
	// Key, if set, returns bytes that change whenever the content does, and are
	// cheaper to make. A file without a key is always written.
	Key   func() ([]byte, error)
	Write func(io.Writer) error
}

// Text is a file that is cheap enough to be its own key.
func Text(path string, content []byte) File {
	return File{
		Path: path,
		Key:  func() ([]byte, error) { return content, nil },
		Write: func(w io.Writer) error {
			_, err := w.Write(content)
			return err
		},
	}
}

// entry is what the ledger knows of a file. The zero entry claims the path and
// vouches for no content.
type entry struct {
	Key  string `json:"key,omitempty"`
	Size int64  `json:"size,omitempty"`
}

// Sync makes the stages' files the outputs in dir. The files of a stage are
// written in parallel, and before those of the next, which may refer to them.
func Sync(dir string, stages ...[]File) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	clearStaging(dir)
	staging, err := os.MkdirTemp(dir, stagingPrefix)
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	f := folder{dir, staging}

	// Every path is claimed before it is written, so that whatever an
	// interrupted call leaves is still known to be ours, and is written again.
	before := f.readLedger()
	claimed := maps.Clone(before)
	for _, files := range stages {
		for _, file := range files {
			if !filepath.IsLocal(file.Path) {
				return fmt.Errorf("%q lies outside %s", file.Path, dir)
			}
			claimed[file.Path] = entry{}
		}
	}
	if err := f.writeLedger(claimed); err != nil {
		return err
	}

	after := map[string]entry{}
	for _, files := range stages {
		entries := make([]entry, len(files))
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for i, file := range files {
			group.Go(func() (err error) {
				entries[i], err = f.update(file, before[file.Path])
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return err
		}
		for i, file := range files {
			after[file.Path] = entries[i]
		}
	}
	if err := f.sweep(before, after); err != nil {
		return err
	}
	return f.writeLedger(after)
}

type folder struct{ dir, staging string }

func (f folder) update(file File, known entry) (entry, error) {
	target := filepath.Join(f.dir, file.Path)
	var key string
	if file.Key != nil {
		content, err := file.Key()
		if err != nil {
			return entry{}, fmt.Errorf("%s: %w", target, err)
		}
		key = fmt.Sprintf("%x", xxh3.Hash128(content).Bytes())
		if info, err := os.Stat(target); err == nil && known == (entry{key, info.Size()}) {
			return known, nil
		}
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return entry{}, err
	}
	if err := Replace(target, f.staging, file.Write); err != nil {
		return entry{}, err
	}
	info, err := os.Stat(target)
	if err != nil {
		return entry{}, err
	}
	return entry{key, info.Size()}, nil
}

// sweep removes the files that are no longer outputs, and the folders that this
// leaves empty. It works through a root, so that no ledger, whoever sent it,
// can reach outside.
func (f folder) sweep(before, after map[string]entry) error {
	root, err := os.OpenRoot(f.dir)
	if err != nil {
		return err
	}
	defer root.Close()
	for name := range before {
		if _, wanted := after[name]; wanted {
			continue
		}
		info, err := root.Lstat(name)
		if err != nil || !info.Mode().IsRegular() || isOneOf(root, info, name, after) {
			continue
		}
		if err := root.Remove(name); err != nil {
			return err
		}
		for parent := path.Dir(name); parent != "."; parent = path.Dir(parent) {
			if info, err := root.Lstat(parent); err != nil || !info.IsDir() || root.Remove(parent) != nil {
				break
			}
		}
	}
	return nil
}

// isOneOf reports whether the file is a wanted one under another spelling, as
// it is after a change of letter case on a file system that ignores case.
func isOneOf(root *os.Root, info fs.FileInfo, name string, wanted map[string]entry) bool {
	for other := range wanted {
		if strings.EqualFold(name, other) {
			if twin, err := root.Lstat(other); err == nil && os.SameFile(info, twin) {
				return true
			}
		}
	}
	return false
}

// readLedger takes a missing or damaged ledger for an empty one: everything is
// then written anew and nothing is removed.
func (f folder) readLedger() map[string]entry {
	var ledger map[string]entry
	data, err := os.ReadFile(filepath.Join(f.dir, ledgerName))
	if err != nil || json.Unmarshal(data, &ledger) != nil || ledger == nil {
		return map[string]entry{}
	}
	return ledger
}

func (f folder) writeLedger(ledger map[string]entry) error {
	return Replace(filepath.Join(f.dir, ledgerName), f.staging, func(w io.Writer) error {
		return json.NewEncoder(w).Encode(ledger)
	})
}

func clearStaging(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if !strings.HasPrefix(e.Name(), stagingPrefix) {
			continue
		}
		if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > stagingAge {
			_ = os.RemoveAll(filepath.Join(dir, e.Name())) // Litter is no reason to fail.
		}
	}
}
