package report

import (
	"encoding/json"
	"fmt"
	"io"
	"math"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// atLimit stands for a run that hit a limit, which the scatter puts on its edge.
const atLimit = -1

// data is what page.js draws the scatter of one experiment from.
type data struct {
	Instances  []string    `json:"instances"`
	Algorithms []algorithm `json:"algorithms"`
}

type algorithm struct {
	Name      string `json:"name"`
	Reference string `json:"reference"`
	// Values holds, by metric and κ, one value for each instance in the unit of
	// the metric's heading. It is null where there is none.
	Values map[results.Metric]map[int][]*float32 `json:"values"`
}

// HasData reports whether e has two algorithms to set against each other.
func HasData(e *view.Experiment) bool { return len(e.Series) > 1 && e.Tally.ByStatus[results.OK] > 0 }

// DataPath is where the page looks for the per-instance data of e.
func DataPath(e *view.Experiment) string { return "report/" + e.Stem + ".js" }

// WriteData writes the per-instance data of e. It is a script, since a page
// opened from a file may run a script beside it but may not fetch a file.
func WriteData(w io.Writer, e *view.Experiment) error {
	type cell struct {
		algorithm, instance string
		k                   int
	}
	repetitions := map[cell][]*results.Run{}
	for i := range e.Runs {
		run := &e.Runs[i]
		key := cell{run.Algorithm, run.Instance, run.K}
		repetitions[key] = append(repetitions[key], run)
	}
	var d data
	for _, id := range e.Instances {
		d.Instances = append(d.Instances, view.Printable(id))
	}
	for _, s := range e.Series {
		a := algorithm{view.Printable(s.Algorithm), view.Printable(s.Reference), map[results.Metric]map[int][]*float32{}}
		for _, metric := range results.Metrics([]results.Series{s}) {
			a.Values[metric] = map[int][]*float32{}
		}
		for _, p := range s.Points {
			for _, id := range e.Instances {
				runs := repetitions[cell{s.Algorithm, id, p.K}]
				for metric, byK := range a.Values {
					byK[p.K] = append(byK[p.K], value(runs, metric))
				}
			}
		}
		d.Algorithms = append(d.Algorithms, a)
	}
	encoded, err := json.Marshal(d)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "document.currentScript.dispatchEvent(new CustomEvent(\"runs\", {detail: %s}));\n", encoded)
	return err
}

// value is the median over the repetitions of one run.
func value(runs []*results.Run, metric results.Metric) *float32 {
	var values []float64
	for _, run := range runs {
		switch v := run.Measure(metric); {
		case run.Status.AtLimit():
			return new(float32(atLimit))
		case run.Status != results.OK || v < 0 || math.IsNaN(v):
			return nil
		default:
			values = append(values, v)
		}
	}
	if len(values) == 0 {
		return nil
	}
	return new(float32(view.Scale(metric, results.Median(values))))
}
