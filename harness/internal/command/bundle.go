package command

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/google/renameio/v2"

	"github.com/kspbench/kspbench/harness/internal/bundle"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// Merge joins results folders into out, and then calls [Report] on that.
func Merge(ctx context.Context, dirs []string, out string, stdout, stderr io.Writer) error {
	if err := checkOut(out); err != nil {
		return err
	}
	var sources []bundle.Folder
	for _, dir := range dirs {
		if sameFolder(dir, out) {
			return usage.Errorf("--out %s is one of the folders to merge, which are never changed; name another", out)
		}
		source, err := readFolder(dir, stderr)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(sources, func(f bundle.Folder) bool { return sameFolder(f.Dir, dir) }) {
			sources = append(sources, source)
		}
	}
	unlock, err := store.Lock(out)
	if err != nil {
		return err
	}
	defer unlock()
	held, err := store.Read(out)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	merged, err := bundle.Merge(bundle.Folder{Dir: out, Contents: held}, sources)
	if err != nil {
		return err
	}
	printNotices(stderr, "", merged.Notices)
	fmt.Fprintf(stderr, "%s holds %s, of which %s were in more than one folder and %s have conflicting answers.\n",
		termtable.Safe(out), results.Count(merged.Runs, "run"), results.Whole(merged.Shared), results.Whole(merged.Conflicts))
	return Report(ctx, ReportOptions{Dir: out}, stdout, stderr)
}

// Export packs the results folder dir into the archive out.
func Export(ctx context.Context, dir, out string, anonymous bool, stderr io.Writer) error {
	top, named := strings.CutSuffix(filepath.Base(out), ".tar.gz")
	if !named {
		top, named = strings.CutSuffix(top, ".tgz")
	}
	if !named || !filepath.IsLocal(top) || top == "." {
		return usage.Errorf("--out %q: name a file that ends in .tar.gz, such as results.tar.gz; the rest names its top folder", out)
	}
	source, err := readFolder(dir, stderr)
	if err != nil {
		return err
	}
	file, err := renameio.NewPendingFile(out, renameio.WithTempDir(filepath.Dir(out)), renameio.WithPermissions(0o666))
	if err != nil {
		return usage.Errorf("--out %s cannot be written: %w", out, err)
	}
	defer file.Cleanup() //nolint:errcheck // It removes only a file that was not finished.
	notices, err := bundle.Export(file, top, source, anonymous)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	size, _ := file.Seek(0, io.SeekCurrent)
	if err := file.CloseAtomicallyReplace(); err != nil {
		return err
	}
	printNotices(stderr, "", notices)
	fmt.Fprintf(stderr, "%s holds %s in %s, and unpacks into the results folder %s.\n",
		termtable.Safe(out), results.Count(len(source.Records), "run"), humanize.Bytes(uint64(size)), termtable.Safe(top))
	return nil
}

// readFolder reads a results folder that must be one.
func readFolder(dir string, stderr io.Writer) (bundle.Folder, error) {
	contents, err := store.ReadResults(dir)
	if err != nil {
		return bundle.Folder{}, err
	}
	printNotices(stderr, dir+": ", contents.Notices)
	return bundle.Folder{Dir: dir, Contents: contents}, nil
}

func sameFolder(a, b string) bool {
	infoA, _ := os.Stat(a)
	infoB, _ := os.Stat(b)
	return os.SameFile(infoA, infoB)
}
