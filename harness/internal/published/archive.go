// Package published reads the results that the paper's authors published, and
// holds ours against them.
//
// A run of ours has a published counterpart if it has the same domain, variant,
// start and goal, and the same states, moves and costs. Names play no part.
//
// [Verify] compares the costs, for the verify command. [Keep] copies the counterparts
// into a results folder, from which [Read] gives them to the summary. [Records] turns
// the authors' runs into records, for paper-figures.
package published

import (
	"path"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/internal/textfile"
	"github.com/kspbench/kspbench/internal/usage"
)

// maxFileBytes is a hundred times the largest published file.
const maxFileBytes = 1 << 26

// set is one of the paper's sets: the input of a download, in one variant.
type set struct {
	datasets.Download
	variant string
	results []datasets.File
	// table is nil until the results are read.
	table *table
}

// file returns the set's file with this extension, if it has one.
func (s *set) file(ext string) (datasets.File, bool) {
	i := slices.IndexFunc(s.Files, func(f datasets.File) bool { return path.Ext(f.Path) == ext })
	if i < 0 {
		return datasets.File{}, false
	}
	return s.Files[i], true
}

// input returns the file that defines the set's moves and costs, and the
// domain's key for it. The key is empty if the variant and an instance do that.
func (s *set) input() (key string, f datasets.File) {
	if f, ok := s.file(".gr"); ok {
		return "graph", f
	}
	if f, ok := s.file(".map"); ok {
		return "map", f
	}
	return "", f
}

// archive is the published results in a data directory, read as they are needed.
type archive struct {
	// dir is the data directory, and cache the folder of parsed inputs.
	dir, cache string
	sets       []*set
	confirmed  map[pairing]error
}

// pairing is a published set and the digest of a space that may be its own.
type pairing struct {
	set   *set
	input string
}

func newArchive(dir, cache string, listed []datasets.Download) *archive {
	a := &archive{dir: dir, cache: cache, confirmed: map[pairing]error{}}
	for _, l := range listed {
		byVariant := map[string]*set{}
		for _, f := range l.Files {
			if !f.Published() {
				continue
			}
			variant := strings.Split(f.Path, "/")[2] // published/domain/variant/…
			if byVariant[variant] == nil {
				byVariant[variant] = &set{Download: l, variant: variant}
				a.sets = append(a.sets, byVariant[variant])
			}
			byVariant[variant].results = append(byVariant[variant].results, f)
		}
	}
	return a
}

// read returns what the data directory has of the set's results.
func (a *archive) read(s *set) (*table, error) {
	if s.table != nil {
		return s.table, nil
	}
	key, _ := s.input()
	t := &table{explicit: key != "", cells: map[query]map[int]cell{}}
	for _, f := range s.results {
		name := f.Find(a.dir)
		if name == "" {
			continue
		}
		text, err := textfile.ReadAll(name, maxFileBytes)
		if err != nil {
			return nil, usage.Mark(err)
		}
		if err := t.parse(name, text); err != nil {
			return nil, usage.Errorf("%w; delete the file and run: kspbench data fetch %s", err, s.Name)
		}
	}
	s.table = t
	return t, nil
}
