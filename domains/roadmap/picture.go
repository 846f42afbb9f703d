package roadmap

import (
	"errors"
	"math"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
)

// projection shows the earth from above the middle of a graph, north up.
type projection struct{ east, north [3]float64 }

func newProjection(points []point) projection {
	var x, y, z float64
	for _, p := range points {
		x, y, z = x+float64(p.x), y+float64(p.y), z+float64(p.z)
	}
	sinLon, cosLon := math.Sincos(math.Atan2(y, x))
	sinLat, cosLat := math.Sincos(math.Atan2(z, math.Hypot(x, y)))
	return projection{
		east:  [3]float64{-sinLon, cosLon, 0},
		north: [3]float64{-sinLat * cosLon, -sinLat * sinLon, cosLat},
	}
}

// project returns kilometres east and north of the middle.
func (j *projection) project(p point) domains.Point {
	along := func(axis [3]float64) float64 {
		return (axis[0]*float64(p.x) + axis[1]*float64(p.y) + axis[2]*float64(p.z)) * metresPerUnit / 1000
	}
	return domains.Point{X: along(j.east), Y: along(j.north)}
}

// Position is the origin if there are no coordinates.
func (p geography) Position(s algorithms.State) domains.Point {
	if p.atlas == nil {
		return domains.Point{}
	}
	return p.atlas.project(p.atlas.points[s])
}

func (p geography) Scenery() (domains.Scenery, error) {
	if p.atlas == nil {
		return domains.Scenery{}, errors.New("roads cannot be drawn without coordinates; give the graph's .co file")
	}
	low, high := p.Position(0), p.Position(0)
	for _, place := range p.atlas.points {
		at := p.atlas.project(place)
		low = domains.Point{X: min(low.X, at.X), Y: min(low.Y, at.Y)}
		high = domains.Point{X: max(high.X, at.X), Y: max(high.Y, at.Y)}
	}
	return domains.Scenery{Min: low, Max: high, Roads: p.roads}, nil
}

// roads yields a two-way road once.
func (p geography) roads(yield func(from, to domains.Point) bool) {
	for from, a := range p.graph.Forward.All {
		if a.To == from || a.To < from && len(p.graph.Forward.Between(a.To, from)) > 0 {
			continue
		}
		if !yield(p.Position(algorithms.State(from)), p.Position(algorithms.State(a.To))) {
			return
		}
	}
}
