package worker

import (
	"encoding/json"
	"fmt"
	"math"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/internal/decimal"
)

// number is a JSON number, as it is written. A solver in a language with one kind
// of number prints 3 as 3.0.
type number struct {
	decimal.Number
	text string
}

func (n *number) UnmarshalJSON(text []byte) error {
	var ok bool
	if n.Number, ok = decimal.Parse(text); !ok {
		return fmt.Errorf("%.40s is not a number", text)
	}
	n.text = string(text)
	return nil
}

// whole is a count in a solver's report.
type whole int64

func (w *whole) UnmarshalJSON(text []byte) error {
	var n number
	if err := json.Unmarshal(text, &n); err != nil {
		return err
	}
	units, fits := n.Round(0)
	if !fits || !n.IsExactAt(0) {
		return fmt.Errorf("%.40s is not a whole number of 64 bits", text)
	}
	*w = whole(units)
	return nil
}

// floatError is the share by which a solver's decimal may be off, since it may have
// been summed in floating point.
const floatError = 1e-9

// isNear reports whether a solver's number stands for so many units of a scale. It
// is a sum of terms costs, each of which the input may have had more exactly.
func (n number) isNear(units int64, scale domains.CostScale, terms int) bool {
	if scale == (domains.CostScale{}) {
		own, fits := n.Round(0)
		return fits && own == units && n.IsExactAt(0)
	}
	own, slack := float64(n.Digits)*math.Pow10(n.Exponent+scale.Places), floatError*float64(units)
	if n.Negative {
		own = -own
	}
	if scale.Rounded {
		slack += 0.5 * (1 + floatError) * float64(terms)
	}
	return math.Abs(own-float64(units)) <= math.Abs(slack)
}

// costs returns those of a walk in the units of a search. The error completes "walk 1 …".
func (l line) costs(scale domains.CostScale) (total int64, steps []int64, err error) {
	steps = make([]int64, len(l.StepCosts))
	for i, n := range l.StepCosts {
		var fits bool
		if steps[i], fits = n.Round(scale.Places); !fits || !n.isNear(steps[i], scale, 1) {
			return 0, nil, fmt.Errorf("takes no arc at step %d: none has a cost of %.40s", i+1, n.text)
		}
		total += steps[i] // The checker sees an overflow.
	}
	if !l.Cost.isNear(total, scale, len(steps)) {
		return 0, nil, fmt.Errorf("is said to cost %.40s, but its steps add up to %s", l.Cost.text, decimal.Format(total, scale.Places))
	}
	return total, steps, nil
}
