package gridmap

import (
	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
)

// Position is the centre of a cell, with the first row of the file on top.
func (p *problem) Position(s algorithms.State) domains.Point {
	x, y := p.cell(s)
	return domains.Point{X: float64(x) + 0.5, Y: float64(p.height-y) - 0.5}
}

func (p *problem) Scenery() (domains.Scenery, error) {
	return domains.Scenery{Max: domains.Point{X: float64(p.width), Y: float64(p.height)}, Obstacles: p.obstacles}, nil
}

func (p *problem) obstacles(yield func(domains.Point) bool) {
	for y := range p.height {
		for x := range p.width {
			if !p.isFree(x, y) && !yield(p.Position(p.state(x, y))) {
				return
			}
		}
	}
}
