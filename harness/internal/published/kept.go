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
	"github.com/kspbench/kspbench/internal/stats"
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

// Series is the authors' runs of one algorithm on some instances.
type Series struct {
	kept Kept
	// chains has, for each instance, the identity of our counterpart.
	chains []string
}

// Series returns the counterparts of one of e's algorithms on the instances with these IDs.
func (k Kept) Series(e *plan.Experiment, algorithm string, instances []string) Series {
	a := slices.IndexFunc(e.Algorithms, func(a plan.Algorithm) bool { return a.Name == algorithm })
	if len(k.runs) == 0 || a < 0 {
		return Series{}
	}
	chains := map[string]string{}
	for _, in := range e.Instances {
		chains[in.ID] = e.Chain(in, &e.Algorithms[a]).ID
	}
	s := Series{kept: k}
	for _, id := range instances {
		s.chains = append(s.chains, chains[id])
	}
	return s
}

// Sample returns a metric at κ = k on each instance. It is nil unless all of them
// were kept, and always for memory, which the authors did not measure run by run.
func (s Series) Sample(k int, metric results.Metric) []float64 {
	var sample []float64
	for _, chain := range s.chains {
		switch m, ok := s.kept.runs[results.RunID{Chain: chain, K: k}]; {
		case ok && metric == results.Runtime:
			sample = append(sample, m.Seconds)
		case ok && metric == results.Expansions:
			sample = append(sample, float64(m.Expansions))
		case ok && metric == results.Centroids && m.Centroids > 0:
			sample = append(sample, float64(m.Centroids))
		default:
			return nil
		}
	}
	return sample
}

// Mean returns the mean of [Series.Sample] at one point of an experiment, if there is one.
func Mean(kept Kept, e *plan.Experiment, point results.Term, metric results.Metric, instances []string) (float64, bool) {
	sample := kept.Series(e, point.Algorithm, instances).Sample(point.K, metric)
	if sample == nil {
		return 0, false
	}
	return stats.Mean(sample).Value, true
}
