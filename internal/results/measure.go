package results

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/kspbench/kspbench/internal/spec"
)

// Metric names a measure in claims and in file names. It is a row of the table
// of measures, or else the name of an algorithm's own counter.
type Metric string

const (
	Runtime      Metric = "runtime"
	Memory       Metric = "mem"
	Expansions   Metric = "expansions"
	Centroids    Metric = "centroids"
	FirstSeconds Metric = "first_seconds"
)

// Unit is what a measure's values count.
type Unit int

const (
	Things Unit = iota
	Seconds
	Bytes
)

// Measure is a row of the table of measures, from which the columns of runs.csv,
// the metrics of claims, and the figures and tables follow. To add one, give
// [Outcome] a field and the table a row, and set the field in the worker.
type Measure struct {
	Metric Metric
	// Column names it in runs.csv and in the output of solve, and Noun in a sentence.
	Column, Noun string
	Unit         Unit
	// Main marks the paper's three measures, which every summary shows.
	Main bool
	// ZeroIsNone says that an algorithm which only ever gives 0 does not have the measure.
	ZeroIsNone bool
	// of is negative if the run lacks the measure, as one from an older release may.
	of func(*Outcome) float64
}

// measures is in the paper's order. It is read for every run, and never changed.
var measures = []Measure{
	{Metric: Runtime, Column: "seconds", Noun: "runtime", Unit: Seconds, Main: true,
		of: func(o *Outcome) float64 { return o.Seconds }},
	{Metric: Memory, Column: "memory_bytes", Noun: "memory", Unit: Bytes, Main: true,
		of: func(o *Outcome) float64 { return float64(o.MemoryBytes) }},
	{Metric: Expansions, Column: "expansions", Noun: "expansions", Main: true,
		of: func(o *Outcome) float64 { return float64(o.Expansions) }},
	{Metric: Centroids, Column: "centroids", Noun: "centroids", ZeroIsNone: true,
		of: func(o *Outcome) float64 { return float64(o.Centroids) }},
	{Metric: FirstSeconds, Column: "first_seconds", Noun: "time to the first walk", Unit: Seconds,
		of: func(o *Outcome) float64 { return optional(o.FirstSeconds) }},
}

func optional(v *float64) float64 {
	if v == nil {
		return -1
	}
	return *v
}

// Measures returns the table of measures, which leaves out the counters.
func Measures() []Measure { return slices.Clone(measures) }

// MainMetrics lists the paper's three measures.
func MainMetrics() []Metric {
	var main []Metric
	for _, m := range measures {
		if m.Main {
			main = append(main, m.Metric)
		}
	}
	return main
}

// Measure returns the metric's row, which for a counter is made up from its name.
func (m Metric) Measure() Measure {
	if i := m.row(); i < len(measures) {
		return measures[i]
	}
	return Measure{Metric: m, Column: string(m), Noun: strings.ReplaceAll(string(m), "_", " ")}
}

// row returns the metric's index in the table, or the table's length for a counter.
func (m Metric) row() int {
	for i := range measures {
		if measures[i].Metric == m {
			return i
		}
	}
	return len(measures)
}

// IsCounter reports whether the metric is an algorithm's own.
func (m Metric) IsCounter() bool { return m.row() == len(measures) }

// CompareMetrics orders metrics as the table does, with the counters last and by name.
func CompareMetrics(a, b Metric) int {
	if order := a.row() - b.row(); order != 0 {
		return order
	}
	return strings.Compare(string(a), string(b))
}

// CheckCounter refuses a name that a counter cannot have.
func CheckCounter(name string) error {
	if !Metric(name).IsCounter() || slices.ContainsFunc(Columns(nil), func(c Column) bool { return c.Name == name }) {
		return fmt.Errorf("%q cannot name a counter, since it names a measure or a column of runs.csv already", name)
	}
	if name == SpeedUpFigure || name == CactusFigure || name == ScatterFigure {
		return fmt.Errorf("%q cannot name a counter, since it names a kind of figure already", name)
	}
	return spec.CheckName("counter", name)
}

// Measure returns a run's value of a metric, which is negative if the run lacks
// it. It means something only if the run is ok.
func (o *Outcome) Measure(m Metric) float64 {
	if i := m.row(); i < len(measures) {
		return measures[i].of(o)
	}
	if v, ok := o.Counters[string(m)]; ok {
		return v
	}
	return -1
}

// AppendMetrics adds to a list the metrics that the run has and the list lacks.
func (o *Outcome) AppendMetrics(list []Metric) []Metric {
	for i := range measures {
		m := &measures[i]
		if v := m.of(o); (v > 0 || v == 0 && !m.ZeroIsNone) && !slices.Contains(list, m.Metric) {
			list = append(list, m.Metric)
		}
	}
	for name := range o.Counters {
		if !slices.Contains(list, Metric(name)) {
			list = append(list, Metric(name))
		}
	}
	return list
}

// Median reduces the repetitions of a run to their middle value, or to halfway
// between the two middle ones. (gonum's quantiles take the lower one, which would
// favour two repetitions.)
func Median(xs []float64) float64 {
	if len(xs) == 1 {
		return xs[0]
	}
	sorted := slices.Sorted(slices.Values(xs))
	return (sorted[(len(xs)-1)/2] + sorted[len(xs)/2]) / 2
}

// Counts reports whether a run's value of the metric is a count, which has no unit.
func (m Metric) Counts() bool { return m.Measure().Unit == Things }

// Format spells a value of the metric for reading, with its unit.
func (m Metric) Format(v float64) string {
	switch unit := m.Measure().Unit; {
	case unit == Bytes:
		return humanize.IBytes(uint64(math.Round(v)))
	case unit == Things && v == math.Trunc(v):
		return Exact(v)
	case unit == Things:
		return Number(v)
	case v >= 1:
		return Number(v) + " s"
	case v >= 1e-3:
		return Number(v*1e3) + " ms"
	}
	return Number(v*1e6) + " µs"
}
