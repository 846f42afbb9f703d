// Package landmarks gives any stored graph a consistent heuristic. It keeps the
// distances between every state and a few others, the landmarks. For a landmark
// L, the triangle inequality says that the distance from v to t is at least
// d(v, L) − d(t, L), and at least d(L, t) − d(L, v); the heuristic is the best of
// these bounds. This is the ALT of Goldberg and Harrelson (2005).
//
// A domain makes a [Set] when it opens a space, and a [Bound] for each query.
package landmarks

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
)

const (
	// Name is the value of a domain's heuristic key that asks for landmarks.
	Name = "landmarks"
	// Digest identifies the heuristic, which follows from the graph alone. Stored
	// records carry it, so it and version change whenever some value of h does.
	Digest  = "landmarks-1"
	version = 1

	// maxStates keeps the distances within about 8 GiB.
	maxStates = 1 << 27
)

// The sections of the snapshot.
const (
	factsSection = iota
	sampleSection
	valuesSection
)

type facts struct {
	shape
	took time.Duration
}

// Graph is what landmarks are chosen in.
type Graph struct {
	// Arcs lists the arcs of any state below States. Its source and target are ignored.
	Arcs   algorithms.Reversible
	States int
	// Symmetric says that each arc has one of the same cost coming back.
	Symmetric bool
	// Digest identifies the arcs, their costs and the numbers of the states. It is
	// not called in a worker, so it may take time.
	Digest func() [16]byte
}

// Set holds the landmarks of a graph. Nothing is worked out or mapped until they are
// needed, so a blind search pays nothing for them. A Set is safe for concurrent use.
// A space with another heuristic has a nil Set, on which it may call every method but
// Bound.
type Set struct {
	graph       Graph
	cache, name string

	mu       sync.Mutex
	snapshot *snapshot.Snapshot // nil until prepared
}

// New returns the landmarks of g, to be kept in the cache folder or, if that is
// empty, in memory. name is from [SplitSnapshot], and may be empty.
func New(g Graph, cache, name string) *Set { return &Set{graph: g, cache: cache, name: name} }

// separator joins the names of cached files in [domains.Settings.Snapshot].
const separator = "+"

// SplitSnapshot undoes [Set.AddTo]. It returns the domain's own part of
// [domains.Settings.Snapshot], and the name of the landmarks if there is one.
func SplitSnapshot(names string) (input, landmarks string) {
	if i := strings.LastIndex(names, separator); i >= 0 && strings.HasSuffix(names, "."+Name) {
		return names[:i], names[i+len(separator):]
	}
	return names, ""
}

// AddTo returns settings that also name the cached landmarks, once there are any.
func (s *Set) AddTo(settings domains.Settings) domains.Settings {
	if s == nil {
		return settings
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.name != "" {
		settings.Snapshot += separator + s.name
	}
	return settings
}

// Prepare implements [domains.Preparer] for the space that has these landmarks.
func (s *Set) Prepare(ctx context.Context, progress func(share float64)) (domains.Preparation, error) {
	if s == nil {
		return domains.Preparation{}, nil
	}
	kept, err := s.open(ctx, progress)
	if err != nil {
		return domains.Preparation{}, err
	}
	return domains.Preparation{
		What:    fmt.Sprintf("%d landmarks", tableOf(kept).columns()),
		Seconds: snapshot.Section[facts](kept, factsSection)[0].took.Seconds(),
		Bytes:   int64(len(snapshot.Section[byte](kept, sampleSection))) + int64(len(snapshot.Section[byte](kept, valuesSection))),
	}, nil
}

func (s *Set) open(ctx context.Context, progress func(float64)) (_ *snapshot.Snapshot, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	format := snapshot.Format{Extension: Name, Version: version}
	switch {
	case s.snapshot != nil:
	case s.name != "":
		s.snapshot, err = format.Open(s.cache, s.name, "")
	case s.graph.States > maxStates:
		err = fmt.Errorf("landmarks are limited to %d states, and there are %d; use another heuristic, or a blind algorithm", maxStates, s.graph.States)
	default:
		format.Context = fmt.Sprintf("%x", s.graph.Digest())
		s.snapshot, err = format.Derive(s.cache, func() ([][]byte, error) { return compute(ctx, s.graph, progress) })
	}
	if err != nil {
		return nil, err
	}
	s.name = s.snapshot.Name
	return s.snapshot, nil
}

func compute(ctx context.Context, g Graph, progress func(float64)) ([][]byte, error) {
	start := time.Now()
	t, err := survey(ctx, g, progress)
	if err != nil {
		return nil, err
	}
	return [][]byte{
		factsSection:  snapshot.Bytes([]facts{{t.shape, time.Since(start)}}),
		sampleSection: snapshot.Bytes(t.sample),
		valuesSection: snapshot.Bytes(t.values),
	}, nil
}

func tableOf(s *snapshot.Snapshot) *table {
	return &table{snapshot.Section[facts](s, factsSection)[0].shape, snapshot.Section[int32](s, valuesSection), snapshot.Section[[sampleSize]int32](s, sampleSection)}
}

// Bound returns the heuristic for a query, with every page that it will read
// mapped in. It prepares the landmarks if that has not been done.
func (s *Set) Bound(source, target algorithms.State) (Bound, error) {
	kept, err := s.open(context.Background(), nil)
	if err != nil {
		return Bound{}, err
	}
	b := Bound{table: *tableOf(kept), source: source, target: target}
	// Mapping every column would cost a run more than its search does. So the choice
	// is rehearsed here, to learn which to map, and the search makes it again.
	for _, column := range b.choose(source, target) {
		kept.PrefaultPart(snapshot.Bytes(b.column(column)))
	}
	return b, nil
}

// Notices tells of a cached file that had to be rebuilt.
func (s *Set) Notices() []string {
	if s == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.snapshot == nil || s.snapshot.Notice == "" {
		return nil
	}
	return []string{s.snapshot.Notice}
}

// Close releases the distances, which no [Bound] may read afterwards.
func (s *Set) Close() error {
	if s == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.snapshot.Close()
}
