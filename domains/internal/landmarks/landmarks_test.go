package landmarks

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
)

type arc struct {
	from, to algorithms.State
	cost     int64
}

func graphOf(states int, symmetric bool, arcs []arc) (Graph, []arc) {
	if symmetric {
		for _, a := range arcs {
			arcs = append(arcs, arc{a.to, a.from, a.cost})
		}
	}
	var g algorithms.Graph
	for _, a := range arcs {
		g.AddArc(a.from, a.to, a.cost)
	}
	digest := func() [16]byte { return snapshot.Digest(fmt.Append(nil, states, arcs)) }
	return Graph{g.Problem(0, 0, nil).(algorithms.Reversible), states, symmetric, digest}, arcs
}

// lattice returns a square of side by side states whose arcs run right and down.
func lattice(side int, first algorithms.State, scale int64) []arc {
	random := rand.New(rand.NewPCG(2, 2))
	var arcs []arc
	for i := range side * side {
		s := first + algorithms.State(i)
		if (i+1)%side != 0 {
			arcs = append(arcs, arc{s, s + 1, scale * (10 + random.Int64N(90))})
		}
		if i+side < side*side {
			arcs = append(arcs, arc{s, s + algorithms.State(side), scale * (10 + random.Int64N(90))})
		}
	}
	return arcs
}

// distancesTo is Bellman and Ford's algorithm. math.MaxInt64 stands for more too.
func distancesTo(target algorithms.State, states int, arcs []arc) []int64 {
	d := slices.Repeat([]int64{math.MaxInt64}, states)
	d[target] = 0
	for changed := true; changed; {
		changed = false
		for _, a := range arcs {
			if sum := a.cost + d[a.to]; sum >= 0 && sum < d[a.from] {
				d[a.from], changed = sum, true
			}
		}
	}
	return d
}

func bound(t *testing.T, set *Set, source, target algorithms.State) *Bound {
	t.Helper()
	b, err := set.Bound(source, target)
	if err != nil {
		t.Fatal(err)
	}
	return &b
}

// Sparse graphs have islands, sources and sinks; the costs are free, ordinary, near
// the ceiling, past 32 bits and near overflow, alone and mixed.
func TestConsistentOnRandomGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	limits := []int64{1, 3, 1000, 1 << 30, 1 << 33, 1 << 50, math.MaxInt64}
	shifted, positive := 0, 0
	for round := range 300 {
		states := 1 + random.IntN(1+round/2)
		usual, rare := limits[random.IntN(len(limits))], limits[random.IntN(len(limits))]
		arcs := make([]arc, random.IntN(3*states))
		for i := range arcs {
			arcs[i] = arc{algorithms.State(random.IntN(states)), algorithms.State(random.IntN(states)), random.Int64N(usual)}
			if random.IntN(8) == 0 {
				arcs[i].cost = rare - 1
			}
		}
		g, arcs := graphOf(states, round%2 == 0, arcs)
		set := New(g, "", "")
		for range 4 {
			source, target := algorithms.State(random.IntN(states)), algorithms.State(random.IntN(states))
			b := bound(t, set, source, target)
			for s, d := range distancesTo(target, states, arcs) {
				if h := b.At(algorithms.State(s)); h < 0 || h > d {
					t.Fatalf("round %d: h(%d) = %d, but the distance to %d is %d", round, s, h, target, d)
				}
			}
			for _, a := range arcs {
				if b.At(a.from)-b.At(a.to) > a.cost {
					t.Fatalf("round %d: h falls from %d to %d along %+v", round, b.At(a.from), b.At(a.to), a)
				}
			}
			if b.At(source) > 0 {
				positive++
				shifted += min(int(b.shift), 1)
			}
		}
	}
	if positive < 300 || shifted < 50 {
		t.Errorf("only %d sources had a positive h, %d of them with shifted costs", positive, shifted)
	}
}

