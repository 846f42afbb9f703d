// Package walkformat prints the walks of the solve command.
//
// The command picks a [Format], which is [Text], [Costs] or [JSON], and calls it on
// each walk.
package walkformat

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/internal/decimal"
)

// Spelling says how the walks of one problem are written.
type Spelling struct {
	State func(algorithms.State) string
	// CostPlaces is the number of decimal places in a cost.
	CostPlaces int
	// Vertices says that a state is never a list, even if its name has blanks.
	Vertices bool
}

// Format appends one walk, with its line end, to text.
type Format func(text []byte, rank int, w algorithms.Walk, spell Spelling) []byte

// Text is for reading: a heading that starts with noun, then the states on one
// line, or one a line if they are themselves lists.
func Text(noun string) Format {
	return func(text []byte, rank int, w algorithms.Walk, spell Spelling) []byte {
		unit := "steps"
		if len(w.Steps) == 1 {
			unit = "step"
		}
		text = fmt.Appendf(text, "%s %d: cost %s, %d %s\n  ", noun, rank, decimal.Format(w.Cost, spell.CostPlaces), len(w.Steps), unit)
		separator := " → "
		if !spell.Vertices && strings.Contains(spell.State(w.States[0]), " ") {
			separator = "\n  "
		}
		for i, s := range w.States {
			if i > 0 {
				text = append(text, separator...)
			}
			text = append(text, spell.State(s)...)
		}
		return append(text, '\n')
	}
}

// Costs gives the cost alone.
func Costs(text []byte, _ int, w algorithms.Walk, spell Spelling) []byte {
	return append(decimal.Append(text, w.Cost, spell.CostPlaces), '\n')
}

// JSON gives one object a line, which is also what an external solver prints.
func JSON(text []byte, rank int, w algorithms.Walk, spell Spelling) []byte {
	path := make([]string, len(w.States))
	for i, s := range w.States {
		path[i] = spell.State(s)
	}
	encoded, _ := json.Marshal(path) // strings always encode
	text = fmt.Appendf(text, `{"rank":%d,"cost":%s,"path":%s,"step_costs":[`, rank, decimal.Format(w.Cost, spell.CostPlaces), encoded)
	for i, cost := range w.Steps {
		if i > 0 {
			text = append(text, ',')
		}
		text = decimal.Append(text, cost, spell.CostPlaces)
	}
	return append(text, "]}\n"...)
}
