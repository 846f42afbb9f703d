package report

import (
	"encoding/json"
	"fmt"
	"io"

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
	var d data
	for _, id := range e.Instances {
		d.Instances = append(d.Instances, view.Printable(id))
	}
	for _, s := range e.Series {
		a := algorithm{view.Printable(s.Algorithm), view.Printable(s.Reference), map[results.Metric]map[int][]*float32{}}
		for _, metric := range results.Metrics([]results.Series{s}) {
			a.Values[metric] = map[int][]*float32{}
		}
		for k, attempts := range e.Attempts(s) {
			for _, attempt := range attempts {
				for metric, byK := range a.Values {
					byK[k] = append(byK[k], value(attempt, metric))
				}
			}
		}
		d.Algorithms = append(d.Algorithms, a)
	}
	encoded, err := json.Marshal(d)
	if err != nil {
		return err
	}
	credit := ""
	if e.Published {
		credit = "// " + results.Attribution + "\n"
	}
	_, err = fmt.Fprintf(w, "%sdocument.currentScript.dispatchEvent(new CustomEvent(\"runs\", {detail: %s}));\n", credit, encoded)
	return err
}

func value(a view.Attempt, metric results.Metric) *float32 {
	if v, ok := a.Measure(metric); ok {
		return new(float32(view.Scale(metric, v)))
	}
	if a.Status().AtLimit() {
		return new(float32(atLimit))
	}
	return nil
}
