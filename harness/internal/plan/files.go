package plan

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/shell"
)

// files are those that one experiment names.
type files struct {
	// paths maps the manifest's spelling to the absolute path.
	paths   map[string]string
	missing []string
}

func (l *loader) findFiles(src *source, m *manifest.Experiment) (files, error) {
	f := files{paths: map[string]string{}}
	var errs []error
	find := func(at manifest.Position, name string) {
		path, err := locate(name, src.dir, l.data)
		switch {
		case err != nil:
			errs = append(errs, at.Errorf("%w", err))
		case path != "":
			f.paths[name] = path
		case !slices.Contains(f.missing, name):
			f.missing = append(f.missing, name)
		}
	}
	settings := slices.Clone(m.Settings)
	for _, a := range m.Algorithms {
		settings = append(settings, a.Settings...)
	}
	for _, s := range settings {
		if s.Key.File {
			find(s.At, s.Value)
		}
	}
	if m.Instances.File != "" {
		find(m.Instances.At, m.Instances.File)
	}
	return f, errors.Join(errs...)
}

// expandHome puts the home folder in place of the ~ of a leading ~/, as a shell does.
func expandHome(name string) (string, error) {
	rest, found := strings.CutPrefix(name, "~/")
	if !found {
		return name, nil
	}
	home, err := os.UserHomeDir()
	return strings.TrimSuffix(home, "/") + "/" + rest, err
}

// locate looks for a file in each folder in turn, with or without .gz. It
// returns "" if there is none.
func locate(name string, folders ...string) (string, error) {
	name, err := expandHome(name)
	if err != nil {
		return "", err
	}
	if filepath.IsAbs(name) {
		folders = []string{string(filepath.Separator)}
	}
	other, zipped := strings.CutSuffix(name, ".gz")
	if !zipped {
		other += ".gz"
	}
	for _, folder := range folders {
		if folder == "" {
			continue
		}
		for _, path := range []string{filepath.Join(folder, name), filepath.Join(folder, other)} {
			info, err := os.Stat(path)
			switch {
			case errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR):
			case err != nil:
				return "", err
			case !info.Mode().IsRegular():
				return "", fmt.Errorf("%s is a folder or a device; name a file", path)
			default:
				return path, nil
			}
		}
	}
	return "", nil
}

// FetchCommand returns the command that fetches missing files into the data
// directory, or "" if they are not the paper's.
func FetchCommand(missing []string, data string) string {
	command := datasets.FetchCommand(missing)
	usual, _ := filepath.Abs(DataDir(""))
	if chosen, _ := filepath.Abs(data); command == "" || chosen == usual {
		return command
	}
	return command + " --data " + shell.Join(data)
}
