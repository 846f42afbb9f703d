package published

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"slices"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/spec"
)

// ofWalks reports whether e poses the paper's kind of problem.
func ofWalks(e *plan.Experiment) bool {
	return !slices.ContainsFunc(e.Algorithms, func(a plan.Algorithm) bool { return a.Spec.Kind().Name != spec.Walks })
}

// setsLike returns the sets of e's domain, variant and kind of problem.
func (a *archive) setsLike(e *plan.Experiment) []*set {
	return slices.DeleteFunc(slices.Clone(a.sets), func(s *set) bool {
		return s.Domain != e.Domain || s.variant != e.Settings.Variant || !ofWalks(e)
	})
}

// match is a published instance with the start and goal of one of ours.
type match struct {
	set   *set
	cells map[int]cell
}

// matches looks for an instance in the sets of e's domain and variant. Two maps
// may share a start and a goal, so a match counts only once it is confirmed.
func (a *archive) matches(e *plan.Experiment, in domains.Instance) ([]match, error) {
	var found []match
	for _, s := range a.setsLike(e) {
		t, err := a.read(s)
		if err != nil {
			return nil, err
		}
		if cells := t.of(in); cells != nil {
			found = append(found, match{s, cells})
		}
	}
	return found, nil
}

// pick returns the match that is confirmed, or the reason why there is none.
func (a *archive) pick(ctx context.Context, e *plan.Experiment, matches []match) (match, error) {
	if len(matches) == 0 {
		return match{}, a.whyUnmatched(e)
	}
	var reason error
	for _, m := range matches {
		if reason = a.confirm(ctx, e, m.set); reason == nil {
			return m, nil
		}
	}
	return match{}, reason
}

// confirm returns nil if e searches the space that the authors searched in s,
// and otherwise the reason not to compare them.
func (a *archive) confirm(ctx context.Context, e *plan.Experiment, s *set) error {
	key, file := s.input()
	if key == "" {
		return nil
	}
	p := pairing{s, e.Input}
	if _, known := a.confirmed[p]; !known {
		a.confirmed[p] = a.compareSpaces(ctx, e, s, key, file)
	}
	return a.confirmed[p]
}

// compareSpaces opens the paper's input, known by its checksum, under the paper's
// rules, which are the domain's defaults. Equal digests mean equal moves and costs.
func (a *archive) compareSpaces(ctx context.Context, e *plan.Experiment, s *set, key string, file datasets.File) error {
	copies := []string{file.Find(a.dir), e.Settings.Values[key]}
	i := slices.IndexFunc(copies, func(name string) bool { return file.Check(ctx, name) == nil })
	if i < 0 {
		return fmt.Errorf("no copy of the paper's %s to compare the %s with; run: kspbench data fetch %s", path.Base(file.Path), key, s.Name)
	}
	domain, err := catalog.Builtin().FindDomain(s.Domain)
	if err != nil {
		return err
	}
	settings := domains.Settings{Variant: s.variant, Values: map[string]string{key: copies[i]}}
	if _, err := os.Stat(a.cache); err == nil { // Else the results have travelled, and get no cache.
		settings.Cache = a.cache
	}
	space, err := domain.Open(settings)
	if err != nil {
		return err
	}
	defer space.Close()
	if space.Digest() != e.Input {
		return fmt.Errorf("other moves or costs than the paper's %s", s.Name)
	}
	return nil
}

// whyUnmatched says why an instance of e is in no set, once all were read.
func (a *archive) whyUnmatched(e *plan.Experiment) error {
	if !ofWalks(e) {
		return errors.New("another kind of problem than the paper's")
	}
	if e.Generated != "" {
		return errors.New("generated input")
	}
	for _, s := range a.setsLike(e) {
		if len(s.table.cells) == 0 {
			return errors.New("published results are missing; run: kspbench data fetch published")
		}
	}
	return errors.New("not an instance of the paper")
}
