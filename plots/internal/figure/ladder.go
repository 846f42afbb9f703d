package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"

	"github.com/kspbench/kspbench/internal/results"
)

// ladder is a choice of labels for a logarithmic axis: these digits times every
// power of ten whose exponent is a multiple of stride.
type ladder struct {
	digits []float64
	stride int
}

// spacing returns the share of an axis that must lie between two labels.
type spacing func(a, b float64) float64

// upright is the spacing of labels one above the other, and level that of labels
// side by side, in the smallest chart.
func upright(_, _ float64) float64 { return 0.095 }

func level(a, b float64) float64 {
	return 0.04 + 0.012*float64(len(results.Exact(a))+len(results.Exact(b)))
}

// logAxis spans low to high, and has a label at or below least and one at or above
// most, so that every value lies between two. It has the finest ladder that fits.
func logAxis(least, most, low, high float64, apart spacing) axis {
	fine := [][]float64{{1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8}, {1, 1.5, 2, 3, 5, 7}, {1, 2, 3, 5}, {1, 2, 5}, {1, 3}}
	for i := 0; ; i++ {
		l := ladder{digits: []float64{1}, stride: i - len(fine) + 1}
		if i < len(fine) {
			l = ladder{digits: fine[i], stride: 1}
		}
		below, above := l.around(least, most)
		a := l.axis(min(low, below), max(high, above))
		// Two or three labels are the fewest that can enclose the values.
		if labels := a.labelled(); a.holds(labels, apart) || l.stride > 1 && len(labels) <= 3 {
			return a
		}
	}
}

func (a axis) labelled() (values []float64) {
	for _, t := range a.ticks {
		if !t.IsMinor() {
			values = append(values, t.Value)
		}
	}
	return values
}

func (a axis) holds(labels []float64, apart spacing) bool {
	for i := 1; i < len(labels); i++ {
		if a.share(labels[i])-a.share(labels[i-1]) < apart(labels[i-1], labels[i]) {
			return false
		}
	}
	return true
}

// rungs returns in rising order the labels from a stride below low to one above high.
func (l ladder) rungs(low, high float64) (values []float64) {
	for exponent := int(math.Floor(math.Log10(low))) - l.stride; exponent <= int(math.Ceil(math.Log10(high)))+l.stride; exponent++ {
		for _, digit := range l.digits {
			if exponent%l.stride == 0 {
				values = append(values, digit*math.Pow10(exponent))
			}
		}
	}
	return values
}

// around returns the nearest labels that enclose a range.
func (l ladder) around(least, most float64) (below, above float64) {
	rungs := l.rungs(least, most)
	return rungs[slices.IndexFunc(rungs, func(v float64) bool { return v > least })-1],
		rungs[slices.IndexFunc(rungs, func(v float64) bool { return v >= most })]
}

// axis spans low to high with a margin. Its unlabelled ticks are at the other
// digits, or at the other powers of ten if the ladder passes over some.
func (l ladder) axis(low, high float64) axis {
	a := axis{min: low, max: high, log: true}.padded(0.04, 0.04)
	minor := ladder{digits: []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}, stride: 1}
	if l.stride > 1 {
		minor.digits = minor.digits[:1]
	}
	labels := l.rungs(a.min, a.max)
	for _, v := range slices.Compact(slices.Sorted(slices.Values(append(minor.rungs(a.min, a.max), labels...)))) {
		switch {
		case v < a.min || v > a.max:
		case slices.Contains(labels, v):
			a.ticks = append(a.ticks, tick(v))
		default:
			a.ticks = append(a.ticks, plot.Tick{Value: v})
		}
	}
	return a
}
