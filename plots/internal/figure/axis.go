package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/canvas"
)

// An axis is logarithmic from these ratios of its largest value to its smallest.
const (
	// kSpan leaves κ from 1 to 10 linear.
	kSpan = 12
	// valueSpan is lower, since one steep series presses the others flat: at
	// κ = 10, mDijkstra expands ten times as many states as they do.
	valueSpan = 6
)

// axis is a range with its scale and ticks. Its min is below its max, and is
// positive if it is logarithmic.
type axis struct {
	min, max float64
	log      bool
	// zero, if set, is the place below all other values where a logarithmic
	// axis shows the value 0.
	zero  float64
	ticks []plot.Tick
}

// kAxis spans ks, which rise and are positive.
func kAxis(ks []int, linear bool) axis {
	low, high := float64(ks[0]), float64(ks[len(ks)-1])
	switch {
	case low == high:
		return axis{min: low - 1, max: high + 1, ticks: []plot.Tick{tick(low)}}
	case !linear && high >= kSpan*low:
		l := ladder{digits: []float64{1}, stride: int(math.Log10(high/low)/6.5) + 1}
		if high/low < 250 {
			l.digits = []float64{1, 2, 5}
		}
		return l.axis(low, high)
	}
	margin := 0.04 * (high - low)
	a := linearAxis(low-margin, high+margin, true)
	// The first κ is worth a label where it has room for one.
	if a.ticks[0].Value-low > 2*margin {
		a.ticks = slices.Insert(a.ticks, 0, tick(low))
	}
	return a
}

// valueAxis spans values and the ends of their intervals. A linear one starts at
// zero, so that heights can be compared. whole says that the values are counts.
func valueAxis(values, ends []float64, linear, whole bool) axis {
	positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= 0 })
	if len(positive) == 0 {
		return linearAxis(-0.04, 1.04, true)
	}
	least, most := slices.Min(positive), slices.Max(positive)
	low, high := reach(least, most, ends)
	hasZero := len(positive) < len(values)
	if linear || most < valueSpan*least {
		high = min(high, most*2)
		if hasZero || least < 0.03*high {
			return linearAxis(-0.03*high, 1.06*high, whole)
		}
		return linearAxis(0, 1.06*high, whole)
	}
	a := logAxis(least, most, low, high, upright)
	if hasZero {
		return a.withZero()
	}
	return a
}

// ratioAxis has room on both sides of 1, and beyond its values for a line of words.
// It is logarithmic however narrow, so that twice and half lie equally far from 1.
func ratioAxis(values, ends []float64, linear bool) axis {
	values = append(slices.Clone(values), 1/1.2, 1.2)
	if linear {
		return valueAxis(values, ends, true, false).padded(0.1, 0.08)
	}
	least, most := slices.Min(values), slices.Max(values)
	low, high := reach(least, most, ends)
	return logAxis(least, most, low, high, upright).padded(0.08, 0.08)
}

// timeAxis spans the times of single runs. Its labels have room side by side.
func timeAxis(times []float64, linear bool) axis {
	positive := slices.DeleteFunc(slices.Clone(times), func(v float64) bool { return v <= 0 })
	if linear || len(positive) == 0 {
		return valueAxis(times, nil, true, false)
	}
	least, most := slices.Min(positive), slices.Max(positive)
	a := logAxis(least/1.01, most*1.01, least, most, level)
	if len(positive) < len(times) {
		return a.withZero()
	}
	return a
}

// countAxis runs from 0 to n, and labels n.
func countAxis(n int) axis {
	top := float64(n)
	a := linearAxis(-0.04*top, 1.04*top, true)
	a.ticks = append(slices.DeleteFunc(a.ticks, func(t plot.Tick) bool { return t.Value > 0.91*top }), tick(top))
	return a
}

// reach widens a range of values to the ends of their intervals. An interval over
// few instances can be vast, and is cut off rather than allowed to flatten the series.
func reach(least, most float64, ends []float64) (low, high float64) {
	low, high = least, most
	for _, end := range ends {
		low, high = min(low, max(end, least/3)), max(high, min(end, most*3))
	}
	return low, high
}

// withZero gives a logarithmic axis a place for 0.
func (a axis) withZero() axis {
	a.zero = a.at(-0.1)
	a = a.padded(0.14, 0)
	a.ticks = append(a.ticks, plot.Tick{Value: a.zero, Label: "0"})
	return a
}

// padded lengthens the axis by these shares at its start and its end.
func (a axis) padded(start, end float64) axis {
	a.min, a.max, a.ticks = a.at(-start), a.at(1+end), slices.Clone(a.ticks)
	return a
}

// at is the inverse of share.
func (a axis) at(share float64) float64 {
	if a.log {
		return a.min * math.Pow(a.max/a.min, share)
	}
	return a.min + share*(a.max-a.min)
}

func tick(v float64) plot.Tick { return plot.Tick{Value: v, Label: results.Exact(v)} }

// linearAxis has ticks at the multiples of a round step.
func linearAxis(low, high float64, whole bool) axis {
	const most = 7
	decade := math.Pow(10, math.Floor(math.Log10((high-low)/most)))
	step := 10 * decade
	for _, multiple := range []float64{5, 2, 1} {
		if (high-low)/(multiple*decade) <= most {
			step = multiple * decade
		}
	}
	if whole {
		step = max(step, 1)
	}
	a := axis{min: low, max: high}
	for i := int(math.Ceil(max(low, 0) / step)); float64(i)*step <= high; i++ {
		a.ticks = append(a.ticks, tick(float64(i)*step))
	}
	return a
}

// share returns how far along the axis v lies: 0 at its start and 1 at its end.
func (a axis) share(v float64) float64 {
	if a.log && v <= 0 {
		v = cmp.Or(a.zero, a.min/valueSpan)
	}
	return a.scale().Normalize(a.min, a.max, min(max(v, a.zero), math.MaxFloat32))
}

func (a axis) scale() plot.Normalizer {
	if a.log {
		return plot.LogScale{}
	}
	return plot.LinearScale{}
}

const logScale = "log scale"

func (a axis) label(quantity string) string {
	if a.log {
		return quantity + ", " + logScale
	}
	return quantity
}

// apply leaves the label out: package plot takes it to lie at the arithmetic
// middle of a logarithmic axis, and shrinks the chart to make room for it there.
func (a axis) apply(to *plot.Axis) {
	to.Min, to.Max, to.Scale, to.Padding = a.min, a.max, a.scale(), 0
	to.Tick.Marker, to.Tick.Length = plot.ConstantTicks(a.ticks), 4
	to.Tick.Label.Font = tickType().Font
}

func tickType() canvas.Type { return canvas.Regular(8, ink) }

// edgeLabel stands at the place beyond the scale for runs that hit a limit.
const edgeLabel = "limit"

// thinned returns a level axis of that length without the labels that would run
// into their neighbours. It keeps the last.
func (a axis) thinned(length vg.Length) axis {
	a.ticks = slices.SortedFunc(slices.Values(a.ticks), func(s, t plot.Tick) int { return cmp.Compare(t.Value, s.Value) })
	font, free := tickType(), vg.Length(math.Inf(1))
	for i, t := range a.ticks {
		centre, half := length*vg.Length(a.share(t.Value)), font.Width(t.Label)/2+1.5
		if t.IsMinor() || centre+half > free {
			a.ticks[i].Label = ""
		} else {
			free = centre - half
		}
	}
	return a
}
