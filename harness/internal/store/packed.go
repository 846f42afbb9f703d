package store

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/klauspost/compress/gzip"

	"github.com/kspbench/kspbench/internal/results"
)

// packedExt ends the name of a record file that is gzipped, and so never added to.
const packedExt = ".jsonl.gz"

// Sorted lists records so that those that are alike lie together.
func Sorted(records map[results.RunID]results.Record) []results.Record {
	return slices.SortedFunc(maps.Values(records), func(a, b results.Record) int {
		return cmp.Or(cmp.Compare(a.Experiment, b.Experiment), cmp.Compare(a.Instance, b.Instance), cmp.Compare(a.Chain, b.Chain),
			cmp.Compare(a.K, b.K), cmp.Compare(a.Repetition, b.Repetition))
	})
}

// SavePacked writes records into one gzipped file of a folder that has none yet.
func SavePacked(dir string, records map[results.RunID]results.Record) error {
	dir = filepath.Join(dir, recordsDir)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return cannotWrite(dir, err)
	}
	file, err := os.Create(filepath.Join(dir, "all"+packedExt))
	if err != nil {
		return cannotWrite(dir, err)
	}
	packed, err := gzip.NewWriterLevel(file, gzip.BestCompression)
	for _, r := range Sorted(records) {
		var line []byte
		if err == nil {
			line, err = encode(r)
		}
		if err == nil {
			_, err = packed.Write(append(line, '\n'))
		}
	}
	if err := cmp.Or(err, packed.Close(), file.Close()); err != nil {
		return cannotWrite(file.Name(), err)
	}
	return nil
}
