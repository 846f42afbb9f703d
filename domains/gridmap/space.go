package gridmap

import (
	"context"
	"errors"
	"fmt"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/choice"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/internal/textfile"
)

// space is a map under one variant, choice of rules and heuristic.
type space struct {
	settings  domains.Settings
	snapshot  *snapshot.Snapshot
	rules     rules
	grid      grid
	landmarks *landmarks.Set // nil under the other heuristic
	log       instancefile.Log
}

func open(settings domains.Settings) (domains.Space, error) {
	variant, err := choice.Pick("variant", settings.Variant, variants)
	if err != nil {
		return nil, err
	}
	ruleSet, err := choice.Pick(rulesKey, settings.Values[rulesKey], ruleSets)
	if err != nil {
		return nil, err
	}
	heuristic, err := choice.Pick(heuristicKey, settings.Values[heuristicKey], heuristics)
	if err != nil {
		return nil, err
	}
	if settings.Values[mapKey] == "" && settings.Snapshot == "" {
		return nil, errors.New("no map is given; name a Moving AI .map file")
	}
	r := rules{octile: variant == octileVariant, paper: ruleSet == paperRules}
	gridName, landmarksName := landmarks.SplitSnapshot(settings.Snapshot)
	parsed, err := snapshot.Format{
		Extension: "grid", Version: 2, Context: variant + " " + ruleSet, Progress: settings.Progress,
		Parse: func(lines *textfile.Scanner) ([][]byte, error) {
			g, err := parseMap(lines, r)
			if err != nil {
				return nil, err
			}
			return g.sections(), nil
		},
	}.Open(settings.Cache, gridName, settings.Values[mapKey])
	if err != nil {
		return nil, err
	}
	settings.Variant, settings.Snapshot = variant, parsed.Name
	s := &space{settings: settings, snapshot: parsed, rules: r, grid: gridOf(parsed)}
	if heuristic == landmarks.Name {
		s.landmarks = landmarks.New(s.landmarkGraph(), settings.Cache, landmarksName)
	}
	return s, nil
}

func (s *space) Settings() domains.Settings { return s.landmarks.AddTo(s.settings) }

func (s *space) Prepare(ctx context.Context, progress func(float64)) (domains.Preparation, error) {
	return s.landmarks.Prepare(ctx, progress)
}

func (s *space) Digest() string { return fmt.Sprintf("%s-%x", s.settings.Variant, s.grid.digest) }

func (s *space) Heuristic() (string, error) {
	switch {
	case s.landmarks != nil:
		return landmarks.Digest, nil
	case s.rules.octile:
		return "octile", nil
	}
	return "manhattan", nil
}

func (s *space) Notices() []string {
	notices := append(s.landmarks.Notices(), s.log.Notices()...)
	if s.snapshot.Notice != "" {
		notices = append(notices, s.snapshot.Notice)
	}
	if s.grid.trees > 0 {
		reading := "blocked under Moving AI's rules; the paper's rules free them"
		if s.rules.paper {
			reading = "free under the paper's rules; the rules movingai block them"
		}
		notices = append(notices, fmt.Sprintf("%s: its T cells (%d) are %s", s.settings.Values[mapKey], s.grid.trees, reading))
	}
	return notices
}

func (s *space) Instance(from, to string) (domains.Instance, error) {
	source, target, err := s.ends(from, to)
	if err != nil {
		return domains.Instance{}, err
	}
	in := domains.Instance{From: s.grid.format(source), To: s.grid.format(target)}
	switch from, to := s.grid.cells[source], s.grid.cells[target]; {
	case from != to:
		in.Notice = "no move joins water to land"
	case from == water:
		in.Region = fmt.Sprintf("water-%x", s.grid.waterDigest)
	}
	return in, nil
}

func (s *space) ends(from, to string) (source, target algorithms.State, err error) {
	if source, err = s.grid.parse("source", from); err != nil {
		return 0, 0, err
	}
	target, err = s.grid.parse("target", to)
	return source, target, err
}

func (s *space) GenerateInstances(n int, seed uint64) ([]domains.Instance, error) {
	return farPairs(&s.grid, s.rules.metric()).Pairs(n, seed)
}

func (s *space) Problem(in domains.Instance, informed bool) (domains.Problem, error) {
	source, target, err := s.ends(in.From, in.To)
	if err != nil {
		return nil, err
	}
	s.snapshot.Prefault(movesSection)
	p := newProblem(s.grid, s.rules, source, target)
	if !informed {
		return &p, nil
	}
	geometric := newInformedProblem(p)
	if s.landmarks == nil {
		return &geometric, nil
	}
	bound, err := s.landmarks.Bound(source, target)
	if err != nil {
		return nil, err
	}
	return &landmarkProblem{geometric, bound}, nil
}

func (s *space) Close() error { return errors.Join(s.snapshot.Close(), s.landmarks.Close()) }
