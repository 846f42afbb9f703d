package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
)

// caveats are what a reader of any of the experiment's figures must be told.
func (g *grid) caveats(chosen []int, begun int) []string {
	var caveats []string
	if 0 < len(chosen) && len(chosen) < len(g.Instances) {
		text := fmt.Sprintf("Leaves out %d of the %d planned instances", len(g.Instances)-len(chosen), len(g.Instances))
		if begun > len(chosen) {
			text += fmt.Sprintf(", %d of them begun but unfinished", begun-len(chosen))
		}
		caveats = append(caveats, text+".")
	}
	return caveats
}

// seriesCaveats are what a reader must be told wherever one algorithm is shown.
func (g *grid) seriesCaveats(algorithm int, chosen []int) []string {
	var caveats []string
	a := &g.Algorithms[algorithm]
	for c := range g.cells() {
		if c.chain.Algorithm == a && 0 < len(c.runs) && len(c.runs) < g.repetitions() && gravest(results.OK, c.runs) == results.OK && slices.Contains(chosen, c.row) {
			caveats = append(caveats, fmt.Sprintf("Some runs have fewer than the %d planned repetitions.", g.repetitions()))
			break
		}
	}
	for _, s := range spec.Settings() {
		if value := s.Of(&a.Spec); s.OfQuery && value != s.Default {
			caveats = append(caveats, fmt.Sprintf("The %s is %s.", s.Name, value))
		}
	}
	for r := range g.runsOf(algorithm) {
		if r.Core == results.EitherCore {
			caveats = append(caveats, "Some runs were not pinned, and may have had either kind of core of a hybrid processor.")
			break
		}
	}
	if a.Preparation.What != "" {
		caveats = append(caveats, a.Preparation.String())
	}
	if a.External != nil {
		caveats = append(caveats, g.methods(algorithm)...)
	}
	return caveats
}

// conditions returns the values of each condition among one algorithm's measured runs.
func (g *grid) conditions(algorithm int) [][]string {
	conditions := results.Conditions()
	values := make([][]string, len(conditions))
	for r := range g.runsOf(algorithm) {
		for i, c := range conditions {
			if value := c.Of(r); value != "" && r.Status != results.Skipped {
				values[i] = appendNew(values[i], value)
			}
		}
	}
	return values
}

// methods says how an external solver was measured, if it solved anything.
func (g *grid) methods(algorithm int) []string {
	var times, memories []string
	for r := range g.runsOf(algorithm) {
		if r.Status == results.OK {
			times, memories = appendNew(times, r.TimeMethod), appendNew(memories, r.MemoryMethod)
		}
	}
	if len(times) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s is an external solver (time: %s; memory: %s).",
		g.Algorithms[algorithm].Name, strings.Join(times, " or "), strings.Join(memories, " or "))}
}

// origins are the builds and the IDs of the machines that made some runs.
type origins struct{ builds, machines []string }

func originsOf(grids ...*grid) origins {
	var o origins
	for _, g := range grids {
		for i := range g.runs {
			if r := &g.runs[i]; r.Status != results.Skipped {
				o.builds, o.machines = appendNew(o.builds, r.Build), appendNew(o.machines, r.Machine)
			}
		}
	}
	slices.Sort(o.builds)
	slices.Sort(o.machines)
	return o
}

// mix names what there is more than one of, and is empty if that is nothing.
func (o origins) mix() string {
	var parts []string
	if len(o.builds) > 1 {
		parts = append(parts, results.Count(len(o.builds), "build"))
	}
	if len(o.machines) > 1 {
		parts = append(parts, results.Count(len(o.machines), "machine"))
	}
	return strings.Join(parts, " and ")
}

func (o origins) describe(known map[string]results.Machine) []results.Machine {
	var machines []results.Machine
	for _, id := range o.machines {
		machines = append(machines, cmp.Or(known[id], results.Machine{ID: id, CPU: "unknown"}))
	}
	return machines
}

func (o origins) notices() []string {
	if o.mix() == "" {
		return nil
	}
	return []string{"The runs come from " + o.mix() + ", whose times may not be comparable. A figure or table that mixes them says so."}
}

// runNotices tell of the experiments that lack their data, of the runs that may
// have been disturbed, of noisy points, and of memory measured in more than one way.
func runNotices(s *results.Summary) []string {
	var notices, methods []string
	var example string
	missing, noisy, warned := 0, 0, map[results.RunID]bool{}
	for _, e := range s.Experiments {
		if len(e.Missing) > 0 {
			missing++
		}
		for i := range e.Runs {
			r := &e.Runs[i]
			if method := r.OwnMemoryMethod(); method != "" {
				methods = appendNew(methods, method)
			}
			if len(r.Warnings) > 0 {
				warned[r.RunID], example = true, cmp.Or(example, r.Warnings[0])
			}
		}
		for _, series := range e.Series {
			for _, p := range series.Points {
				if p.Noisy {
					noisy++
				}
			}
		}
	}
	if missing > 0 {
		notices = append(notices, results.Count(missing, "experiment")+" did not run for want of data.")
	}
	if len(warned) > 0 {
		notices = append(notices, fmt.Sprintf("%s may have been disturbed; the first warning is: %s.", results.Count(len(warned), "run"), example))
	}
	if slices.Sort(methods); len(methods) > 1 {
		notices = append(notices, "Memory was measured as "+strings.Join(methods, " in some runs and as ")+
			" in others, which cannot be compared. A figure or table that mixes them says so, and --retry stale measures the older runs again.")
	}
	if noisy > 0 {
		notices = append(notices, "At "+results.Count(noisy, "point")+", repetitions vary in time by more than 10%.")
	}
	return notices
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
