package domains

import (
	"iter"

	"github.com/kspbench/kspbench/algorithms"
)

// Point is a place in a picture. Y grows upwards, and X and Y have one scale.
type Point struct{ X, Y float64 }

// Planar is a [Problem] whose walks can be drawn.
type Planar interface {
	Position(s algorithms.State) Point
	// Scenery returns what lies under the walks, or why nothing can be drawn.
	Scenery() (Scenery, error)
}

// Scenery is the background of a picture of walks. Either sequence may be nil.
type Scenery struct {
	Min, Max Point
	// Roads are straight lines.
	Roads iter.Seq2[Point, Point]
	// Obstacles are the centres of unit squares.
	Obstacles iter.Seq[Point]
}
