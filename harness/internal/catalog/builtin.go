package catalog

import (
	"context"
	"iter"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/algorithms/eppstein"
	"github.com/kspbench/kspbench/algorithms/yen"
	"github.com/kspbench/kspbench/domains/graph"
	"github.com/kspbench/kspbench/domains/gridmap"
	"github.com/kspbench/kspbench/domains/pancake"
	"github.com/kspbench/kspbench/domains/puzzle"
	"github.com/kspbench/kspbench/domains/roadmap"
	"github.com/kspbench/kspbench/internal/spec"
)

// Builtin returns the catalog of kspbench itself, in the order of the paper. A
// new algorithm or domain needs a row here and nothing else in the harness.
func Builtin() *Catalog {
	return &Catalog{
		Algorithms: []Algorithm{
			{Name: "BELA0", Group: "brute-force", OnePass: true, Run: algorithms.BELA0},
			{Name: "K0", Group: "brute-force", OnePass: true, Params: kstarParams(), Run: k0},
			{Name: "mDijkstra", Group: "brute-force", Run: algorithms.MDijkstra},
			{Name: "BELA*", Aliases: []string{"belastar"}, Informed: true, Group: "heuristic", OnePass: true, Run: algorithms.BELAStar},
			{Name: "K*", Aliases: []string{"kstar"}, Informed: true, Group: "heuristic", OnePass: true, Params: kstarParams(), Run: kstar},
			{Name: "mA*", Aliases: []string{"mastar"}, Informed: true, Group: "heuristic", Run: algorithms.MAStar},
			{Name: "Eppstein", NeedsExplicit: true, OnePass: true, Run: eppstein.Search},

			{Name: "PNC", Problem: spec.Loopless, NeedsExplicit: true, OnePass: true, Run: algorithms.PNC},
			{Name: "sBELA0", Problem: spec.Loopless, Group: "brute-force", OnePass: true, Run: algorithms.SBELA0},
			{Name: "bBELA0", Problem: spec.Loopless, Group: "brute-force", OnePass: true, Run: algorithms.BBELA0},
			{Name: "sBELA*", Aliases: []string{"sbelastar"}, Problem: spec.Loopless, Informed: true, Group: "heuristic", OnePass: true, Run: algorithms.SBELAStar},
			{Name: "bBELA*", Aliases: []string{"bbelastar"}, Problem: spec.Loopless, Informed: true, Group: "heuristic", OnePass: true, Run: algorithms.BBELAStar},
			{Name: "Yen", Problem: spec.Loopless, OnePass: true, Run: yen.Search},
		},
		Domains: []Domain{
			{Domain: roadmap.Domain},
			{Domain: gridmap.Domain},
			{Domain: pancake.Domain},
			{Domain: puzzle.Domain},
			{Domain: graph.Domain},
		},
	}
}

func kstarParams() []spec.Param {
	return []spec.Param{
		spec.Choice("heaps", "which heaps of sidetracks are built before a walk needs them",
			string(algorithms.LazyHeaps), string(algorithms.IncomingHeaps), string(algorithms.EagerHeaps)),
		spec.Choice("switch", "what stops A* once it has resumed",
			string(algorithms.SwitchOnGrowth), string(algorithms.SwitchOnThreshold)),
		{Name: "growth", Help: "by how many per cent a resumed A* may add to its expansions", Default: "20", Whole: true, Min: 1, Max: 10_000},
	}
}

func kstarKind(p algorithms.Params) algorithms.KStarKind {
	return algorithms.KStarKind{Heaps: algorithms.Heaps(p["heaps"]), Switch: algorithms.Switch(p["switch"]), Growth: p.Int("growth")}
}

func k0(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
	return kstarKind(opts.Params).K0(ctx, p, opts)
}

func kstar(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
	return kstarKind(opts.Params).KStar(ctx, p, opts)
}
