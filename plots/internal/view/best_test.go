package view

import (
	"fmt"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
)

func TestBest(t *testing.T) {
	near := [][]float64{{10, 20, 30}, {12, 18, 33}, {20, 41, 59}, nil}
	for _, c := range []struct {
		name    string
		metric  results.Metric
		e       results.Experiment
		samples [][]float64
		want    string
	}{
		{"times", results.Runtime, results.Experiment{}, near, "[true true false false]"},
		{"a whole count", results.Expansions, results.Experiment{}, near, "[true false false false]"},
		{"part of a count", results.Expansions, results.Experiment{LeftOut: 1}, near, "[true true false false]"},
		{"one instance thrice", results.Runtime, results.Experiment{Distinct: []int{0}}, [][]float64{{1, 1, 1}, {2, 2, 2}}, "[true true]"},
		{"a least of zero", results.Memory, results.Experiment{}, [][]float64{{1e6, 2e6}, {0, 0}}, "[false true]"},
		{"alone", results.Runtime, results.Experiment{}, near[:1], "[false]"},
	} {
		var series []results.Series
		for _, xs := range c.samples {
			p := results.Point{K: 1}
			if xs != nil {
				p.Means, p.Samples = map[results.Metric]results.Estimate{c.metric: stats.Mean(xs)}, map[results.Metric][]float64{c.metric: xs}
			}
			series = append(series, results.Series{Points: []results.Point{p}})
		}
		if got := fmt.Sprint((&Experiment{Experiment: &c.e}).Best(series, c.metric, 1)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
