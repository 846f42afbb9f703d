package plan

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/manifest"
)

// resolve turns an experiment of a manifest into one of a plan: itself if its
// files are there, else its stand-in, else one without runs.
func (l *loader) resolve(ctx context.Context, src *source, m *manifest.Experiment) (Experiment, error) {
	e := outline(m)
	e.Program = l.catalog.Program
	f, err := l.findFiles(src, m)
	if err != nil {
		return e, err
	}
	if len(f.missing) == 0 {
		err := l.fill(ctx, src, m, f, &e)
		return e, err
	}

	l.noteLack(src, lack{m, f.missing})
	if m.StandIn == nil {
		e.Missing = f.missing
		return e, nil
	}
	e, err = l.resolve(ctx, src, m.StandIn)
	e.StandsFor, e.Wants = m.Name, f.missing
	return e, err
}

func title(m *manifest.Experiment) string { return m.Domain.Name + "/" + m.Variant + "/" + m.Name }

// outline returns what is known of an experiment without its input.
func outline(m *manifest.Experiment) Experiment {
	e := Experiment{
		Name:        m.Name,
		Domain:      m.Domain.Name,
		Settings:    domains.Settings{Variant: m.Variant},
		Generated:   describeGenerated(m),
		Baseline:    m.Baseline,
		Repetitions: m.Repetitions,
		Limits:      m.Limits,
		Linear:      m.Linear,
		Column:      m.Column,
		Formats:     m.Formats,
	}
	for _, a := range m.Algorithms {
		e.Algorithms = append(e.Algorithms, Algorithm{Name: a.Name, Builtin: a.Builtin, Informed: a.Informed, Spec: a.Spec, Ks: a.Ks})
	}
	return e
}

// GeneratedInstances begins [Experiment.Generated] where nothing else was made up.
const GeneratedInstances = "generated instances"

func describeGenerated(m *manifest.Experiment) string {
	var parts []string
	if m.Generate != nil {
		parts = append(parts, fmt.Sprintf("generated %s (%s)", m.Domain.Name, parameters(m, " ", ", ")))
	}
	if m.Instances.File == "" {
		parts = append(parts, fmt.Sprintf("%s (seed %d)", GeneratedInstances, m.Instances.Seed))
	}
	return strings.Join(parts, ", ")
}

// fill opens the input, and adds to e what depends on it.
func (l *loader) fill(ctx context.Context, src *source, m *manifest.Experiment, f files, e *Experiment) error {
	// How many instances a file holds is known only once it is read.
	known := 1
	if m.Instances.File == "" {
		known = m.Instances.Count
	}
	if err := l.reserve(m, known); err != nil {
		return err
	}

	var generated map[string]string
	if m.Generate != nil {
		var err error
		if generated, err = l.generate(ctx, m); err != nil {
			return m.At.Errorf("generating the input: %w", err)
		}
	}
	values := f.apply(m.Settings, generated)
	space, err := l.open(ctx, m, values)
	if err != nil {
		return err
	}
	e.Settings, e.Input = space.Settings(), space.Digest()
	// Only an informed algorithm minds that there is no heuristic.
	e.Heuristic, _ = space.Heuristic()

	for i, a := range m.Algorithms {
		switch {
		case a.Command != nil:
			e.Algorithms[i].External, err = l.external(src, m, a, values)
		case a.Informed:
			err = l.inform(ctx, m, a, f.apply(a.Settings, values), e, &e.Algorithms[i])
		}
		if err != nil {
			return err
		}
	}
	if err := l.identifyCode(m, e); err != nil {
		return m.At.Errorf("%w", err)
	}
	if err := refuseTwins(m, e); err != nil {
		return err
	}
	if e.Instances, err = l.instances(m, f, space); err != nil {
		return err
	}
	return l.reserve(m, len(e.Instances)-known)
}

// apply returns a copy of values with the settings put in, files by their paths.
func (f files) apply(settings []manifest.Setting, values map[string]string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, values)
	for _, s := range settings {
		all[s.Key.Name] = s.Value
		if s.Key.File {
			all[s.Key.Name] = f.paths[s.Value]
		}
	}
	return all
}

// inform makes sure that an informed algorithm has a heuristic, prepares it, and
// notes it in out if the algorithm has settings of its own.
func (l *loader) inform(ctx context.Context, m *manifest.Experiment, a manifest.Algorithm, values map[string]string, e *Experiment, out *Algorithm) error {
	space, err := l.open(ctx, m, values)
	if err != nil {
		return err
	}
	if space.Digest() != e.Input {
		return a.At.Errorf("the settings of %q change the moves or costs, not just the heuristic; make it an experiment of its own", a.Name)
	}
	heuristic, err := space.Heuristic()
	if err != nil {
		return a.At.Errorf("%s needs a heuristic: %w", a.Name, err)
	}
	if out.Preparation, err = l.prepare(ctx, m, space); err != nil {
		return a.At.Errorf("%s needs a heuristic: %w", a.Name, err)
	}
	// The settings are taken here, since they name what has been prepared.
	if len(a.Settings) > 0 {
		out.Settings, out.Heuristic = new(space.Settings()), heuristic
	} else {
		e.Settings = space.Settings()
	}
	return nil
}

// refuseTwins refuses two series with the same runs, which would be drawn twice
// and would vouch for each other's answers.
func refuseTwins(m *manifest.Experiment, e *Experiment) error {
	names := map[string]string{}
	for i := range e.Algorithms {
		a := &e.Algorithms[i]
		id := e.chainID(domains.Instance{}, a)
		if twin, found := names[id]; found {
			return m.Algorithms[i].At.Errorf("%q is the same search as %q; remove one, or use repetitions", a.Name, twin)
		}
		names[id] = a.Name
	}
	return nil
}

func (l *loader) instances(m *manifest.Experiment, f files, space domains.Space) (all []domains.Instance, err error) {
	want := m.Instances
	if want.File == "" {
		all, err = space.GenerateInstances(want.Count, want.Seed)
	} else {
		all, err = space.ReadInstances(f.paths[want.File])
		l.tell(space)
	}
	switch {
	case err != nil:
		return nil, want.At.Errorf("%w", err)
	case want.Count > len(all):
		l.noticef("%v: %s holds only %d of the %d instances asked for", want.At, want.File, len(all), want.Count)
	case want.Count > 0:
		all = slices.Clone(all[:want.Count])
	}
	for _, in := range all {
		if in.Notice != "" {
			l.noticef("%s, instance %s: %s", title(m), in.ID, in.Notice)
		}
	}
	return all, nil
}
