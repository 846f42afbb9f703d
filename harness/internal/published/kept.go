package published

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/google/renameio/v2"
	"github.com/klauspost/compress/gzip"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

const (
	keptName    = "published.json.gz"
	keptVersion = 1
)

var errDamaged = errors.New("the file is damaged; run again with the published results in the data directory to rebuild it")

// Kept is the part of the authors' results that a results folder holds, so that
// its report needs no data directory. The zero value holds nothing.
type Kept struct {
	// runs are filed under the identity of our counterparts, which is content:
	// a renamed experiment keeps them, and one with another input loses them.
	runs map[results.RunID]measures
}

type keptFile struct {
	Version int       `json:"version"`
	Runs    []keptRun `json:"runs"`
}

type keptRun struct {
	results.RunID
	measures
}

// Read returns what [Keep] stored in dir, which may be nothing.
func Read(dir string) (Kept, error) {
	name := filepath.Join(dir, keptName)
	raw, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return Kept{}, nil
	} else if err != nil {
		return Kept{}, err
	}
	var file keptFile
	text, err := gunzip(raw)
	if err == nil {
		err = json.Unmarshal(text, &file)
	}
	if file.Version > keptVersion {
		return Kept{}, fmt.Errorf("%s: format %d is newer than this program's %d; use a newer kspbench", name, file.Version, keptVersion)
	}
	if err != nil || file.Version < 1 {
		return Kept{}, fmt.Errorf("%s: %w", name, errDamaged)
	}
	kept := Kept{make(map[results.RunID]measures, len(file.Runs))}
	for _, r := range file.Runs {
		kept.runs[r.RunID] = r.measures
	}
	return kept, nil
}

func gunzip(raw []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(raw))
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	_, err = text.ReadFrom(r)
	return text.Bytes(), err
}

func (k Kept) write(dir string) error {
	file := keptFile{Version: keptVersion}
	for _, id := range slices.SortedFunc(maps.Keys(k.runs), func(a, b results.RunID) int {
		return cmp.Or(cmp.Compare(a.Chain, b.Chain), cmp.Compare(a.K, b.K))
	}) {
		file.Runs = append(file.Runs, keptRun{id, k.runs[id]})
	}
	var raw bytes.Buffer
	w := gzip.NewWriter(&raw)
	if err := errors.Join(json.NewEncoder(w).Encode(file), w.Close(), os.MkdirAll(dir, 0o777)); err != nil {
		return err
	}
	return renameio.WriteFile(filepath.Join(dir, keptName), raw.Bytes(), 0o666)
}

// Mean returns the authors' mean of a metric at one point of an experiment, over
// the instances with the given IDs. It reports false unless all of them were
// kept, and always for memory, which the authors did not measure run by run.
func Mean(kept Kept, e *plan.Experiment, point results.Term, metric results.Metric, instances []string) (float64, bool) {
	if len(kept.runs) == 0 || len(instances) == 0 {
		return 0, false
	}
	byInstance := map[string]measures{}
	for c := range e.Chains() {
		if m, ok := kept.runs[results.RunID{Chain: c.ID, K: point.K}]; ok && c.Algorithm.Name == point.Algorithm {
			byInstance[c.Instance.ID] = m
		}
	}
	var sum float64
	for _, id := range instances {
		switch m, ok := byInstance[id]; {
		case ok && metric == results.Runtime:
			sum += m.Seconds
		case ok && metric == results.Expansions:
			sum += float64(m.Expansions)
		case ok && metric == results.Centroids && m.Centroids > 0:
			sum += float64(m.Centroids)
		default:
			return 0, false
		}
	}
	return sum / float64(len(instances)), true
}
