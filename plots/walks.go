package plots

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
	"github.com/kspbench/kspbench/plots/internal/folder"
	"github.com/kspbench/kspbench/plots/internal/picture"
)

// DrawWalks draws walks, given in order of cost, over their scenery. It replaces
// the file at path atomically, in the format that its extension names: .png,
// .svg or .pdf.
func DrawWalks(path string, scenery domains.Scenery, walks [][]domains.Point) error {
	return drawAs("walk", path, scenery, walks)
}

// DrawPaths is [DrawWalks] for loopless paths, and its legend calls them paths.
func DrawPaths(path string, scenery domains.Scenery, paths [][]domains.Point) error {
	return drawAs("path", path, scenery, paths)
}

func drawAs(noun, path string, scenery domains.Scenery, walks [][]domains.Point) error {
	if err := CheckImagePath(path); err != nil {
		return err
	}
	return folder.Replace(path, filepath.Dir(path), func(w io.Writer) error {
		return picture.New(scenery, walks, noun).Encode(w, format(path))
	})
}

// CheckImagePath returns the error that [DrawWalks] has for a path with another
// extension or in no folder, so that a caller can refuse it before a long search.
func CheckImagePath(path string) error {
	if !slices.Contains(results.ImageFormats(), format(path)) {
		return usage.Errorf("%q: unknown image format; end the name in .png, .svg or .pdf", path)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return usage.Errorf("%q: there is no folder %q; create it first", path, filepath.Dir(path))
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return usage.Errorf("%q: not a regular file; choose another name", path)
	}
	return nil
}

func format(path string) string { return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")) }
