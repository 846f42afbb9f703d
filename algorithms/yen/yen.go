// Package yen lists the cheapest loopless paths by Yen's algorithm (Finding the K
// shortest loopless paths in a network, Management Science 17(11), 1971), with
// Lawler's rule. [Search] is an [algorithms.Algorithm], and is called like any other.
//
// Its answers are an independent check on the loopless searches of package
// algorithms, so it takes their contract and none of their code. It is written to be
// read, not to be fast.
package yen

import (
	"context"
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

// Search is an [algorithms.Algorithm] whose paths repeat no state. A heuristic is
// ignored. Each path of n steps takes up to n runs of Dijkstra's algorithm, whose
// expansions all count.
func Search(ctx context.Context, p algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
	return func(yield func(algorithms.Walk, error) bool) {
		s := search{dijkstra: dijkstra{problem: p, maxCost: math.MaxInt64}}
		err := s.run(ctx, opts, yield)
		if opts.Done != nil {
			opts.Done(s.dijkstra.stats)
		}
		runtime.KeepAlive(&s)
		if err != nil {
			yield(algorithms.Walk{}, err)
		}
	}
}

// candidate is the cheapest of the paths that start with its first root steps,
// and whose next step is none of the banned. No path belongs to two candidates.
type candidate struct {
	path algorithms.Walk
	root int
	// banned has an arc once for each of its parallel copies that is banned.
	banned []algorithms.Arc
}

type search struct {
	dijkstra   dijkstra
	candidates queue[*candidate]
}

func (s *search) run(ctx context.Context, opts algorithms.Options, yield func(algorithms.Walk, error) bool) error {
	if opts.K < 1 {
		return fmt.Errorf("κ is %d; ask for at least one path", opts.K)
	}
	if opts.MaxCost != nil {
		s.dijkstra.maxCost = *opts.MaxCost
	}
	if err := s.offer(ctx, algorithms.Walk{States: []algorithms.State{s.dijkstra.problem.Source()}}, nil); err != nil {
		return err
	}
	var out algorithms.Walk
	for written := 1; s.candidates.Len() > 0; written++ {
		_, c := s.candidates.take()
		if out.Cost = c.path.Cost; !opts.CostsOnly {
			out.States, out.Steps = append(out.States[:0], c.path.States...), append(out.Steps[:0], c.path.Steps...)
		}
		if opts.Progress != nil {
			*opts.Progress = s.dijkstra.stats
		}
		if !yield(out, nil) || written == opts.K {
			return nil
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.split(ctx, c); err != nil {
			return err
		}
	}
	if s.dijkstra.passedOver && opts.MaxCost == nil {
		return algorithms.ErrOverflow
	}
	return nil
}

// split divides the other paths of a candidate by the step at which they leave its
// own. By Lawler's rule, the steps within its root need no search.
func (s *search) split(ctx context.Context, c *candidate) error {
	cost := int64(0)
	for i, step := range c.path.Steps {
		if i >= c.root {
			banned := []algorithms.Arc{{To: c.path.States[i+1], Cost: step}}
			if i == c.root {
				banned = slices.Concat(banned, c.banned)
			}
			root := algorithms.Walk{Cost: cost, States: c.path.States[:i+1], Steps: c.path.Steps[:i]}
			if err := s.offer(ctx, root, banned); err != nil {
				return err
			}
		}
		cost += step
	}
	return nil
}

// offer queues the candidate of a root and its banned arcs, if it has a path.
func (s *search) offer(ctx context.Context, root algorithms.Walk, banned []algorithms.Arc) error {
	path, found, err := s.dijkstra.complete(ctx, root, banned)
	if found {
		s.candidates.add(path.Cost, &candidate{path, len(root.Steps), banned})
	}
	return err
}
