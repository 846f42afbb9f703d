package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/walkformat"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/decimal"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/usage"
	"github.com/kspbench/kspbench/plots"
)

// maxDrawn bounds the walks that are kept for a picture.
const maxDrawn = 10_000

// AllWalks is the K of a query that ends only at its MaxCost.
const AllWalks = math.MaxInt

// SolveOptions are one query.
type SolveOptions struct {
	Domain   catalog.Domain
	Settings domains.Settings
	From, To string
	// Algorithm is by default BELA* where there is a heuristic, and else BELA0. For
	// costs alone on a stored graph it is K* or K0. For loopless paths it is PNC on a
	// stored graph, and else sBELA* or sBELA0.
	Algorithm string
	K         int
	// MaxCost, if set, is a decimal number. The list ends before the first walk that costs more.
	MaxCost string
	// Spec has the parameters as they were typed.
	Spec spec.Spec
	// Format is text, costs, jsonl or stats.
	Format string
	// Image, if set, is a .png, .svg or .pdf file to draw the walks in.
	Image string
	// CPUProfile, if set, is a file for a profile of the search, without the reading of the input.
	CPUProfile string
}

// costsOnly reports whether nothing needs the states of a walk.
func (o *SolveOptions) costsOnly() bool { return strings.EqualFold(o.Format, "costs") && o.Image == "" }

// Solve answers one query, and prints each walk as soon as it is found and checked.
func Solve(ctx context.Context, known *catalog.Catalog, o SolveOptions, stdout, stderr io.Writer) error {
	noun := o.Spec.Kind().Noun()
	format, err := findFormat(o.Format, noun)
	if err != nil {
		return usage.Mark(err)
	}
	if o.K < 1 {
		return usage.Errorf("-k is %d; it must be at least 1", o.K)
	}
	bound, isNumber := decimal.Parse(o.MaxCost)
	switch {
	case o.MaxCost != "" && !isNumber:
		return usage.Errorf("--max-cost is %q; want a number, such as 30 or 12.5", o.MaxCost)
	case bound.Negative:
		return usage.Errorf("--max-cost is %s, but no cost is negative", o.MaxCost)
	}
	q, err := openQuery(ctx, known, o, stderr)
	if errors.Is(err, context.Canceled) {
		return err
	} else if err != nil {
		return usage.Mark(err)
	}
	defer q.close()

	search := worker.Search{Problem: q.problem, Algorithm: q.algorithm, Spec: q.spec, K: o.K}
	spell := walkformat.Spelling{State: q.problem.Format, CostPlaces: domains.ScaleOf(q.problem).Places, Vertices: o.Domain.Explicit}
	if o.MaxCost != "" {
		units, fits := bound.Truncate(spell.CostPlaces)
		if search.MaxCost = &units; !fits {
			units = math.MaxInt64
		}
	}
	out := newPromptWriter(stdout)
	var text []byte
	var drawn [][]domains.Point
	rank := 0
	run := search.Measure
	if format == nil {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // as in a worker
	} else {
		search.Each = func(w algorithms.Walk) error {
			if rank++; q.planar != nil && rank <= maxDrawn {
				drawn = append(drawn, positions(q.planar, w))
			}
			text = format(text[:0], rank, w, spell)
			_, err := out.Write(text)
			return err
		}
		run = func(ctx context.Context) (results.Outcome, error) { return search.List(ctx, o.costsOnly()) }
	}
	stopProfile, err := profile(o.CPUProfile)
	if err != nil {
		return err
	}
	outcome, err := run(ctx)
	switch err = errors.Join(cmp.Or(err, out.flush()), stopProfile()); {
	case errors.Is(err, algorithms.ErrOverflow), errors.Is(err, algorithms.ErrInconsistent):
		return usage.Mark(err)
	case err != nil:
		return err
	case outcome.Status != results.OK:
		return fmt.Errorf("%s gave a wrong answer: %s", q.algorithm.Name, outcome.Detail)
	case o.MaxCost != "" && outcome.Paths == 0:
		fmt.Fprintf(stderr, "No %s from the source to the target costs at most %s.\n", noun, o.MaxCost)
	case o.MaxCost != "" && outcome.Paths < o.K && o.K != AllWalks:
		fmt.Fprintf(stderr, "There are no more %ss that cost at most %s: %d of the %d asked for exist.\n", noun, o.MaxCost, outcome.Paths, o.K)
	case outcome.Paths == 0:
		fmt.Fprintf(stderr, "No %s leads from the source to the target.\n", noun)
	case o.MaxCost == "" && outcome.Paths < o.K:
		fmt.Fprintf(stderr, "There are no more %ss: %d of the %d asked for exist.\n", noun, outcome.Paths, o.K)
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
		fmt.Fprintf(stderr, "The picture shows the first %d %ss.\n", maxDrawn, noun)
	}
	if o.Spec.Kind().Loopless {
		return plots.DrawPaths(o.Image, q.scenery, drawn)
	}
	return plots.DrawWalks(o.Image, q.scenery, drawn)
}

// SolveFormats lists the values of [SolveOptions.Format].
func SolveFormats() []string { return []string{"text", "costs", "jsonl", "stats"} }

// findFormat returns nil for stats, which prints no walks.
func findFormat(name, noun string) (walkformat.Format, error) {
	switch strings.ToLower(name) {
	case "text":
		return walkformat.Text(noun), nil
	case "costs":
		return walkformat.Costs, nil
	case "jsonl":
		return walkformat.JSON, nil
	case "stats":
		return nil, nil
	}
	return nil, suggest.Unknown("format", name, SolveFormats())
}

func positions(p domains.Planar, w algorithms.Walk) []domains.Point {
	points := make([]domains.Point, len(w.States))
	for i, s := range w.States {
		points[i] = p.Position(s)
	}
	return points
}
