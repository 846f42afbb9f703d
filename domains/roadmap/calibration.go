package roadmap

import (
	"fmt"
	"math"

	"github.com/kspbench/kspbench/domains/internal/stored"
)

// calibration is what the arcs of a graph allow its heuristics.
//
// Both heuristics are the floor of a distance d to the target. Costs are whole,
// so the floor is consistent if d falls along no arc by more than the arc's
// cost; and by the triangle inequality it falls by at most the arc's own d. One
// pass over the arcs thus settles consistency for every target.
type calibration struct {
	// factor is the largest cost per unit of chord that is consistent.
	factor float64
	// outlier is the arc that sets the factor, if most arcs would allow a
	// hundred times as much. The calibrated heuristic is then all but useless.
	outlier span
	// tooCheap is an arc that costs less than its metres, if there is one.
	tooCheap span
}

// span is an arc with its length, for a message. The zero span is no arc.
type span struct {
	from, to uint32 // vertices
	cost     int64
	metres   float64
}

func (s span) exists() bool { return s.metres > 0 }

func (s span) String() string {
	return fmt.Sprintf("the arc from %s to %s costs %d but spans %.2f m", formatVertex(s.from), formatVertex(s.to), s.cost, s.metres)
}

const (
	// chordMargin exceeds the floating-point error in the difference of two
	// chords, which is a few parts in 2^53 of the longest, 2^31.
	chordMargin = 1e-5
	// maxFactor keeps heuristic values below 2^62.
	maxFactor = 1 << 30
)

func calibrate(g *stored.Graph, points []point) calibration {
	// An arc whose ends coincide is left out: both have one heuristic value.
	lengths := func(visit func(from uint32, a stored.Arc, cost, squaredChord float64)) {
		for from, a := range g.Forward.All {
			if q := points[from].squaredChord(points[a.To]); q > 0 {
				visit(from, a, float64(g.Cost(a)), q)
			}
		}
	}
	c, slack := calibration{factor: maxFactor}, greatCircleSlack(points)
	var cheapest span
	lengths(func(from uint32, a stored.Arc, cost, q float64) {
		this := func() span { return span{g.VertexOf[from], g.VertexOf[a.To], g.Cost(a), greatCircle(q)} }
		chord := math.Sqrt(q)
		if factor := cost / (chord + chordMargin); factor < c.factor {
			c.factor, cheapest = factor, this()
		}
		// No great circle is twice its chord, which spares most arcs the arcsine.
		if !c.tooCheap.exists() && cost < 2*chord*metresPerUnit+slack && cost < greatCircle(q)+slack {
			c.tooCheap = this()
		}
	})
	all, dear := 0, 0
	lengths(func(_ uint32, _ stored.Arc, cost, q float64) {
		if all++; cost > 100*c.factor*math.Sqrt(q) {
			dear++
		}
	})
	if all == 0 {
		return calibration{}
	}
	if 2*dear >= all {
		c.outlier = cheapest
	}
	return c
}

// greatCircleSlack bounds, in metres, how far great circles between these points
// can break the triangle inequality. A rounded point is less than a unit off the
// sphere, which moves a great circle by that times the tangent of its half
// angle; a triangle has six such ends. On a city this is about a millimetre.
func greatCircleSlack(points []point) float64 {
	var farthest float64
	for _, p := range points {
		farthest = max(farthest, p.squaredChord(points[0]))
	}
	// No two points are further apart than twice the farthest from the first.
	return seriesError + 6*metresPerUnit*math.Tan(halfAngle(4*farthest))
}
