package roadmap

import (
	"fmt"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/domains/internal/stored"
	"github.com/kspbench/kspbench/internal/textfile"
)

// The sections of an atlas's snapshot.
const (
	atlasFactsSection = iota
	pointsSection
)

// atlas is a parsed .co file: where the vertices of one graph are, and what
// follows from that for the heuristics.
type atlas struct {
	snapshot *snapshot.Snapshot
	atlasFacts
	points []point // by state
}

type atlasFacts struct {
	digest [16]byte
	calibration
	projection
}

// openAtlas takes the snapshot of this name, or else that of the settings' .co file.
func openAtlas(settings domains.Settings, name string, g *stored.Graph) (*atlas, error) {
	s, err := snapshot.Format{
		Extension: "points", Version: 3, Context: string(g.Digest[:]), Progress: settings.Progress,
		Parse: func(lines *textfile.Scanner) ([][]byte, error) { return parseAtlas(lines, g) },
	}.Open(settings.Cache, name, settings.Values[coordinatesKey])
	if err != nil {
		return nil, err
	}
	return &atlas{s, snapshot.Section[atlasFacts](s, atlasFactsSection)[0], snapshot.Section[point](s, pointsSection)}, nil
}

func (a *atlas) prefault() { a.snapshot.Prefault(pointsSection) }

func parseAtlas(lines *textfile.Scanner, g *stored.Graph) ([][]byte, error) {
	places, err := readPlaces(lines, g.Vertices())
	if err != nil {
		return nil, err
	}
	points := make([]point, len(places))
	for v, p := range places {
		points[g.StateOf[v]] = newPoint(p[0], p[1])
	}
	facts := atlasFacts{snapshot.Digest(snapshot.Bytes(places)), calibrate(g, points), newProjection(points)}
	return [][]byte{atlasFactsSection: snapshot.Bytes([]atlasFacts{facts}), pointsSection: snapshot.Bytes(points)}, nil
}

// readPlaces returns each vertex's longitude and latitude. The header's count
// holds and no vertex repeats, so none is missing.
func readPlaces(lines *textfile.Scanner, vertices int) ([][2]int32, error) {
	places, seen := make([][2]int32, vertices), make([]bool, vertices)
	begin := func(counts []int64) error {
		if counts[0] != int64(vertices) {
			return fmt.Errorf("these are the coordinates of another graph: they are of %d vertices, but the graph has %d", counts[0], vertices)
		}
		return nil
	}
	return places, coordinatesDialect.read(lines, begin, func(number, longitude, latitude int64) error {
		v, err := vertex("vertex", number, vertices)
		switch {
		case err != nil:
			return err
		case seen[v]:
			return fmt.Errorf("vertex %d is repeated; give each vertex one line", number)
		case longitude < -180e6 || longitude > 180e6:
			return fmt.Errorf("longitude %d is beyond 180 degrees; write it in millionths of a degree", longitude)
		case latitude < -90e6 || latitude > 90e6:
			return fmt.Errorf("latitude %d is beyond 90 degrees; write it in millionths of a degree, after the longitude", latitude)
		}
		places[v], seen[v] = [2]int32{int32(longitude), int32(latitude)}, true
		return nil
	})
}
