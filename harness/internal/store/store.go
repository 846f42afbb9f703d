// Package store keeps a results folder:
//
//	plans/<key>.json     each manifest's plan, replaced atomically
//	records/*.jsonl      one file for each writing process, only ever appended to
//	records/*.jsonl.gz   the same, gzipped, as an archive has them
//	machines/<id>.json   the machines that the records name
//	lock                 held by the one command that may change the plans
//
// No file has two writers and none is changed in place, so reading takes no lock.
//
// A command that makes runs calls [Lock] and [SavePlans], and appends its records
// through a [Writer]. [Read] returns the whole [Contents].
package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/google/renameio/v2"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// Version is the format of the plans, records and machines that are written.
// Those of a later format are refused.
const Version = 1

const (
	plansDir    = "plans"
	recordsDir  = "records"
	machinesDir = "machines"
)

// Contents is what a results folder holds.
type Contents struct {
	// Plans are in the order in which they were first saved. No two have an
	// experiment of the same domain, variant and name.
	Plans []*plan.Plan
	// Records holds the record that counts, the latest, of each run.
	Records  map[results.RunID]results.Record
	Machines map[string]results.Machine
	// Notices report what was damaged and left out.
	Notices []string
}

// Read returns what dir holds, which is nothing if it does not exist.
func Read(dir string) (*Contents, error) {
	c := &Contents{Records: map[results.RunID]results.Record{}, Machines: map[string]results.Machine{}}
	saved, notices, err := readPlans(dir)
	if err != nil {
		return nil, err
	}
	for _, s := range saved {
		if len(s.Experiments) > 0 {
			c.Plans = append(c.Plans, &s.Plan)
		}
	}
	c.Notices = notices
	paths, err := list(dir, recordsDir, ".jsonl", packedExt)
	if err != nil {
		return nil, err
	}
	if err := c.readRecords(paths); err != nil {
		return nil, err
	}
	if err := c.readMachines(dir); err != nil {
		return nil, err
	}
	return c, nil
}

// ReadResults is [Read] for a folder that must hold results.
func ReadResults(dir string) (*Contents, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, usage.Errorf("%s: not a results folder: it is a file; unpack an archive first", dir)
	}
	c, err := Read(dir)
	if err != nil || len(c.Plans) > 0 {
		return c, err
	}
	why := strings.Join(append(c.Notices, "it holds no plan"), "; ")
	if _, err := os.Stat(dir); err != nil {
		why = "it does not exist"
	}
	return nil, usage.Errorf("%s: not a results folder: %s; name a folder that 'kspbench run --out' has written", dir, termtable.Safe(why))
}

// list returns the paths of the files in dir/sub with one of these endings, sorted.
// Hidden files are unfinished replacements, or a file manager's.
func list(dir, sub string, exts ...string) ([]string, error) {
	entries, err := os.ReadDir(filepath.Join(dir, sub))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, usage.Errorf("%s: cannot be read as a results folder: %w", dir, err)
	}
	var paths []string
	for _, e := range entries {
		name := e.Name()
		if slices.ContainsFunc(exts, func(ext string) bool { return strings.HasSuffix(name, ext) }) && !strings.HasPrefix(name, ".") && !e.IsDir() {
			paths = append(paths, filepath.Join(dir, sub, name))
		}
	}
	return paths, nil
}

// brief names a file within its results folder. Notices use it because they
// end up in the report, which travels.
func brief(path string) string {
	return filepath.Join(filepath.Base(filepath.Dir(path)), filepath.Base(path))
}

func refuseNewer(where string, version int) error {
	return usage.Errorf("%s: format %d is newer than this kspbench reads (%d); use a newer kspbench, or another results folder",
		where, version, Version)
}

// readJSON decodes a file into v, of which version is a field. It returns
// damage if the file does not decode, and err if it must not be passed over.
func readJSON[T any](path string, v *T, version *int) (damage, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// A field of another type does not keep the version from being decoded.
	damage = json.Unmarshal(data, v)
	switch {
	case *version > Version:
		return nil, refuseNewer(path, *version)
	case damage == nil && *version < 1:
		damage = errors.New("no format version")
	}
	return damage, nil
}

// writeJSON replaces a file atomically, unless it holds v already.
func writeJSON[T any](path string, v T) error {
	data, err := json.Marshal(v)
	if err != nil {
		return err
	}
	data = append(data, '\n')
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return cannotWrite(dir, err)
	}
	if err := renameio.WriteFile(path, data, 0o666, renameio.WithTempDir(dir)); err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

// cannotWrite says what to do about a failure to write path.
func cannotWrite(path string, err error) error {
	var errno syscall.Errno
	if !errors.As(err, &errno) {
		return fmt.Errorf("%s: cannot write: %w", path, err)
	}
	switch errno {
	case syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG:
		return fmt.Errorf("%s: cannot write: %w; the runs recorded so far are whole, so make room and repeat the command", path, errno)
	case syscall.EROFS, syscall.EACCES, syscall.EPERM, syscall.ENOTDIR:
		return usage.Errorf("%s: cannot write: %w; choose a results folder that you can write to", path, errno)
	}
	return fmt.Errorf("%s: cannot write: %w", path, errno)
}
