package roadmap

import "math"

const (
	// earthRadius is the paper's, in metres.
	earthRadius = 6_350_000
	// radius is that of the sphere of points, whose unit is thus about 6 mm.
	radius        = 1 << 30
	metresPerUnit = float64(earthRadius) / radius
	// microdegree is the unit of DIMACS coordinates, in radians.
	microdegree = math.Pi / 180e6
	// maxSine caps distances at 18,150 km. Nearer the antipode, the rounding of
	// a point would move the length of a great circle by hundreds of metres.
	maxSine = 0.99
)

// point is a place on the earth. The chord between points is a metric, exactly,
// however they were rounded, and takes no trigonometry.
type point struct{ x, y, z int32 }

func newPoint(longitude, latitude int32) point {
	sinLon, cosLon := math.Sincos(float64(longitude) * microdegree)
	sinLat, cosLat := math.Sincos(float64(latitude) * microdegree)
	round := func(v float64) int32 { return int32(math.Round(v * radius)) }
	return point{round(cosLat * cosLon), round(cosLat * sinLon), round(sinLat)}
}

// squaredChord is exact before its conversion: it is at most about 2^62.
func (p point) squaredChord(q point) float64 {
	x, y, z := int64(p.x)-int64(q.x), int64(p.y)-int64(q.y), int64(p.z)-int64(q.z)
	return float64(x*x + y*y + z*z)
}

// halfAngle returns half the angle at the centre of the earth over a chord.
func halfAngle(squaredChord float64) float64 {
	return math.Asin(min(math.Sqrt(squaredChord)/(2*radius), maxSine))
}

// greatCircle returns the metres over a chord.
func greatCircle(squaredChord float64) float64 { return 2 * earthRadius * halfAngle(squaredChord) }

// gauge turns a squared chord q into a heuristic value. Up to far, that is the
// floor of √q times a cubic in q, and beyond it the floor of the great circle.
// The cubic is worked out while the processor waits for the root, so one formula
// serves both heuristics at no cost to either.
type gauge struct{ c0, c1, c2, c3, far float64 }

func (g *gauge) near(q float64) int64 {
	return int64(math.Sqrt(q) * ((g.c0 + g.c1*q) + q*q*(g.c2+g.c3*q)))
}

// calibratedGauge gives the chord times a factor.
func calibratedGauge(factor float64) gauge { return gauge{c0: factor, far: math.Inf(1)} }

// seriesError bounds, in metres, what paperGauge's series leaves out.
const seriesError = 0.001

// paperGauge gives great-circle metres, by the series asin x = x + x³/6 +
// 3x⁵/40 + 5x⁷/112 up to x = 0.1, which is 1,272 km.
func paperGauge() gauge {
	const x2 = 1.0 / (4 * radius * radius) // x² is q times this
	return gauge{
		c0:  metresPerUnit,
		c1:  metresPerUnit * x2 / 6,
		c2:  metresPerUnit * x2 * x2 * 3 / 40,
		c3:  metresPerUnit * x2 * x2 * x2 * 5 / 112,
		far: 0.1 * 0.1 / x2,
	}
}
