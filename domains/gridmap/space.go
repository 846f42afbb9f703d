package gridmap

import (
	"errors"
	"fmt"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/choice"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/internal/textfile"
)

// space is a map under one variant and set of rules.
type space struct {
	settings domains.Settings
	snapshot *snapshot.Snapshot
	rules    rules
	grid     grid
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
	if settings.Values[mapKey] == "" && settings.Snapshot == "" {
		return nil, errors.New("no map is given; name a Moving AI .map file")
	}
	r := rules{octile: variant == octileVariant, paper: ruleSet == paperRules}
	parsed, err := snapshot.Format{
		Extension: "grid", Version: 1, Context: variant + " " + ruleSet,
		Parse: func(lines *textfile.Scanner) ([][]byte, error) {
			g, err := parseMap(lines, r)
			if err != nil {
				return nil, err
			}
			return g.sections(), nil
		},
	}.Open(settings.Cache, settings.Snapshot, settings.Values[mapKey])
	if err != nil {
		return nil, err
	}
	settings.Variant, settings.Snapshot = variant, parsed.Name
	return &space{settings, parsed, r, gridOf(parsed)}, nil
}

func (s *space) Settings() domains.Settings { return s.settings }

func (s *space) Digest() string { return fmt.Sprintf("%s-%x", s.settings.Variant, s.grid.digest) }

func (s *space) Heuristic() (string, error) {
	if s.rules.octile {
		return "octile", nil
	}
	return "manhattan", nil
}

func (s *space) Notices() []string {
	var notices []string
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
	return domains.Instance{From: s.grid.format(source), To: s.grid.format(target)}, nil
}

func (s *space) ends(from, to string) (source, target algorithms.State, err error) {
	if source, err = s.grid.parse("source", from); err != nil {
		return 0, 0, err
	}
	target, err = s.grid.parse("target", to)
	return source, target, err
}

func (s *space) ReadInstances(path string) ([]domains.Instance, error) {
	return instancefile.ReadScenario(path, int(s.grid.width), int(s.grid.height), func(fields []string) (domains.Instance, error) {
		if len(fields) != 4 {
			return domains.Instance{}, fmt.Errorf(`expected the 5 fields "ID X Y X Y", but found %d`, 1+len(fields))
		}
		return s.Instance(fields[0]+","+fields[1], fields[2]+","+fields[3])
	})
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
	x, y := s.grid.cell(target)
	return &informedProblem{p, s.rules.metric(), x, y}, nil
}

func (s *space) Close() error { return s.snapshot.Close() }
