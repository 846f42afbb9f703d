package graph

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/choice"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/domains/internal/stored"
	"github.com/kspbench/kspbench/internal/textfile"
)

// space is an edge list under one variant and heuristic.
type space struct {
	settings domains.Settings
	graph    *stored.Graph
	facts
	names     names
	landmarks *landmarks.Set // nil without a heuristic
	log       instancefile.Log
}

// facts are what a snapshot keeps of a file besides its arcs and names.
type facts struct {
	// Content identifies the arcs, the names and the scale of the costs.
	Content string
	Scale   domains.CostScale
	// Remarks are notices without the name of the file, which a snapshot outlives.
	Remarks []string
}

func open(settings domains.Settings) (domains.Space, error) {
	s := &space{settings: settings}
	var err error
	if s.settings.Variant, err = choice.Pick("variant", settings.Variant, variants); err != nil {
		return nil, err
	}
	direction, err := choice.Pick(directionKey, settings.Values[directionKey], directions)
	if err != nil {
		return nil, err
	}
	heuristic, err := choice.Pick(heuristicKey, settings.Values[heuristicKey], heuristics)
	if err != nil {
		return nil, err
	}
	columns, err := parseColumns(settings.Values[columnsKey])
	if err != nil {
		return nil, err
	}
	if settings.Values[edgesKey] == "" && settings.Snapshot == "" {
		return nil, errors.New("no edges are given; name a file that lists them")
	}

	edgesName, landmarksName := landmarks.SplitSnapshot(settings.Snapshot)
	parsed, err := snapshot.Format{
		Extension: "edges", Version: stored.Version<<8 | 2, Context: fmt.Sprintf("%s %q", direction, columns), Progress: settings.Progress,
		Parse: func(lines *textfile.Scanner) ([][]byte, error) { return parse(lines, columns, direction == undirected) },
	}.Open(settings.Cache, edgesName, settings.Values[edgesKey])
	if err != nil {
		return nil, err
	}
	s.graph, s.settings.Snapshot = stored.Load(parsed), parsed.Name
	if err := json.Unmarshal(s.graph.Annex, &s.facts); err != nil {
		return nil, errors.Join(err, parsed.Close())
	}
	s.names = namesOf(snapshot.Section[byte](parsed, stored.Sections), s.graph.Vertices())
	if heuristic == landmarks.Name {
		s.landmarks = landmarks.New(s.graph.ForLandmarks(s.unit(), s.Digest), settings.Cache, landmarksName)
	}
	return s, nil
}

func (s *space) unit() bool { return s.settings.Variant == unitVariant }

func (s *space) Settings() domains.Settings { return s.landmarks.AddTo(s.settings) }

func (s *space) Prepare(ctx context.Context, progress func(float64)) (domains.Preparation, error) {
	return s.landmarks.Prepare(ctx, progress)
}

func (s *space) Digest() string { return s.settings.Variant + "-" + s.Content }

func (s *space) Heuristic() (string, error) {
	if s.landmarks == nil {
		return "", errors.New("a graph has no heuristic but landmarks; set the heuristic to landmarks, or use a blind algorithm")
	}
	return landmarks.Digest, nil
}

func (s *space) Notices() []string {
	notices := s.landmarks.Notices()
	if notice := s.graph.Snapshot.Notice; notice != "" {
		notices = append(notices, notice)
	}
	for _, remark := range s.Remarks {
		notices = append(notices, s.settings.Values[edgesKey]+remark)
	}
	return append(notices, s.log.Notices()...)
}

func (s *space) Instance(from, to string) (domains.Instance, error) {
	source, target, err := s.ends(from, to)
	if err != nil {
		return domains.Instance{}, err
	}
	return domains.Instance{From: string(s.names.at(source)), To: string(s.names.at(target))}, nil
}

func (s *space) ends(from, to string) (source, target uint32, err error) {
	if source, err = s.names.find("source", from); err != nil {
		return 0, 0, err
	}
	target, err = s.names.find("target", to)
	return source, target, err
}

func (s *space) ReadInstances(path string) ([]domains.Instance, error) {
	return instancefile.Format{
		States: instancefile.Names, Values: []string{"SOURCE", "TARGET"}, Log: &s.log,
		Parse: func(v []string) (domains.Instance, error) { return s.Instance(v[0], v[1]) },
	}.ReadPairs(path)
}

func (s *space) Problem(in domains.Instance, informed bool) (domains.Problem, error) {
	source, target, err := s.ends(in.From, in.To)
	if err != nil {
		return nil, err
	}
	q, spelled := s.graph.Query(s.unit(), source, target), spelling{s}
	if !informed {
		return &blindProblem{stored.Blind{Query: q}, spelled}, nil
	}
	if _, err := s.Heuristic(); err != nil {
		return nil, err
	}
	guided, err := q.Guide(s.landmarks)
	if err != nil {
		return nil, err
	}
	return &landmarkProblem{guided, spelled}, nil
}

func (s *space) Close() error { return errors.Join(s.graph.Snapshot.Close(), s.landmarks.Close()) }

type blindProblem struct {
	stored.Blind
	spelling
}

type landmarkProblem struct {
	stored.Guided
	spelling
}

// spelling gives a query the names and the costs of its file.
type spelling struct{ space *space }

func (p spelling) Format(s algorithms.State) string {
	return string(p.space.names.at(p.space.graph.VertexOf[s]))
}

func (p spelling) Parse(text string) (algorithms.State, error) {
	v, err := p.space.names.find("name", text)
	return algorithms.State(p.space.graph.StateOf[v]), err
}

func (p spelling) CostScale() domains.CostScale {
	if p.space.unit() {
		return domains.CostScale{}
	}
	return p.space.Scale
}
