package bundle

import (
	"archive/tar"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/klauspost/compress/gzip"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/shell"
	"github.com/kspbench/kspbench/internal/spec"
)

// Export writes a folder as a gzipped tar archive whose one top folder is a results
// folder too. It holds the record that counts of each run of a planned chain, the plans and machines,
// the manifests, and a README with the commands that repeat them. It may change
// f.Contents, and returns notices about what it had to leave out.
func Export(w io.Writer, top string, f Folder, anonymous bool) (notices []string, _ error) {
	dir, err := os.MkdirTemp("", "kspbench-export")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	for _, p := range f.Plans {
		if !p.RecoverText() {
			notices = append(notices, fmt.Sprintf("The manifest %s is left out: the folder keeps no copy of it, and it is not at that path. "+
				"Running it again puts a copy there, and repeats no run.", p.Manifest))
		}
	}
	planned := map[string]bool{}
	for e := range plan.Experiments(f.Plans) {
		for c := range e.Chains() {
			planned[c.ID] = true
		}
	}
	maps.DeleteFunc(f.Records, func(id results.RunID, _ results.Record) bool { return !planned[id.Chain] })
	var renamed map[string]string
	if anonymous {
		renamed = anonymise(f)
	}
	if err := writeManifests(dir, f.Plans, anonymous); err != nil {
		return nil, err
	}
	for _, m := range f.Machines {
		err = cmp.Or(err, store.SaveMachine(dir, m))
	}
	if len(renamed) == 0 { // The authors' runs are filed under the chains as they were.
		err = cmp.Or(err, published.Join(dir, []string{f.Dir}))
	}
	if err := cmp.Or(err, store.SavePlans(dir, f.Plans), store.SavePacked(dir, f.Records)); err != nil {
		return nil, err
	}
	return notices, pack(w, top, os.DirFS(dir))
}

const readme = `# Results of kspbench

This is a results folder. In it, this command draws the figures, the tables and report.html:

    kspbench report .

To make the runs again, and to compare them with these, put the inputs in a folder named data. The paper's
are fetched by "kspbench data fetch". Any other file that a manifest names goes beside that manifest.

%s    kspbench compare . again

These commands make every run of the manifests. If the report says that this folder holds only a part,
narrow them in the same way, as with --instances or --claimed.
`

// writeManifests also writes the README, and points each plan at its manifest.
func writeManifests(dir string, plans []*plan.Plan, anonymous bool) error {
	if err := os.Mkdir(filepath.Join(dir, "manifests"), 0o777); err != nil {
		return err
	}
	var commands strings.Builder
	var names []string
	for _, p := range plans {
		if anonymous && len(p.Texts) == 0 {
			p.Manifest = filepath.Base(p.Manifest)
		}
		for i, t := range p.Texts {
			name := "manifests/" + t.Name
			for n := 2; slices.Contains(names, strings.ToLower(name)); n++ {
				name = fmt.Sprintf("manifests/%d-%s", n, t.Name)
			}
			names = append(names, strings.ToLower(name))
			if !filepath.IsLocal(t.Name) || filepath.Base(t.Name) != t.Name {
				return fmt.Errorf("the plan %s is damaged: it names its manifest %q", p.Key, t.Name)
			}
			if err := os.WriteFile(filepath.Join(dir, name), []byte(t.Text), 0o666); err != nil {
				return err
			}
			if i == 0 {
				p.Manifest = name
			}
			args := []string{cmp.Or(p.Experiments[0].Program, "kspbench"), "run", name, "--data", "data", "--out", "again"}
			if t.Force.Sweep == spec.OnePass {
				args = append(args, "--one-pass")
			}
			fmt.Fprintf(&commands, "    %s\n", shell.Join(args...))
		}
	}
	return os.WriteFile(filepath.Join(dir, "README.md"), fmt.Appendf(nil, readme, &commands), 0o666)
}

// pack writes its own headers, since those of the files would name their owner.
func pack(w io.Writer, top string, files fs.FS) error {
	zipped := gzip.NewWriter(w)
	archive := tar.NewWriter(zipped)
	now := time.Now().Truncate(time.Second)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() {
			return archive.WriteHeader(&tar.Header{Typeflag: tar.TypeDir, Name: path.Join(top, name) + "/", Mode: 0o755, ModTime: now})
		}
		data, err := fs.ReadFile(files, name)
		if err == nil {
			err = archive.WriteHeader(&tar.Header{Name: path.Join(top, name), Size: int64(len(data)), Mode: 0o644, ModTime: now})
		}
		if err == nil {
			_, err = archive.Write(data)
		}
		return err
	})
	return cmp.Or(err, archive.Close(), zipped.Close())
}
