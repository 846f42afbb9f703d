package summary

import (
	"fmt"

	"github.com/kspbench/kspbench/internal/decimal"
	"github.com/kspbench/kspbench/internal/results"
)

// unexpected tells of the experiments whose answers contradict their instance files.
// A record has only the cost of its last walk, so a cost that is too high shows only
// in a run that has one walk.
func unexpected(grids []*grid) (notices []string) {
	for _, g := range grids {
		var example string
		rows := map[int]bool{}
		for c := range g.cells() {
			in := &g.Instances[c.row]
			for i := range c.runs {
				r, want := &c.runs[i], in.Expected
				if want.Stated == "" || r.Status != results.OK || r.Paths > 0 && r.Cost >= want.Least && (r.Cost <= want.Most || r.Paths > 1) {
					continue
				}
				if rows[c.row] = true; example == "" {
					noun := r.Spec.Kind().Noun()
					found := "there is no " + noun
					if r.Paths > 0 {
						found = "a " + noun + " costs " + r.CostText()
					}
					due := decimal.Format(want.Least, r.CostPlaces)
					if want.Most > want.Least {
						due += " to " + decimal.Format(want.Most, r.CostPlaces)
					}
					example = fmt.Sprintf("for instance %s it gives %s, which is a cost of %s, but %s", in.ID, want.Stated, due, found)
				}
			}
		}
		if example != "" {
			notices = append(notices, fmt.Sprintf("In %s/%s/%s, the answers differ from the instance file on %s: %s. Was the file made for another input, or for other rules?",
				g.Domain, g.Settings.Variant, g.Name, results.Count(len(rows), "instance"), example))
		}
	}
	return notices
}
