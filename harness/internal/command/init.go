package command

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/kspbench/kspbench/experiments"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/usage"
)

// Init writes the embedded manifests and their JSON Schema into dir, and lists
// them on stdout. A file that is there already is kept, with a notice.
func Init(known *catalog.Catalog, dir string, stdout, stderr io.Writer) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return usage.Errorf("%s is a file; name a folder for the manifests", dir)
	}
	write := func(name string, text []byte) error {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		err := createFile(path, text)
		if errors.Is(err, fs.ErrExist) {
			fmt.Fprintf(stderr, "%s is there already, and is kept\n", path)
			return nil
		} else if err == nil {
			fmt.Fprintln(stdout, path)
		}
		return err
	}

	err := fs.WalkDir(experiments.Files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := experiments.Files.ReadFile(name)
		if err != nil {
			return err
		}
		return write(name, text)
	})
	if err != nil {
		return err
	}
	schema, err := manifest.Schema(known)
	if err != nil {
		return err
	}
	return write(manifest.SchemaFile, schema)
}

// createFile writes a file that must not exist. It leaves no part of one, which
// the next call would keep.
func createFile(path string, text []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(text)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
