package roadmap

import (
	"errors"
	"fmt"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/snapshot"
	"github.com/kspbench/kspbench/domains/internal/stored"
	"github.com/kspbench/kspbench/internal/textfile"
)

// openGraph takes the snapshot of this name, or else that of the settings' .gr file.
func openGraph(settings domains.Settings, name string) (*stored.Graph, error) {
	s, err := snapshot.Format{Extension: "graph", Version: stored.Version, Parse: parseGraph, Progress: settings.Progress}.
		Open(settings.Cache, name, settings.Values[graphKey])
	if err != nil {
		return nil, err
	}
	return stored.Load(s), nil
}

func parseGraph(lines *textfile.Scanner) ([][]byte, error) {
	var arcs stored.Builder
	var vertices int
	begin := func(counts []int64) error {
		vertices = int(counts[0])
		return stored.CheckCounts(counts[0], counts[1])
	}
	err := graphDialect.read(lines, begin, func(tail, head, cost int64) error {
		if tail == 0 || head == 0 {
			return errors.New("vertex 0 is out of range: roads are numbered from 1; the graph domain also reads a file that is numbered from 0")
		}
		from, err := vertex("vertex", tail, vertices)
		if err != nil {
			return err
		}
		to, err := vertex("vertex", head, vertices)
		if err != nil {
			return err
		}
		if cost < 0 {
			return fmt.Errorf("cost %d is negative; costs are whole numbers from 0", cost)
		}
		arcs.Add(from, to, cost)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return arcs.Build(vertices).Sections(), nil
}
