// Package walkformat prints the walks of the solve command.
package walkformat

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
)

// Format appends one walk, with its line end, to text. spell names a state.
type Format func(text []byte, rank int, w algorithms.Walk, spell func(algorithms.State) string) []byte

// Text is for reading: a heading that starts with noun, then the states on one
// line, or one a line if they are themselves lists.
func Text(noun string) Format {
	return func(text []byte, rank int, w algorithms.Walk, spell func(algorithms.State) string) []byte {
		unit := "steps"
		if len(w.Steps) == 1 {
			unit = "step"
		}
		text = fmt.Appendf(text, "%s %d: cost %d, %d %s\n  ", noun, rank, w.Cost, len(w.Steps), unit)
		separator := " → "
		if strings.Contains(spell(w.States[0]), " ") {
			separator = "\n  "
		}
		for i, s := range w.States {
			if i > 0 {
				text = append(text, separator...)
			}
			text = append(text, spell(s)...)
		}
		return append(text, '\n')
	}
}

// Costs gives the cost alone.
func Costs(text []byte, _ int, w algorithms.Walk, _ func(algorithms.State) string) []byte {
	return append(strconv.AppendInt(text, w.Cost, 10), '\n')
}

// JSON gives one object a line, which is also what an external solver prints.
func JSON(text []byte, rank int, w algorithms.Walk, spell func(algorithms.State) string) []byte {
	object := struct {
		Rank      int      `json:"rank"`
		Cost      int64    `json:"cost"`
		Path      []string `json:"path"`
		StepCosts []int64  `json:"step_costs"`
	}{rank, w.Cost, make([]string, len(w.States)), append([]int64{}, w.Steps...)}
	for i, s := range w.States {
		object.Path[i] = spell(s)
	}
	encoded, _ := json.Marshal(object) // strings and integers always encode
	return append(append(text, encoded...), '\n')
}
