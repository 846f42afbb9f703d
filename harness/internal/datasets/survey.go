package datasets

import (
	"context"
	"os"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/kspbench/kspbench/internal/usage"
)

// Copy is what a data directory has of a listed file.
type Copy struct {
	File
	// Download is the name of the file's download.
	Download string
	// Name is the copy's path, or empty if there is none.
	Name string
	// Fault says why the copy is not the listed file.
	Fault error
}

// Good reports whether the file is there with the listed content.
func (c Copy) Good() bool { return c.Name != "" && c.Fault == nil }

// Survey looks for each file of the downloads in dir, and checks its content.
func Survey(ctx context.Context, dir string, downloads []Download) ([]Copy, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, usage.Errorf("%s: this is a file; name a folder as the data directory", dir)
	}
	var copies []Copy
	for _, download := range downloads {
		for _, f := range download.Files {
			copies = append(copies, Copy{File: f, Download: download.Name, Name: f.Find(dir)})
		}
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range copies {
		if c := &copies[i]; c.Name != "" {
			group.Go(func() error {
				c.Fault = c.Check(ctx, c.Name)
				return ctx.Err()
			})
		}
	}
	return copies, group.Wait()
}
