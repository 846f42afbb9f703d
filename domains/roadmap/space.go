package roadmap

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/choice"
	"github.com/kspbench/kspbench/domains/internal/generate"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
	"github.com/kspbench/kspbench/domains/internal/landmarks"
	"github.com/kspbench/kspbench/domains/internal/stored"
	"github.com/kspbench/kspbench/internal/textfile"
)

// space is a graph under one variant and heuristic. The graph, its atlas and its
// landmarks are cached apart, so that one copy of the graph serves every
// experiment on it.
type space struct {
	settings  domains.Settings
	heuristic string
	graph     *stored.Graph
	atlas     *atlas         // nil without coordinates
	landmarks *landmarks.Set // nil under another heuristic
	log       instancefile.Log
}

func open(settings domains.Settings) (domains.Space, error) {
	s := &space{settings: settings}
	var err error
	if s.settings.Variant, err = choice.Pick("variant", settings.Variant, variants); err != nil {
		return nil, err
	}
	if s.heuristic, err = choice.Pick(heuristicKey, settings.Values[heuristicKey], heuristics); err != nil {
		return nil, err
	}
	if settings.Values[graphKey] == "" && settings.Snapshot == "" {
		return nil, errors.New("no graph is given; name a DIMACS .gr file")
	}
	inputNames, landmarksName := landmarks.SplitSnapshot(settings.Snapshot)
	graphName, atlasName, _ := strings.Cut(inputNames, "+")
	if s.graph, err = openGraph(settings, graphName); err != nil {
		return nil, err
	}
	s.settings.Snapshot = s.graph.Snapshot.Name
	if atlasName != "" || settings.Snapshot == "" && settings.Values[coordinatesKey] != "" {
		if s.atlas, err = openAtlas(settings, atlasName, s.graph); err != nil {
			s.Close()
			return nil, err
		}
		if settings.Cache != "" {
			s.settings.Snapshot += "+" + s.atlas.snapshot.Name
		}
	}
	if s.heuristic == landmarks.Name {
		s.landmarks = landmarks.New(s.graph.ForLandmarks(s.settings.Variant == unitVariant, s.Digest), settings.Cache, landmarksName)
	}
	return s, nil
}

func (s *space) Settings() domains.Settings { return s.landmarks.AddTo(s.settings) }

func (s *space) Prepare(ctx context.Context, progress func(float64)) (domains.Preparation, error) {
	return s.landmarks.Prepare(ctx, progress)
}

func (s *space) Digest() string { return fmt.Sprintf("%s-%x", s.settings.Variant, s.graph.Digest) }

func (s *space) Heuristic() (string, error) {
	switch {
	case s.landmarks != nil:
		return landmarks.Digest, nil
	case s.settings.Variant == unitVariant:
		return "", errors.New("roads have no heuristic in the unit variant but landmarks; set the heuristic to landmarks, or use a blind algorithm or the dimacs variant")
	case s.atlas == nil:
		return "", errors.New("roads have no heuristic without coordinates but landmarks; set the heuristic to landmarks, give the graph's .co file, or use a blind algorithm")
	case s.heuristic == paperHeuristic && s.atlas.tooCheap.exists():
		return "", fmt.Errorf("%s: the paper heuristic is not consistent on this graph: %v; use the calibrated heuristic",
			s.settings.Values[graphKey], s.atlas.tooCheap)
	}
	return fmt.Sprintf("%s-%x", s.heuristic, s.atlas.digest), nil
}

func (s *space) Notices() []string {
	notices := append(s.landmarks.Notices(), s.log.Notices()...)
	if notice := s.graph.Snapshot.Notice; notice != "" {
		notices = append(notices, notice)
	}
	if s.graph.Repeats > 0 {
		notices = append(notices, fmt.Sprintf("%s: lines that repeat the ends and the cost of another (%d) were merged with it; the graph domain keeps such lines as parallel arcs",
			s.settings.Values[graphKey], s.graph.Repeats))
	}
	if s.atlas == nil {
		return notices
	}
	if notice := s.atlas.snapshot.Notice; notice != "" {
		notices = append(notices, notice)
	}
	if s.settings.Variant != unitVariant && s.heuristic == calibratedHeuristic && s.atlas.outlier.exists() {
		notices = append(notices, fmt.Sprintf("%s: the calibrated heuristic is weak, because %v; are these the coordinates of this graph?",
			s.settings.Values[coordinatesKey], s.atlas.outlier))
	}
	return notices
}

