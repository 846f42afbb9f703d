package harness

import (
	"context"
	"io"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/command"
)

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
func Domains() []domains.Domain {
	var all []domains.Domain
	for _, d := range catalog.Builtin().Domains {
		all = append(all, d.Domain)
	}
	return all
}

// AlgorithmNames returns the names of the built-in algorithms.
func AlgorithmNames() []string {
	return catalog.Builtin().AlgorithmNames()
}

// Solve answers one query, and prints each walk as soon as it is found and checked.
func Solve(ctx context.Context, o SolveOptions, stdout, stderr io.Writer) error {
	query := command.SolveOptions{
		Domain: catalog.Domain{Domain: o.Domain}, Settings: o.Settings, From: o.From, To: o.To,
		Algorithm: o.Algorithm, K: o.K, Format: o.Format, Image: o.Image,
	}
	if o.ThroughTarget {
		query.Spec.Problem = "through-target"
	}
	return command.Solve(ctx, catalog.Builtin(), query, stdout, stderr)
}
