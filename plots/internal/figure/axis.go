package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"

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
		return logAxis(low, high)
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
	// An interval over few instances can be vast. It is cut off rather than
	// allowed to flatten the series.
	low, high := least, most
	for _, end := range ends {
		low, high = min(low, max(end, least/3)), max(high, min(end, most*3))
	}
	hasZero := len(positive) < len(values)
	if linear || most < valueSpan*least {
		high = min(high, most*2)
		if hasZero || least < 0.03*high {
			return linearAxis(-0.03*high, 1.06*high, whole)
		}
		return linearAxis(0, 1.06*high, whole)
	}
	a := logAxis(low, high)
	if hasZero {
		span := a.max / a.min
		a.zero = a.min / math.Pow(span, 0.1)
		a.min = a.zero / math.Pow(span, 0.04)
		a.ticks = append(a.ticks, plot.Tick{Value: a.zero, Label: "0"})
	}
	return a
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

// logAxis labels the powers of ten: with 2 and 5 times each on a narrow range,
// and only every other on a wide one.
func logAxis(low, high float64) axis {
	margin := math.Pow(high/low, 0.04)
	a := axis{min: low / margin, max: high * margin, log: true}
	decades := math.Log10(high / low)
	stride := int(decades/6.5) + 1
	for exponent := int(math.Floor(math.Log10(a.min))); math.Pow10(exponent) <= a.max; exponent++ {
		for digit := 1; digit <= 9; digit++ {
			switch v := float64(digit) * math.Pow10(exponent); {
			case v < a.min || v > a.max:
			case digit == 1 && exponent%stride == 0, (digit == 2 || digit == 5) && decades < 2.4:
				a.ticks = append(a.ticks, tick(v))
			case digit == 1 || stride == 1:
				a.ticks = append(a.ticks, plot.Tick{Value: v})
			}
		}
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

func (a axis) label(quantity string) string {
	if a.log {
		return quantity + ", log scale"
	}
	return quantity
}

// apply leaves the label out: package plot takes it to lie at the arithmetic
// middle of a logarithmic axis, and shrinks the chart to make room for it there.
func (a axis) apply(to *plot.Axis) {
	to.Min, to.Max, to.Scale, to.Padding = a.min, a.max, a.scale(), 0
	to.Tick.Marker, to.Tick.Length = plot.ConstantTicks(a.ticks), 4
	to.Tick.Label.Font = canvas.Regular(8, ink).Font
}
