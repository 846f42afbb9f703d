package harness

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/walkformat"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/usage"
	"github.com/kspbench/kspbench/plots"
)

// maxDrawn bounds the walks that are kept for a picture.
const maxDrawn = 10_000

// SolveOptions are one query.
type SolveOptions struct {
	Domain   domains.Domain
	Settings domains.Settings
	From, To string
	// Algorithm is by default BELA* where there is a heuristic, and else BELA0.
	Algorithm     string
	K             int
	ThroughTarget bool
	// Format is text, costs, jsonl or stats.
	Format string
	// Image, if set, is a .png, .svg or .pdf file to draw the walks in.
	Image string
}

// Domains returns the domains that manifests can name.
func Domains() []domains.Domain { return catalog.Domains() }

// AlgorithmNames returns the names of the built-in algorithms.
func AlgorithmNames() []string {
	var names []string
	for _, a := range catalog.Algorithms() {
		names = append(names, a.Name)
	}
	return names
}

// Solve answers one query, and prints each walk as soon as it is found and checked.
func Solve(ctx context.Context, o SolveOptions, stdout, stderr io.Writer) error {
	format, err := findFormat(o.Format)
	if err != nil {
		return usage.Mark(err)
	}
	if o.K < 1 {
		return usage.Errorf("-k is %d; it must be at least 1", o.K)
	}
	q, err := openQuery(o, stderr)
	if err != nil {
		return usage.Mark(err)
	}
	defer q.close()

	search := worker.Search{Problem: q.problem, Algorithm: q.algorithm.Run, K: o.K, ThroughTarget: o.ThroughTarget}
	var text []byte
	var drawn [][]domains.Point
	rank := 0
	search.Each = func(w algorithms.Walk) (err error) {
		if rank++; q.planar != nil && rank <= maxDrawn {
			drawn = append(drawn, positions(q.planar, w))
		}
		if format != nil {
			text = format(text[:0], rank, w, q.problem.Format)
			_, err = stdout.Write(text)
		}
		return err
	}
	if format == nil {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // as in a worker
	}
	outcome, err := search.Measure(ctx)
	switch {
	case errors.Is(err, algorithms.ErrOverflow), errors.Is(err, algorithms.ErrInconsistent):
		return usage.Mark(err)
	case err != nil:
		return err
	case outcome.Status != results.OK:
		return fmt.Errorf("%s gave a wrong answer: %s", q.algorithm.Name, outcome.Detail)
	case outcome.Paths == 0:
		fmt.Fprintln(stderr, "No walk leads from the source to the target.")
	case outcome.Paths < o.K:
		fmt.Fprintf(stderr, "There are no more walks: %d of the %d asked for exist.\n", outcome.Paths, o.K)
	}

	if format == nil {
		if err := printStats(stdout, outcome); err != nil {
			return err
		}
	}
	if o.Image == "" {
		return nil
	}
	if rank > maxDrawn {
		fmt.Fprintf(stderr, "The picture shows the first %d walks.\n", maxDrawn)
	}
	return plots.DrawWalks(o.Image, q.scenery, drawn)
}

// findFormat returns nil for stats, which prints no walks.
func findFormat(name string) (walkformat.Format, error) {
	switch strings.ToLower(name) {
	case "text":
		return walkformat.Text, nil
	case "costs":
		return walkformat.Costs, nil
	case "jsonl":
		return walkformat.JSON, nil
	case "stats":
		return nil, nil
	}
	return nil, suggest.Unknown("format", name, []string{"text", "costs", "jsonl", "stats"})
}

func printStats(w io.Writer, o results.Outcome) error {
	stats := struct {
		Paths       int     `json:"paths"`
		Cost        *int64  `json:"cost"` // null if there is no walk
		Expansions  int64   `json:"expansions"`
		Centroids   int64   `json:"centroids"`
		Seconds     float64 `json:"seconds"`
		MemoryBytes int64   `json:"memory_bytes"`
	}{o.Paths, nil, o.Expansions, o.Centroids, o.Seconds, o.MemoryBytes}
	if o.Paths > 0 {
		stats.Cost = &o.Cost
	}
	return json.NewEncoder(w).Encode(stats)
}

func positions(p domains.Planar, w algorithms.Walk) []domains.Point {
	points := make([]domains.Point, len(w.States))
	for i, s := range w.States {
		points[i] = p.Position(s)
	}
	return points
}
