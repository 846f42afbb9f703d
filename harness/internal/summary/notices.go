package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
)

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
