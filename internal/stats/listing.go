package stats

import "github.com/kspbench/kspbench/internal/results"

// Listing holds the indices of the distinct instances in a sample that may list
// some of them twice. It is nil if all are distinct.
//
// An instance weighs in a value as often as it is listed. Its copies are one
// measurement, however, and must not pass for measurements that agree, so an
// interval is that of the distinct instances, stretched if need be to the value.
type Listing []int

// Mean is [Mean] for such a sample.
func (l Listing) Mean(xs []float64) results.Estimate {
	all := Mean(xs)
	if l == nil {
		return all
	}
	return movedTo(Mean(l.distinct(xs)), all.Value)
}

// Ratio is [Ratio] for such samples.
func (l Listing) Ratio(xs, ys []float64) (_ results.Estimate, ok bool) {
	all, ok := Ratio(xs, ys)
	if l == nil || !ok {
		return all, ok
	}
	once, ok := Ratio(l.distinct(xs), l.distinct(ys))
	return movedTo(once, all.Value), ok
}

func (l Listing) distinct(xs []float64) []float64 {
	kept := make([]float64, len(l))
	for i, index := range l {
		kept[i] = xs[index]
	}
	return kept
}

func movedTo(e results.Estimate, value float64) results.Estimate {
	e.Value, e.Low, e.High = value, min(e.Low, value), max(e.High, value)
	return e
}
