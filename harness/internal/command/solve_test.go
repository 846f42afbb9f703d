package command

import (
	"bytes"
	"context"
	"errors"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/graph"
	"github.com/kspbench/kspbench/domains/roadmap"
	"github.com/kspbench/kspbench/harness/internal/catalog"
)

// solveWith lists walks of the costs 1, 3, 5 and so on with an algorithm that
// ignores CostsOnly and MaxCost, and passes each walk through change.
func solveWith(t *testing.T, o SolveOptions, stdout io.Writer, change func(*algorithms.Walk)) error {
	t.Helper()
	graph := filepath.Join(t.TempDir(), "loop.gr")
	if err := os.WriteFile(graph, []byte("p sp 2 2\na 1 2 1\na 1 1 2\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	mine := func(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
		return func(yield func(algorithms.Walk, error) bool) {
			for w, err := range algorithms.BELA0(ctx, p, algorithms.Options{K: opts.K}) {
				if change(&w); !yield(w, err) {
					return
				}
			}
			opts.Done(algorithms.Stats{})
		}
	}
	known := catalog.Builtin()
	known.Algorithms = append(known.Algorithms, catalog.Algorithm{Name: "Mine", Run: mine})
	o.Domain, o.Settings = catalog.Domain{Domain: roadmap.Domain}, domains.Settings{Values: map[string]string{"graph": graph}}
	o.From, o.To, o.Algorithm = "1", "2", "Mine"
	return Solve(t.Context(), known, o, stdout, io.Discard)
}

func TestSolveHoldsAnyAlgorithmToItsOptions(t *testing.T) {
	bare := func(w *algorithms.Walk) { w.States, w.Steps = nil, nil }
	for name, c := range map[string]struct {
		o           SolveOptions
		change      func(*algorithms.Walk)
		want, fault string
	}{
		"cut at the bound":            {SolveOptions{Format: "costs", K: 9, MaxCost: "5"}, func(*algorithms.Walk) {}, "1\n3\n5\n", ""},
		"no stats without Done":       {SolveOptions{Format: "stats", K: 9, MaxCost: "5"}, func(*algorithms.Walk) {}, "", "without calling Options.Done"},
		"whole walks are checked":     {SolveOptions{Format: "costs", K: 9}, func(w *algorithms.Walk) { w.Cost = min(w.Cost, 4) }, "1\n3\n", "walk 3 is said to cost 4"},
		"costs alone":                 {SolveOptions{Format: "costs", K: 2}, bare, "1\n3\n", ""},
		"costs alone out of order":    {SolveOptions{Format: "costs", K: 9}, func(w *algorithms.Walk) { bare(w); w.Cost %= 5 }, "1\n3\n", "walk 3 costs 0, less than"},
		"costs alone in other format": {SolveOptions{Format: "jsonl", K: 2}, bare, "", "walk 1 has 0 states"},
	} {
		var stdout bytes.Buffer
		err := solveWith(t, c.o, &stdout, c.change)
		if stdout.String() != c.want || (err != nil) != (c.fault != "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%s: printed %q, with the error %v", name, &stdout, err)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }

func TestSolvePrintsWhileTheSearchGoesOn(t *testing.T) {
	printed := make(chan string, 2)
	stdout := writerFunc(func(text []byte) (int, error) { printed <- string(text); return len(text), nil })
	err := solveWith(t, SolveOptions{Format: "costs", K: 2}, stdout, func(w *algorithms.Walk) {
		if w.Cost == 1 {
			return
		}
		select {
		case <-printed:
		case <-time.After(time.Minute):
			t.Error("the first cost waited for the second")
		}
	})
	if err != nil || <-printed != "3\n" {
		t.Errorf("the second cost is missing; the error is %v", err)
	}
}

func TestSolveReportsAFailedWrite(t *testing.T) {
	full := errors.New("the disk is full")
	stdout := writerFunc(func([]byte) (int, error) { return 0, full })
	for _, k := range []int{1, 1 << 30} {
		if err := solveWith(t, SolveOptions{Format: "costs", K: k}, stdout, func(*algorithms.Walk) {}); !errors.Is(err, full) || strings.Contains(err.Error(), "\n") {
			t.Errorf("κ=%d: %v", k, err)
		}
	}
}

func TestSolveSaysHowAFileWasReadWhenAVertexIsMissing(t *testing.T) {
	edges := filepath.Join(t.TempDir(), "edges.txt")
	if err := os.WriteFile(edges, []byte("0 1 2 5\n1 2 3 6\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	o := SolveOptions{
		Domain: catalog.Domain{Domain: graph.Domain}, Settings: domains.Settings{Values: map[string]string{"edges": edges}},
		From: "1", To: "3", K: 1, Format: "costs",
	}
	var stderr bytes.Buffer
	err := Solve(t.Context(), catalog.Builtin(), o, io.Discard, &stderr)
	if err == nil || !strings.Contains(err.Error(), "is no vertex") || !strings.Contains(stderr.String(), `"1" was taken for the source`) {
		t.Errorf("got %v after %q", err, &stderr)
	}
}
