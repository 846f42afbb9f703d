package store

import (
	"errors"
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
