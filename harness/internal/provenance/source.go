package provenance

import (
	"errors"
	"fmt"
	"go/build"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"golang.org/x/mod/modfile"
	"golang.org/x/sys/unix"
)

// kspbench is left out: a change to it makes runs stale, and reruns nothing by itself.
const kspbench = "github.com/kspbench/kspbench"

// source writes to a hash the files of some packages and of all that they import.
type source struct {
	hash  io.Writer
	info  *debug.BuildInfo
	built time.Time
	newer string
	// root is the folder of the program's module.
	root    string
	context build.Context
	seen    map[string]bool
}

// hashSource returns why the source of f cannot be read, if so, and a file of it
// that has changed since the program was built, if there is one.
func hashSource(hash io.Writer, info *debug.BuildInfo, f symbol, built time.Time) (newer string, _ error) {
	s := &source{hash: hash, info: info, built: built, root: findRoot(info.Main.Path, f.file), context: build.Default, seen: map[string]bool{}}
	for _, setting := range info.Settings {
		switch setting.Key {
		case "-tags":
			s.context.BuildTags = strings.Split(setting.Value, ",")
		case "CGO_ENABLED":
			s.context.CgoEnabled = setting.Value == "1"
		}
	}
	if f.pkg == "main" || within(f.pkg, kspbench) {
		f.pkg = info.Path
	}
	if s.module(f.pkg) == nil {
		return "", errors.New("it was built from single files, not from a package")
	}
	err := s.addPackage(f.pkg)
	return s.newer, err
}

// findRoot looks for the program's module above the file, whose path is whole
// unless it was built with -trimpath, and then above the program and the working folder.
func findRoot(module, file string) string {
	starts := []string{file}
	if program, err := os.Executable(); err == nil {
		starts = append(starts, program)
	}
	if here, err := filepath.Abs("go.mod"); err == nil {
		starts = append(starts, here)
	}
	for _, path := range starts {
		for ; filepath.IsAbs(path) && path != filepath.Dir(path); path = filepath.Dir(path) {
			text, _ := os.ReadFile(filepath.Join(filepath.Dir(path), "go.mod"))
			if modfile.ModulePath(text) == module {
				return filepath.Dir(path)
			}
		}
	}
	return ""
}

func within(pkg, module string) bool { return pkg == module || strings.HasPrefix(pkg, module+"/") }

// module returns the module of a package, or nil for the standard library.
func (s *source) module(pkg string) (found *debug.Module) {
	for _, m := range append([]*debug.Module{&s.info.Main}, s.info.Deps...) {
		if within(pkg, m.Path) && (found == nil || len(m.Path) > len(found.Path)) {
			found = m
		}
	}
	return found
}

func (s *source) addPackage(pkg string) error {
	m := s.module(pkg)
	if s.seen[pkg] || m == nil || m.Path == kspbench {
		return nil
	}
	s.seen[pkg] = true
	dir := s.root
	switch {
	case m.Sum != "" || m.Replace != nil && m.Replace.Sum != "":
		// What a published module imports is not at hand, so all versions count.
		for _, m := range append([]*debug.Module{m}, s.info.Deps...) {
			if m.Replace != nil {
				m = m.Replace
			}
			if m.Path != kspbench && m.Sum != "" {
				fmt.Fprintln(s.hash, m.Path, m.Sum)
			}
		}
		return nil
	case dir == "" || m != &s.info.Main && m.Replace == nil:
		return fmt.Errorf("the source of %s is not at hand", pkg)
	case m.Replace != nil && filepath.IsAbs(m.Replace.Path):
		dir = m.Replace.Path
	case m.Replace != nil:
		dir = filepath.Join(dir, m.Replace.Path)
	}
	dir = filepath.Join(dir, strings.TrimPrefix(pkg, m.Path))
	p, err := s.context.ImportDir(dir, 0)
	if err != nil {
		return fmt.Errorf("the source of %s cannot be read: %w", pkg, err)
	}

	fmt.Fprintln(s.hash, pkg)
	names := slices.Concat(p.GoFiles, p.CgoFiles, p.CFiles, p.CXXFiles, p.HFiles, p.SFiles, p.SysoFiles)
	for _, pattern := range p.EmbedPatterns {
		matches, _ := fs.Glob(os.DirFS(dir), strings.TrimPrefix(pattern, "all:")) // it compiled, so it is well formed
		names = append(names, matches...)
	}
	for _, name := range names {
		if err := s.addFiles(dir, name); err != nil {
			return err
		}
	}
	for _, imported := range p.Imports {
		if err := s.addPackage(imported); err != nil {
			return err
		}
	}
	return nil
}

// addFiles adds a file, or all that are in a folder.
func (s *source) addFiles(dir, name string) error {
	files := os.DirFS(dir)
	return fs.WalkDir(files, name, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		// Unlike the time of its content, that of its status also tells of a file that was moved here.
		var status unix.Stat_t
		if path := filepath.Join(dir, name); unix.Stat(path, &status) != nil || time.Unix(status.Ctim.Unix()).After(s.built) {
			s.newer = path
		}
		_, err = fmt.Fprintf(s.hash, "%q %d\n%s", name, len(text), text)
		return err
	})
}
