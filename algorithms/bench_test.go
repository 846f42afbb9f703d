package algorithms_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/algorithms/eppstein"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/gridmap"
	"github.com/kspbench/kspbench/domains/pancake"
	"github.com/kspbench/kspbench/domains/puzzle"
	"github.com/kspbench/kspbench/domains/roadmap"
)

// set is the first n instances of one of the paper's sets if KSPBENCH_DATA is
// set, and otherwise of a generated one, unless generate is nil.
type set struct {
	name      string
	domain    domains.Domain
	variant   string
	files     map[string]string
	instances string
	n         int
	generate  map[string]int64
	ks        map[string]int // by algorithm
}

func sets() []set {
	all := func(k, m int) map[string]int {
		return map[string]int{"BELA0": k, "BELA*": k, "K0": k, "K*": k, "mDijkstra": m, "mA*": m, "Eppstein": k}
	}
	ny := map[string]string{"graph": "roadmap/USA-road-d.NY.gr", "coordinates": "roadmap/USA-road-d.NY.co"}
	grid := map[string]string{"map": "map/random512-10-0.map"}
	return []set{
		{"NY", roadmap.Domain, "dimacs", ny, "roadmap/USA-road-d.NY.test", 10, map[string]int64{"vertices": 250_000, "seed": 1}, all(10_000, 10)},
		{"random512-10", gridmap.Domain, "octile", grid, "map/random512-10-0.test", 10, map[string]int64{"size": 512, "obstacles": 10, "seed": 1}, all(10_000, 10)},
		{"8puzzle", puzzle.Domain, "unit", nil, "puzzle/9puzzle.test", 10, map[string]int64{"size": 8}, all(10_000, 10)},
		{"15puzzle", puzzle.Domain, "unit", nil, "puzzle/16puzzle.test", 5, nil, map[string]int{"BELA*": 100, "K*": 3, "mA*": 5}},
		{"20pancake", pancake.Domain, "unit", nil, "pancake/test-20.test", 10, map[string]int64{"size": 20}, map[string]int{"BELA*": 1000, "K*": 10, "mA*": 1000}},
		{"10pancake", pancake.Domain, "unit", nil, "pancake/test-10.test", 3, map[string]int64{"size": 10}, map[string]int{"BELA0": 10}},
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// each calls f in a sub-benchmark for each set that can be had.
func each(b *testing.B, f func(*testing.B, set, workload)) {
	data := os.Getenv("KSPBENCH_DATA")
	for _, s := range sets() {
		if data != "" {
			b.Run(s.name, func(b *testing.B) { f(b, s, s.read(b, data)) })
		} else if s.generate != nil {
			b.Run("like-"+s.name, func(b *testing.B) { f(b, s, s.generated(b)) })
		}
	}
}

type workload struct {
	space     domains.Space
	instances []domains.Instance
}

func (s set) open(b *testing.B, values map[string]string) domains.Space {
	if values["coordinates"] != "" {
		values["heuristic"] = "paper"
	}
	space := must(s.domain.Open(domains.Settings{Variant: s.variant, Values: values}))
	b.Cleanup(func() { space.Close() })
	return space
}

func (s set) read(b *testing.B, data string) workload {
	find := func(name string) string {
		paths := must(filepath.Glob(filepath.Join(data, name+"*")))
		if len(paths) == 0 {
			b.Skipf("%s is not in %s", name, data)
		}
		return paths[0]
	}
	values := map[string]string{}
	for key, name := range s.files {
		values[key] = find(name)
	}
	space := s.open(b, values)
	return workload{space, must(space.ReadInstances(find(s.instances)))[:s.n]}
}

func (s set) generated(b *testing.B) workload {
	values := map[string]string{"size": fmt.Sprint(s.generate["size"])}
	if s.domain.Generator != nil {
		values = must(s.domain.Generator.Write(s.generate, b.TempDir()))
	}
	space := s.open(b, values)
	return workload{space, must(space.GenerateInstances(s.n, 1))}
}

// search returns the time of one search, which each sees the walks of.
func (w workload) search(b *testing.B, in domains.Instance, run algorithms.Algorithm, informed bool, k int, each func(algorithms.Walk)) (took time.Duration, stats algorithms.Stats) {
	p := must(w.space.Problem(in, informed))
	defer p.Close()
	start := time.Now()
	for walk, err := range run(b.Context(), p, algorithms.Options{K: k, Done: func(s algorithms.Stats) { took, stats = time.Since(start), s }}) {
		if err != nil {
			b.Fatal(err)
		}
		if each != nil {
			each(walk)
		}
	}
	return took, stats
}

// BenchmarkSearch reports the mean time of a search, for every algorithm.
func BenchmarkSearch(b *testing.B) {
	each(b, func(b *testing.B, s set, w workload) {
		all := slices.Clone(searches)
		if s.domain.Explicit {
			all = append(all, search{"Eppstein", false, eppstein.Search})
		}
		for _, a := range all {
			if s.ks[a.name] == 0 {
				continue
			}
			b.Run(a.name, func(b *testing.B) {
				var total time.Duration
				var expansions int64
				for b.Loop() {
					for _, in := range w.instances {
						took, stats := w.search(b, in, a.run, a.informed, s.ks[a.name], nil)
						total, expansions = total+took, expansions+stats.Expansions
					}
				}
				b.ReportMetric(float64(total)/float64(b.N*s.n), "ns/op")
				b.ReportMetric(float64(total)/float64(expansions), "ns/expansion")
			})
		}
	})
}

// BenchmarkFloor reports BELA's time over that of the same expansions by a bare
// A* plus one copy of each walk.
func BenchmarkFloor(b *testing.B) {
	each(b, func(b *testing.B, s set, w workload) {
		for _, a := range searches {
			if !strings.HasPrefix(a.name, "BELA") || s.ks[a.name] == 0 {
				continue
			}
			b.Run(a.name, func(b *testing.B) {
				var bela, floor time.Duration
				for b.Loop() {
					for _, in := range w.instances {
						lengths := make([]int, 0, s.ks[a.name])
						took, stats := w.search(b, in, a.run, a.informed, s.ks[a.name], func(w algorithms.Walk) { lengths = append(lengths, len(w.States)) })
						bare, _ := w.search(b, in, algorithms.BareAStar(a.informed, stats.Expansions), a.informed, 1, nil)
						bela, floor = bela+took, floor+bare+copyWalks(lengths)
					}
				}
				b.ReportMetric(float64(bela)/float64(b.N*s.n), "ns/op")
				b.ReportMetric(float64(bela)/float64(floor), "×floor")
			})
		}
	})
}

func copyWalks(lengths []int) time.Duration {
	from := algorithms.Walk{States: make([]State, slices.Max(lengths)), Steps: make([]int64, slices.Max(lengths))}
	to := from.Clone()
	start := time.Now()
	for _, n := range lengths {
		copy(to.States, from.States[:n])
		copy(to.Steps, from.Steps[:n])
	}
	return time.Since(start)
}

// BenchmarkRing lists 300,000 costs round a ring of 300,000 states. It reports the
// time over that of the first cost alone, which is the search of the ring.
func BenchmarkRing(b *testing.B) {
	const n = 300_000
	p := ring(n).problem()
	for _, s := range implicitSearches {
		b.Run(s.name, func(b *testing.B) {
			costs := func(k int) time.Duration {
				start := time.Now()
				for _, err := range algorithms.ThroughTarget(s.run)(b.Context(), p, algorithms.Options{K: k, CostsOnly: true}) {
					if err != nil {
						b.Fatal(err)
					}
				}
				return time.Since(start)
			}
			var first, all time.Duration
			for b.Loop() {
				first, all = first+costs(1), all+costs(n)
			}
			b.ReportMetric(float64(all)/float64(b.N), "ns/op")
			b.ReportMetric(float64(all)/float64(first), "×first")
		})
	}
}
