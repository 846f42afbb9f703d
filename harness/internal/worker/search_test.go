package worker

import (
	"context"
	"iter"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/gridmap"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
)

// fan has one walk, of one step, and a dead end of so many states that a blind
// search must finish first.
type fan struct{ states algorithms.State }

func (fan) Source() algorithms.State       { return 1 }
func (fan) Target() algorithms.State       { return 0 }
func (fan) Format(algorithms.State) string { return "" }

func (fan) CountArcs(from, to algorithms.State, _ int64) int { return int(from - to) }

func (f fan) Successors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	if s == 1 {
		arcs = append(arcs, algorithms.Arc{To: 0, Cost: math.MaxUint32})
	}
	if s < f.states {
		arcs = append(arcs, algorithms.Arc{To: s + 1, Cost: 1})
	}
	return arcs
}

func (fan) Predecessors(s algorithms.State, arcs []algorithms.Arc) []algorithms.Arc {
	if s != 1 {
		arcs = append(arcs, algorithms.Arc{To: max(s, 2) - 1, Cost: 1})
	}
	return arcs
}

func measure(t *testing.T, s Search) results.Outcome {
	t.Helper()
	o, err := s.Measure(t.Context())
	if err != nil || o.Status != results.OK {
		t.Fatalf("%+v, %v", o, err)
	}
	return o
}

func TestMemoryIsWhatTheSearchHolds(t *testing.T) {
	const held = 200e6
	input := slices.Repeat([]byte{1}, 100e6)
	hoard := func(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
		return func(yield func(algorithms.Walk, error) bool) {
			kept := slices.Repeat([]byte{1}, held)
			for range 3 {
				runtime.KeepAlive(slices.Repeat([]byte{1}, 100e6)) // garbage
			}
			algorithms.BELA0(ctx, p, opts)(yield)
			runtime.KeepAlive(kept)
		}
	}
	for name, s := range map[string]Search{
		"on the Go heap": {Problem: fan{1}, Algorithm: catalog.Algorithm{Run: hoard}, K: 1},
		// BELA keeps 16 bytes a state, and here ends for want of a second walk.
		"in a real search": {Problem: fan{held / 16}, Algorithm: catalog.Algorithm{Run: algorithms.BELA0}, K: 2},
	} {
		if o := measure(t, s); math.Abs(float64(o.MemoryBytes)/held-1) > 0.1 || o.PeakRSSBytes < o.MemoryBytes {
			t.Errorf("%s: %d bytes, with a peak of %d", name, o.MemoryBytes, o.PeakRSSBytes)
		}
	}
	runtime.KeepAlive(input)
}

func TestMemoryLeavesOutTheWalks(t *testing.T) {
	files, err := gridmap.Domain.Generator.Write(map[string]int64{"size": 512, "obstacles": 10, "seed": 1}, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	space, err := gridmap.Domain.Open(domains.Settings{Variant: "octile", Values: files})
	if err != nil {
		t.Fatal(err)
	}
	instances, err := space.GenerateInstances(1, 1)
	if err != nil {
		t.Fatal(err)
	}
	at := func(k int) results.Outcome {
		p, err := space.Problem(instances[0], false)
		if err != nil {
			t.Fatal(err)
		}
		return measure(t, Search{Problem: p, Algorithm: catalog.Algorithm{Run: algorithms.BELA0}, K: k})
	}
	// The walks would take 60 MB.
	one, many := at(1), at(10_000)
	if many.Centroids != 1 || math.Abs(float64(many.MemoryBytes)/float64(one.MemoryBytes)-1) > 0.1 {
		t.Errorf("κ=1: %+v\nκ=10,000: %+v", one, many)
	}
}

func TestAFaultyAlgorithmIsCaught(t *testing.T) {
	stutter := func(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
		return func(yield func(algorithms.Walk, error) bool) {
			algorithms.BELA0(ctx, p, opts)(func(w algorithms.Walk, err error) bool { return yield(w, err) && yield(w.Clone(), err) })
		}
	}
	if o, err := (Search{Problem: fan{1}, Algorithm: catalog.Algorithm{Run: stutter}, K: 2}).Measure(t.Context()); err != nil || o.Status != results.Wrong || !strings.Contains(o.Detail, "walk 2 repeats") {
		t.Errorf("%+v, %v", o, err)
	}
	unmeasured := func(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
		return algorithms.BELA0(ctx, p, algorithms.Options{K: opts.K})
	}
	if _, err := (Search{Problem: fan{1}, Algorithm: catalog.Algorithm{Run: unmeasured}, K: 1}).Measure(t.Context()); err == nil || !strings.Contains(err.Error(), "Options.Done") {
		t.Error(err)
	}
}
