package summary

import (
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// groups returns the paper's groups that an experiment has members of, and "all"
// if it has a series that belongs to none of them.
func groups(e *plan.Experiment) []results.Group {
	var all []string
	for _, a := range e.Algorithms {
		all = append(all, a.Name)
	}
	// A labelled built-in is not the paper's algorithm, whatever its label.
	present := func(name string) bool {
		return slices.ContainsFunc(e.Algorithms, func(a plan.Algorithm) bool { return a.Name == name && a.Builtin == name })
	}

	var groups []results.Group
	grouped := 0
	for _, a := range catalog.Builtin().Algorithms {
		if a.Group == "" || !present(a.Name) {
			continue
		}
		i := slices.IndexFunc(groups, func(g results.Group) bool { return g.Name == a.Group })
		if i < 0 {
			i, groups = len(groups), append(groups, results.Group{Name: a.Group})
		}
		groups[i].Algorithms = append(groups[i].Algorithms, a.Name)
		grouped++
	}
	slices.SortFunc(groups, func(a, b results.Group) int { return strings.Compare(a.Name, b.Name) })

	onRoads := e.Domain == "roadmap" && e.Settings.Variant == "dimacs"
	if onRoads && (present("BELA0") || present("K0")) && (present("BELA*") || present("K*")) {
		mixed := slices.DeleteFunc([]string{"BELA0", "BELA*", "K0", "K*"}, func(name string) bool { return !present(name) })
		groups = append(groups, results.Group{Name: "mixed", Algorithms: mixed})
	}
	if grouped < len(all) {
		groups = append(groups, results.Group{Name: "all", Algorithms: all})
	}
	return groups
}

// reference names the series that a's ratios are over: the experiment's baseline,
// else the BELA or sBELA that is as informed as a, else the other, else PNC. It is
// empty if there is none, and for the reference itself.
func reference(e *plan.Experiment, a *plan.Algorithm) string {
	if e.Baseline == a.Name {
		return ""
	}
	if e.Baseline != "" {
		return e.Baseline
	}
	// An experiment has one kind of problem, so it never has both BELA and sBELA.
	wanted := []string{"BELA0", "BELA*", "sBELA0", "sBELA*", "PNC"}
	if a.Informed {
		wanted = []string{"BELA*", "BELA0", "sBELA*", "sBELA0", "PNC"}
	}
	for _, name := range wanted {
		i := slices.IndexFunc(e.Algorithms, func(o plan.Algorithm) bool { return o.Builtin == name && o.Name == name })
		if i < 0 {
			i = slices.IndexFunc(e.Algorithms, func(o plan.Algorithm) bool { return o.Builtin == name })
		}
		switch {
		case i < 0:
		case e.Algorithms[i].Name == a.Name:
			return ""
		default:
			return e.Algorithms[i].Name
		}
	}
	return ""
}