func (s *space) Instance(from, to string) (domains.Instance, error) {
	source, target, err := s.ends(from, to)
	if err != nil {
		return domains.Instance{}, err
	}
	return domains.Instance{From: formatVertex(source), To: formatVertex(target)}, nil
}

func (s *space) ends(from, to string) (source, target uint32, err error) {
	if source, err = parseVertex("source vertex", from, s.graph.Vertices()); err != nil {
		return 0, 0, err
	}
	target, err = parseVertex("target vertex", to, s.graph.Vertices())
	return source, target, err
}

func (s *space) ReadInstances(path string) ([]domains.Instance, error) {
	return instancefile.Format{
		States: instancefile.Numbers, Values: []string{"SOURCE", "TARGET"}, Log: &s.log,
		Parse: func(v []string) (domains.Instance, error) { return s.Instance(v[0], v[1]) },
	}.ReadPairs(path)
}

func (s *space) GenerateInstances(n int, seed uint64) ([]domains.Instance, error) {
	if s.atlas == nil {
		return nil, errors.New("generated pairs are at least 50 km apart, which takes coordinates; give the graph's .co file, or list the instances in a file")
	}
	points, stateOf := s.atlas.points, s.graph.StateOf
	return generate.Rule{
		Places: len(points),
		Accept: func(u, v int) bool { return greatCircle(points[stateOf[u]].squaredChord(points[stateOf[v]])) >= 50_000 },
		Format: func(v int) string { return formatVertex(uint32(v)) },
		Text:   "vertices at least 50 km apart",
	}.Pairs(n, seed)
}

func (s *space) Problem(in domains.Instance, informed bool) (domains.Problem, error) {
	from, to, err := s.ends(in.From, in.To)
	if err != nil {
		return nil, err
	}
	q, places := s.graph.Query(s.settings.Variant == unitVariant, from, to), geography{s.graph, s.atlas}
	if !informed {
		return &blindProblem{stored.Blind{Query: q}, places}, nil
	}
	if s.landmarks != nil {
		guided, err := q.Guide(s.landmarks)
		if err != nil {
			return nil, err
		}
		return &landmarkProblem{guided, places}, nil
	}
	if _, err := s.Heuristic(); err != nil {
		return nil, err
	}
	s.atlas.prefault()
	gauge := calibratedGauge(s.atlas.factor)
	if s.heuristic == paperHeuristic {
		gauge = paperGauge()
	}
	return &informedProblem{Query: q, geography: places, points: s.atlas.points, goal: s.atlas.points[q.Target()], gauge: gauge}, nil
}

func (s *space) Close() error {
	err := errors.Join(s.graph.Snapshot.Close(), s.landmarks.Close())
	if s.atlas != nil {
		err = errors.Join(err, s.atlas.snapshot.Close())
	}
	return err
}

// Files number the vertices from 1, and this package from 0.
func formatVertex(v uint32) string { return strconv.FormatUint(uint64(v)+1, 10) }

func parseVertex(what, text string, vertices int) (uint32, error) {
	if text = strings.TrimSpace(text); text == "" {
		return 0, fmt.Errorf("the %s is missing; give a number from 1 to %d", what, vertices)
	}
	number, err := textfile.Integer(what, text)
	if err != nil {
		return 0, err
	}
	return vertex(what, number, vertices)
}

func vertex(what string, number int64, vertices int) (uint32, error) {
	if number < 1 || number > int64(vertices) {
		return 0, fmt.Errorf("%s %d is out of range: the graph's vertices are 1 to %d", what, number, vertices)
	}
	return uint32(number - 1), nil
}
