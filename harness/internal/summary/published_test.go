package summary

import (
	"compress/gzip"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

// rawMeans reads one of the authors' files without the product's reader, and returns
// by κ the means of the columns in these places.
func rawMeans(t *testing.T, pattern string, places ...int) map[int][]float64 {
	names, _ := filepath.Glob(pattern)
	if len(names) != 1 {
		t.Fatalf("%s matches %q", pattern, names)
	}
	raw, err := os.ReadFile(names[0])
	if z, notZipped := gzip.NewReader(strings.NewReader(string(raw))); notZipped == nil {
		raw, err = io.ReadAll(z)
	}
	if err != nil {
		t.Fatal(err)
	}
	means, counts := map[int][]float64{}, map[int]float64{}
	for _, line := range strings.Split(strings.TrimSpace(string(raw)), "\n")[1:] {
		fields := strings.Split(line, ";")
		k, _ := strconv.Atoi(fields[3])
		if counts[k]++; means[k] == nil {
			means[k] = make([]float64, len(places))
		}
		for i, place := range places {
			v, _ := strconv.ParseFloat(fields[place], 64)
			means[k][i] += (v - means[k][i]) / counts[k]
		}
	}
	return means
}

func TestPublishedAgainstTheRawFiles(t *testing.T) {
	data := os.Getenv("KSPBENCH_DATA")
	if data == "" {
		t.Skip("KSPBENCH_DATA is not set")
	}
	s, err := Published(t.Context(), data)
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string]*results.Experiment{}
	for i, e := range s.Experiments {
		if byName[e.Name+" "+e.Variant] = &s.Experiments[i]; len(e.Missing) > 0 {
			t.Skip("missing:", e.Missing)
		}
	}
	if len(byName) != 42 || s.Tally.ByStatus[results.OK] != 541_940 || s.Tally.Outstanding() != 0 || s.Machines != nil || s.Builds != nil {
		t.Errorf("%d sets, %+v, machines %v, builds %v", len(byName), s.Tally, s.Machines, s.Builds)
	}
	// The counts of wrong costs are those of docs/data.md.
	for _, c := range []struct {
		set, algorithm, file string
		wrong                int
	}{
		{"USA-road-d.NY dimacs", "BELA*", "roadmap/dimacs/NY/*.belAs.*", 330},
		{"USA-road-d.USA dimacs", "K*", "roadmap/dimacs/USA/*.Ks.*", 1991},
		{"USA-road-d.CTR dimacs", "BELA0", "roadmap/dimacs/CTR/*.belA0.*", 0},
		{"USA-road-d.E unit", "mDijkstra", "roadmap/unit/E/*.mDijkstra.*", 0},
		{"random512-35 octile", "K0", "maps/octile/35/*.K0.*", 0},
		{"random512-10 unit", "mA*", "maps/unit/10/*.mAs.*", 0},
		{"40pancake unit", "BELA*", "n-pancake/unit/40/*.belAs.*", 0},
		{"10pancake heavy-cost", "K*", "n-pancake/heavy-cost/10/*.Ks.*", 7},
		{"8puzzle unit", "K*", "n-puzzle/unit/8/*.Ks.*", 1},
		{"15puzzle heavy-cost", "mA*", "n-puzzle/heavy-cost/15/*.mAs.*", 0},
	} {
		e := byName[c.set]
		want := rawMeans(t, filepath.Join(data, "published", c.file), 12, 11, 9, 10)
		for k, means := range want {
			means[1] *= 1 << 20
			for i, m := range []results.Metric{results.Runtime, results.Memory, results.Expansions, results.Centroids} {
				if got := e.Point(c.algorithm, k).Means[m].Value; math.Abs(got-means[i]) > 1e-9*means[i] {
					t.Errorf("%s, %s, κ=%d: the mean %s is %v, want %v", c.set, c.algorithm, k, m, got, means[i])
				}
			}
		}
		for _, series := range e.Series {
			if series.Algorithm != c.algorithm {
				continue
			}
			notes := strings.Join(e.CaveatsOn([]results.Series{series}, results.Runtime), " ")
			if len(series.Points) != len(want) || series.WrongCosts != c.wrong || strings.Contains(notes, "wrong cost") != (c.wrong > 0) {
				t.Errorf("%s, %s: %d points and %d wrong costs, want %d and %d; notes: %s", c.set, c.algorithm, len(series.Points), series.WrongCosts, len(want), c.wrong, notes)
			}
		}
	}
	// The paper's last table prints these.
	for term, want := range map[results.Term]float64{{Algorithm: "BELA*", K: 10}: 6.17, {Algorithm: "K*", K: 1}: 18.58, {Algorithm: "mA*", K: 3}: 13.59} {
		if got := byName["15puzzle heavy-cost"].Point(term.Algorithm, term.K).Means[results.Runtime].Value; math.Abs(got-want) > 0.005 {
			t.Errorf("%v takes %v s, and %v s in the paper", term, got, want)
		}
	}
}