// Zero is consistent too, so this holds the heuristic to being of use.
func TestStrongOnAwkwardGraphs(t *testing.T) {
	const side, square = 30, 30 * 30
	var islands []arc
	for s := algorithms.State(square); s < 2*square; s += 2 {
		islands = append(islands, arc{s, s + 1, 5})
	}
	for name, c := range map[string]struct {
		symmetric bool
		arcs      []arc
	}{
		"two-way":             {true, lattice(side, 0, 1)},
		"without cycles":      {false, lattice(side, 0, 1)},
		"costs past 32 bits":  {true, lattice(side, 0, 1<<40+1)},
		"the same, one-way":   {false, lattice(side, 0, 1<<40+1)},
		"one very dear arc":   {true, append(lattice(side, 0, 1), arc{7, square, math.MaxInt64})},
		"among small islands": {true, append(lattice(side, 0, 1), islands...)},
		"beside a larger one": {true, append(lattice(side, 0, 1), lattice(side+5, square, 1)...)},
	} {
		g, arcs := graphOf(3*square, c.symmetric, c.arcs)
		set, random := New(g, "", ""), rand.New(rand.NewPCG(3, 3))
		var estimated, exact float64
		for range 30 {
			source, target := algorithms.State(random.IntN(square/2)), algorithms.State(square/2+random.IntN(square/2))
			if d := distancesTo(target, g.States, arcs)[source]; d < math.MaxInt64 {
				estimated, exact = estimated+float64(bound(t, set, source, target).At(source)), exact+float64(d)
			}
		}
		if exact == 0 || estimated < 0.9*exact {
			t.Errorf("%s: h adds up to %.4g, and the distances to %.4g", name, estimated, exact)
		}
	}
}

// Records name the heuristic by Digest, so other values of h need another Digest,
// and cached files another version.
func TestValuesGoWithTheDigest(t *testing.T) {
	var values []int64
	for _, symmetric := range []bool{true, false} {
		g, _ := graphOf(92*92, symmetric, lattice(92, 0, 1))
		b := bound(t, New(g, "", ""), 1234, 7654)
		for s := range algorithms.State(g.States) {
			values = append(values, b.At(s))
		}
	}
	got := fmt.Sprintf("%s, version %d: %x", Digest, version, snapshot.Digest(fmt.Append(nil, values)))
	if want := "landmarks-1, version 1: b9f807744c6e8aeda4df89867946cfa6"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPreparedOnce(t *testing.T) {
	g, _ := graphOf(400, true, lattice(20, 0, 1))
	cache := t.TempDir()
	prepare := func(set *Set) (domains.Preparation, []float64) {
		t.Helper()
		t.Cleanup(func() { set.Close() })
		var shares []float64
		p, err := set.Prepare(t.Context(), func(share float64) { shares = append(shares, share) })
		if err != nil {
			t.Fatal(err)
		}
		return p, shares
	}
	set := New(g, cache, "")
	first, shares := prepare(set)
	if len(shares) < 10 || !slices.IsSorted(shares) || shares[0] != 0 || shares[len(shares)-1] != 1 {
		t.Errorf("the progress was %v", shares)
	}
	_, name := SplitSnapshot(set.AddTo(domains.Settings{Snapshot: "graph"}).Snapshot)
	path := filepath.Join(cache, name)
	content, err := os.ReadFile(path)
	if extra := int64(len(content)) - first.Bytes; err != nil || first.Seconds <= 0 || extra < 0 || extra > 512 {
		t.Fatalf("got %+v for a file of %d bytes, %v", first, len(content), err)
	}

	// A worker has the name, and so needs nothing of the graph.
	for _, again := range []*Set{set, New(g, cache, ""), New(Graph{}, cache, name)} {
		if p, shares := prepare(again); p != first || shares != nil || again.Notices() != nil {
			t.Errorf("got %+v, the progress %v and the notices %q; want %+v and silence", p, shares, again.Notices(), first)
		}
	}

	content[len(content)/2] ^= 1
	if err := errors.Join(os.Remove(path), os.WriteFile(path, content, 0o600)); err != nil {
		t.Fatal(err)
	}
	rebuilt := New(g, cache, "")
	if _, shares := prepare(rebuilt); shares == nil || !strings.Contains(fmt.Sprint(rebuilt.Notices()), "has been rebuilt") {
		t.Errorf("a damaged file gives the notices %q", rebuilt.Notices())
	}
}

func TestStoppedPreparationLeavesNothing(t *testing.T) {
	g, _ := graphOf(400, true, lattice(20, 0, 1))
	cache := t.TempDir()
	set := New(g, cache, "")
	defer set.Close()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	_, err := set.Prepare(ctx, func(share float64) {
		if share > 0.5 {
			stop()
		}
	})
	if files, _ := os.ReadDir(cache); !errors.Is(err, context.Canceled) || len(files) > 0 {
		t.Fatalf("got %v, and the files %v", err, files)
	}
	if h := bound(t, set, 0, 399).At(0); h == 0 {
		t.Error("a second attempt gives no heuristic")
	}
}

func TestSize(t *testing.T) {
	if s, columns := newShape(Graph{States: 24_000_000}); 4*s.stride*columns > 3<<30 {
		t.Errorf("a graph like the USA's gets %d columns of %d values", columns, s.stride)
	}
	_, err := New(Graph{States: maxStates + 1}, "", "").Prepare(t.Context(), nil)
	if err == nil || !strings.Contains(err.Error(), "limited to") {
		t.Errorf("too large a graph gives %v", err)
	}
}
