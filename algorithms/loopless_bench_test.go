package algorithms_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/gridmap"
	"github.com/kspbench/kspbench/domains/roadmap"
)

// BenchmarkLoopless reports the mean time of a search for loopless paths, at the κ
// that BELA has in each set.
func BenchmarkLoopless(b *testing.B) {
	each(b, func(b *testing.B, s set, w workload) {
		for _, a := range looplessSearches[:3] {
			k := s.ks[strings.TrimPrefix(a.name, "s")]
			if a.name == pnc.name && s.domain.Explicit {
				k = s.ks["BELA0"]
			}
			if k == 0 {
				continue
			}
			b.Run(a.name, func(b *testing.B) {
				var total time.Duration
				for b.Loop() {
					for _, in := range w.instances {
						took, _ := w.search(b, in, a.run, a.informed, k, nil)
						total += took
					}
				}
				b.ReportMetric(float64(total)/float64(b.N*s.n), "ns/op")
			})
		}
	})
}

// BenchmarkPNCBesideProgram reports PNC's share of the time of the program that
// KSPBENCH_LOOPLESS_PEER names, on the data in KSPBENCH_DATA. The program is called
// with FILE VARIANT K FROM TO [FROM TO ...], and prints a line for each pair: the
// number of paths, the last cost, the sum of the costs and the seconds of the search.
func BenchmarkPNCBesideProgram(b *testing.B) {
	program, data := os.Getenv("KSPBENCH_LOOPLESS_PEER"), os.Getenv("KSPBENCH_DATA")
	if program == "" || data == "" {
		b.Skip("set KSPBENCH_LOOPLESS_PEER and KSPBENCH_DATA")
	}
	roads := func(name string) set {
		stem := "roadmap/USA-road-d." + name
		return set{name: name, domain: roadmap.Domain, variant: "dimacs", files: map[string]string{"graph": stem + ".gr"}, instances: stem + ".test", n: 10}
	}
	grid := set{name: "random512-10", domain: gridmap.Domain, variant: "octile", files: map[string]string{"map": "map/random512-10-0.map"}, instances: "map/random512-10-0.test", n: 10}

	logSum, cells := 0.0, 0
	for _, s := range []set{roads("NY"), roads("BAY"), grid} {
		b.Run(s.name, func(b *testing.B) {
			w := s.read(b, data)
			values := w.space.Settings().Values
			for _, k := range []int{100, 10_000} {
				b.Run(fmt.Sprint("k=", k), func(b *testing.B) {
					args := []string{values["graph"] + values["map"], s.variant, strconv.Itoa(k)}
					var ours, theirs float64
					for b.Loop() {
						o, t := w.besideProgram(b, k, program, args)
						ours, theirs = ours+o, theirs+t
					}
					b.ReportMetric(1e9*ours/float64(b.N*s.n), "ns/op")
					b.ReportMetric(1e9*theirs/float64(b.N*s.n), "peer-ns/op")
					b.ReportMetric(ours/theirs, "×peer")
					logSum, cells = logSum+math.Log(ours/theirs), cells+1
				})
			}
		})
	}
	fmt.Printf("PNC takes %.2f of the program's time in the geometric mean of %d cells\n", math.Exp(logSum/float64(cells)), cells)
}

// besideProgram returns the seconds that PNC and a program take for all instances,
// and fails unless their costs agree.
func (w workload) besideProgram(b *testing.B, k int, program string, args []string) (ours, theirs float64) {
	for _, in := range w.instances {
		args = append(args, in.From, in.To)
	}
	lines := strings.Split(string(must(exec.Command(program, args...).Output())), "\n")
	for i, in := range w.instances {
		var got, want struct{ paths, last, sum int64 }
		var seconds float64
		must(fmt.Sscan(lines[i], &want.paths, &want.last, &want.sum, &seconds))
		took, _ := w.search(b, in, pnc.run, false, k, func(w algorithms.Walk) { got.paths, got.last, got.sum = got.paths+1, w.Cost, got.sum+w.Cost })
		if got != want {
			b.Fatalf("instance %s: PNC has %+v, and the program %+v", in.ID, got, want)
		}
		ours, theirs = ours+took.Seconds(), theirs+seconds
	}
	return ours, theirs
}

// BenchmarkPNCBesideGonum reports how many times faster PNC is than gonum's Yen,
// for 100 paths on a generated road graph of 500 vertices.
func BenchmarkPNCBesideGonum(b *testing.B) {
	const k = 100
	s := set{domain: roadmap.Domain, variant: "dimacs", n: 3, generate: map[string]int64{"vertices": 500, "seed": 1}}
	w := s.generated(b)
	var ours, theirs time.Duration
	for b.Loop() {
		for _, in := range w.instances {
			var last int64
			took, _ := w.search(b, in, pnc.run, false, k, func(w algorithms.Walk) { last = w.Cost })
			ours += took

			p := must(w.space.Problem(in, false))
			g := asGonum(p)
			start := time.Now()
			paths := path.YenKShortestPaths(g, k, math.Inf(1), simple.Node(p.Source()), simple.Node(p.Target()))
			theirs += time.Since(start)
			if cost := weigh(g, paths[len(paths)-1]); cost != float64(last) {
				b.Fatalf("instance %s: the last path costs %d, and gonum's %v", in.ID, last, cost)
			}
			p.Close()
		}
	}
	b.ReportMetric(float64(ours)/float64(b.N*s.n), "ns/op")
	b.ReportMetric(float64(theirs)/float64(b.N*s.n), "gonum-ns/op")
	b.ReportMetric(float64(theirs)/float64(ours), "×faster")
}

// asGonum copies what the source can reach of a graph that has no parallel arcs.
func asGonum(p domains.Problem) *simple.WeightedDirectedGraph {
	g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for pending := []State{p.Source()}; len(pending) > 0; pending = pending[1:] {
		for _, arc := range p.Successors(pending[0], nil) {
			if g.Node(int64(arc.To)) == nil {
				pending = append(pending, arc.To)
			}
			g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(pending[0]), simple.Node(arc.To), float64(arc.Cost)))
		}
	}
	return g
}

func weigh(g graph.Weighted, nodes []graph.Node) (cost float64) {
	for i, to := range nodes[1:] {
		cost += g.WeightedEdge(nodes[i].ID(), to.ID()).Weight()
	}
	return cost
}
