package store

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

// NewLabelledWriter is [NewWriter] with a label in the file's name, by which the
// records can be found without reading all others. A label has no dot.
func NewLabelledWriter(dir, label string) (*Writer, error) { return newWriter(dir, label+".") }

func listLabelled(dir string, wanted map[string]bool) ([]string, error) {
	paths, err := list(dir, recordsDir, ".jsonl")
	return slices.DeleteFunc(paths, func(path string) bool {
		label, _, _ := strings.Cut(filepath.Base(path), ".")
		return !wanted[label]
	}), err
}

// ReadLabelled returns the records that were written under one label.
func ReadLabelled(dir, label string) (map[results.RunID]results.Record, error) {
	paths, err := listLabelled(dir, map[string]bool{label: true})
	if err != nil {
		return nil, err
	}
	c := Contents{Records: map[results.RunID]results.Record{}}
	return c.Records, c.readRecords(paths)
}

// Tally follows the growth of the records under some labels, without decoding them.
type Tally struct {
	dir    string
	labels map[string]bool
	// counted is how many bytes of each file have been seen.
	counted map[string]int64
}

// NewTally returns a tally that has seen no record yet.
func NewTally(dir string, labels []string) *Tally {
	t := &Tally{dir, map[string]bool{}, map[string]int64{}}
	for _, label := range labels {
		t.labels[label] = true
	}
	return t
}

// Added returns the number of records since the last call. What cannot be read
// now is left for the next.
func (t *Tally) Added() (n int) {
	paths, _ := listLabelled(t.dir, t.labels)
	for _, path := range paths {
		f, err := os.Open(path)
		if err != nil {
			continue
		}
		data, _ := io.ReadAll(io.NewSectionReader(f, t.counted[path], 1<<62))
		f.Close()
		t.counted[path] += int64(len(data))
		n += bytes.Count(data, []byte("\n"))
	}
	return n
}

// Reset removes the plans of dir, whose lock the caller holds, and the records under
// a label. It removes nothing if there are other records.
func Reset(dir, label string) error {
	all, err := list(dir, recordsDir, ".jsonl")
	if err != nil {
		return err
	}
	if own, _ := listLabelled(dir, map[string]bool{label: true}); len(own) < len(all) {
		return usage.Errorf("%s holds the records of another command; choose another folder for --out", dir)
	}
	plans, err := list(dir, plansDir, ".json")
	for _, path := range slices.Concat(plans, all) {
		err = errors.Join(err, os.Remove(path))
	}
	return err
}
