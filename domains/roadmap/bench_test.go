package roadmap

import (
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
)

// BenchmarkLandmarks reports how many times faster BELA* is with landmarks than
// BELA0, the two taking turns on all queries of NY and BAY. Without KSPBENCH_DATA
// it takes a generated graph of their size.
func BenchmarkLandmarks(b *testing.B) {
	if os.Getenv("KSPBENCH_DATA") == "" {
		b.Run("like-NY", func(b *testing.B) {
			values, err := writeRoads(map[string]int64{"vertices": 250_000}, b.TempDir())
			if err != nil {
				b.Fatal(err)
			}
			benchLandmarks(b, values, func(s domains.Space) ([]domains.Instance, error) { return s.GenerateInstances(100, 1) })
		})
		return
	}
	for _, area := range []string{"NY", "BAY"} {
		b.Run(area, func(b *testing.B) {
			file := func(extension string) string { return inputtest.RealData(b, "roadmap/USA-road-d."+area+extension) }
			benchLandmarks(b, map[string]string{graphKey: file(".gr")}, func(s domains.Space) ([]domains.Instance, error) { return s.ReadInstances(file(".test")) })
		})
	}
}

func benchLandmarks(b *testing.B, values map[string]string, queries func(domains.Space) ([]domains.Instance, error)) {
	values[heuristicKey] = landmarks.Name
	space := inputtest.Open(b, Domain, domains.Settings{Values: values, Cache: b.TempDir()})
	prepared, err := space.(domains.Preparer).Prepare(b.Context(), nil)
	if err != nil {
		b.Fatal(err)
	}
	instances, err := queries(space)
	if err != nil {
		b.Fatal(err)
	}
	for _, k := range []int{100, 10_000} {
		b.Run(fmt.Sprintf("k=%d", k), func(b *testing.B) {
			var blind, informed tally
			for b.Loop() {
				for _, in := range instances {
					// BELA* is BELA0 on a problem without a heuristic.
					blind.add(b, inputtest.Problem(b, space, in.From, in.To, false), k)
					informed.add(b, inputtest.Problem(b, space, in.From, in.To, true), k)
				}
			}
			b.ReportMetric(float64(informed.took)/float64(b.N*len(instances)), "ns/op")
			b.ReportMetric(float64(blind.took)/float64(informed.took), "×faster")
			b.ReportMetric(float64(blind.expansions)/float64(informed.expansions), "×fewer-expansions")
			b.ReportMetric(prepared.Seconds, "s-to-prepare")
		})
	}
}

// tally adds up searches.
type tally struct {
	took       time.Duration
	expansions int64
}

func (t *tally) add(b *testing.B, p domains.Problem, k int) {
	start := time.Now()
	done := func(s algorithms.Stats) { t.took, t.expansions = t.took+time.Since(start), t.expansions+s.Expansions }
	for _, err := range algorithms.BELAStar(b.Context(), p, algorithms.Options{K: k, Done: done}) {
		if err != nil {
			b.Fatal(err)
		}
	}
}
