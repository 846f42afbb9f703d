package plan

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/experiments"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/textfile"
)

// source is a manifest and where it came from.
type source struct {
	*manifest.Manifest
	name, key string
	// dir is the manifest's absolute folder. An embedded manifest has none.
	dir  string
	text []byte
}

// Text is a copy of a manifest, so that results can travel with it.
type Text struct {
	// Name is that of its file, without a folder.
	Name string `json:"name"`
	Text string `json:"text"`
	// Force has the settings that flags gave its experiments.
	Force spec.Spec `json:"force,omitzero"`
}

const embeddedPrefix = "embedded "

func (s *source) copy(force spec.Spec) Text {
	return Text{filepath.Base(strings.TrimPrefix(s.name, embeddedPrefix)), string(s.text), force}
}

// RecoverText gives a plan that keeps no copy of its manifest the one that is now
// at its path. It reports whether the plan then has one.
func (p *Plan) RecoverText() bool {
	if len(p.Texts) > 0 {
		return true
	}
	read := readFile
	name, embedded := strings.CutPrefix(p.Manifest, embeddedPrefix)
	if embedded {
		read = readEmbedded
	}
	src, err := read(name)
	if err == nil && src.key == p.Key {
		p.Texts = []Text{src.copy(spec.Spec{})}
	}
	return len(p.Texts) > 0
}

// readSources parses all manifests, and returns the errors of all.
func readSources(parser manifest.Parser, args []string) ([]*source, error) {
	read := readFile
	paths, err := expandFolders(args)
	if len(args) == 0 {
		read = readEmbedded
		paths, err = fs.Glob(experiments.Files, "*.yaml")
	}
	errs := []error{err}
	var sources []*source
	var manifests []*manifest.Manifest
	for _, path := range paths {
		src, err := read(path)
		if err == nil {
			if slices.ContainsFunc(sources, func(s *source) bool { return s.key == src.key }) {
				continue
			}
			src.Manifest, err = parser.Parse(src.name, src.text)
		}
		if err != nil {
			errs = append(errs, err)
			continue
		}
		sources, manifests = append(sources, src), append(manifests, src.Manifest)
	}
	return sources, errors.Join(append(errs, manifest.CheckNames(manifests))...)
}

// expandFolders replaces each folder with the manifests directly inside it.
func expandFolders(args []string) ([]string, error) {
	var paths []string
	var errs []error
	for _, arg := range args {
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		entries, err := os.ReadDir(arg)
		before := len(paths)
		for _, entry := range entries {
			ext := strings.ToLower(filepath.Ext(entry.Name()))
			if (ext == ".yaml" || ext == ".yml") && !strings.HasPrefix(entry.Name(), ".") {
				paths = append(paths, filepath.Join(arg, entry.Name()))
			}
		}
		if err == nil && len(paths) == before {
			err = fmt.Errorf("%s: the folder holds no .yaml file; name a manifest, or write some with 'kspbench init'", arg)
		}
		errs = append(errs, err)
	}
	return paths, errors.Join(errs...)
}

func readEmbedded(name string) (*source, error) {
	text, err := fs.ReadFile(experiments.Files, name)
	return &source{name: embeddedPrefix + name, key: keyStem(name) + "-embedded", text: text}, err
}

// readFile keys a manifest by its real path, which neither an edit nor the
// working directory changes, and which no other manifest has.
func readFile(path string) (*source, error) {
	text, err := textfile.ReadAll(path, manifest.MaxBytes)
	if err != nil {
		return nil, err
	}
	// Links are followed before .. is taken out, as the system does. A pipe has no real path.
	where := path
	if !filepath.IsAbs(path) {
		cwd, err := os.Getwd()
		if err != nil {
			return nil, err
		}
		where = cwd + string(filepath.Separator) + path
	}
	if target, err := filepath.EvalSymlinks(where); err == nil {
		where = target
	}
	sum := sha256.Sum256([]byte(where))
	return &source{name: path, key: fmt.Sprintf("%s-%x", keyStem(where), sum[:8]), dir: filepath.Dir(where), text: text}, nil
}

// keyStem is the part of a key that lets a person tell the manifest.
func keyStem(path string) string {
	const maxLength = 40
	stem := strings.Map(func(c rune) rune {
		if 'a' <= c && c <= 'z' || '0' <= c && c <= '9' {
			return c
		}
		return '_'
	}, strings.ToLower(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))))
	return stem[:min(len(stem), maxLength)]
}
