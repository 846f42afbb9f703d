package command

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/plots"
)

// query is the validated and loaded input of [Solve].
type query struct {
	space     domains.Space
	problem   domains.Problem
	algorithm catalog.Algorithm
	spec      spec.Spec
	// planar and scenery are set if a picture is wanted.
	planar  domains.Planar
	scenery domains.Scenery
}

func openQuery(ctx context.Context, known *catalog.Catalog, o SolveOptions, notices io.Writer) (_ *query, err error) {
	// Mistakes in the flags are reported before a large input is read.
	if o.Image != "" {
		if strings.EqualFold(o.Format, "stats") {
			return nil, fmt.Errorf("a picture keeps the %ss, which --format stats would count as memory; ask for one at a time", o.Spec.Kind().Noun())
		}
		if err := plots.CheckImagePath(o.Image); err != nil {
			return nil, err
		}
	}
	q := &query{}
	informed, _ := defaultAlgorithms(o)
	if err := q.choose(known, cmp.Or(o.Algorithm, informed), o); err != nil {
		return nil, err
	}
	if q.space, err = plan.Open(ctx, o.Domain.Domain, o.Settings, notices, "reading the input"); err != nil {
		return nil, err
	}
	if err := q.load(ctx, known, o, notices); err != nil {
		q.close()
		return nil, err
	}
	return q, nil
}

// defaultAlgorithms names the algorithms for a query that names none. K* finds a
// cost in logarithmic time, where BELA labels the whole prefix of each centroid.
// BELA expands fewer states, which counts for more where they must be numbered.
func defaultAlgorithms(o SolveOptions) (informed, blind string) {
	switch loopless := o.Spec.Kind().Loopless; {
	case loopless && o.Domain.Explicit:
		return "PNC", "PNC"
	case loopless:
		return "sBELA*", "sBELA0"
	case o.costsOnly() && o.Domain.Explicit:
		return "K*", "K0"
	}
	return "BELA*", "BELA0"
}

// choose sets the algorithm, and checks that it solves this kind of problem and takes
// these parameters.
func (q *query) choose(known *catalog.Catalog, name string, o SolveOptions) (err error) {
	if q.algorithm, err = known.FindAlgorithm(name); err != nil {
		return err
	}
	if o.MaxCost != "" && o.K == AllWalks && !q.algorithm.OnePass {
		return fmt.Errorf("the work of %s depends on the number of %ss wanted, so give -k as well as --max-cost", q.algorithm.Name, o.Spec.Kind().Noun())
	}
	values := map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(o.Spec.Params)) {
		p, err := q.algorithm.Param(key)
		if err == nil {
			values[p.Name], err = p.Parse(o.Spec.Params[key])
		}
		if err != nil {
			return fmt.Errorf("--param: %w", err)
		}
	}
	q.spec = q.algorithm.Specify(o.Spec, values)
	return known.CheckFit(q.algorithm, o.Domain, q.spec.Kind())
}

func (q *query) load(ctx context.Context, known *catalog.Catalog, o SolveOptions, notices io.Writer) error {
	instance, err := q.space.Instance(o.From, o.To)
	if err != nil {
		// How the input was read may be why it lacks a state.
		printNotices(notices, "", q.space.Notices())
		return err
	}
	if _, err := q.space.Heuristic(); err != nil && q.algorithm.Informed {
		// Whoever names a heuristic wants to hear why it cannot be had.
		if o.Algorithm != "" || o.Settings.Values["heuristic"] != "" {
			return fmt.Errorf("%s needs a heuristic: %w", q.algorithm.Name, err)
		}
		_, blind := defaultAlgorithms(o)
		if err := q.choose(known, blind, o); err != nil {
			return err
		}
	}
	if q.algorithm.Informed {
		prepared, err := plan.Prepare(ctx, q.space, notices, "preparing the heuristic")
		if err != nil {
			return err
		}
		if prepared.What != "" {
			fmt.Fprintln(notices, prepared)
		}
	}
	printNotices(notices, "", q.space.Notices())
	if instance.Notice != "" {
		printNotices(notices, "", []string{instance.Notice})
	}

	if q.problem, err = q.space.Problem(instance, q.algorithm.Informed); err != nil || o.Image == "" {
		return err
	}
	var ok bool
	if q.planar, ok = q.problem.(domains.Planar); !ok {
		return fmt.Errorf("%ss in the %s domain cannot be drawn", o.Spec.Kind().Noun(), o.Domain.Name)
	}
	q.scenery, err = q.planar.Scenery()
	return err
}

func (q *query) close() {
	if q.problem != nil {
		q.problem.Close()
	}
	q.space.Close()
}
