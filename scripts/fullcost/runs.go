package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/scripts/internal/table"
)

// series is one algorithm on one set, under the names of the paper's manifests.
type series struct{ set, variant, algorithm string }

func (s series) onRoads() bool { return strings.HasPrefix(s.set, "USA-road-d.") }

type runID struct {
	series
	instance, k int
}

// work is that of one run, or a sum over many.
type work struct {
	// runs counts processes, and records the values of κ that they serve. The two
	// differ only in one pass.
	runs, records, expansions float64
	// search is the seconds of the search, and rest those of the rest of its
	// process: starting, loading, checking and measuring.
	search, rest float64
	// steps is κ times the length of the last walk, which is about what is checked.
	steps float64
}

func (w work) plus(x work) work {
	return work{w.runs + x.runs, w.records + x.records, w.expansions + x.expansions, w.search + x.search, w.rest + x.rest, w.steps + x.steps}
}

// campaign is a runs.csv.
type campaign struct {
	runs map[runID]work
	// total counts once a run that several experiments share.
	total work
	// passed holds the algorithms that were swept in one pass.
	passed map[string]bool
}

// joinPasses makes one run of each chain of these algorithms, under κ = 0. Its
// search is that of the largest κ, and its rest all else that its records took.
func joinPasses(runs map[runID]work, algorithms map[string]bool) map[runID]work {
	joined, largest := map[runID]work{}, map[runID]int{}
	for id, w := range runs {
		if !algorithms[id.algorithm] {
			joined[id] = w
			continue
		}
		pass := runID{id.series, id.instance, 0}
		sum := joined[pass]
		records, whole := sum.records+w.records, sum.search+sum.rest+w.search+w.rest
		if id.k > largest[pass] {
			largest[pass], sum = id.k, w
		}
		sum.records, sum.rest = records, whole-sum.search
		joined[pass] = sum
	}
	return joined
}

func readCampaign(path string) (campaign, error) {
	c := campaign{runs: map[runID]work{}, passed: map[string]bool{}}
	seen := map[[2]string]bool{}
	columns := []string{"experiment", "variant", "algorithm", "status", "chain", "k", "instance", "expansions", "seconds", "wall_seconds", "sweep?"}
	err := table.Read(path, ',', columns, func(row []string) error {
		if row[3] != "ok" {
			return fmt.Errorf("the run is %s, so what it would cost is not known", row[3])
		}
		id, w := runID{series: series{row[0], row[1], row[2]}}, work{runs: 1, records: 1}
		_, err := fmt.Sscan(strings.Join(row[5:10], " "), &id.k, &id.instance, &w.expansions, &w.search, &w.rest)
		w.rest -= w.search
		c.runs[id], c.passed[id.algorithm] = w, c.passed[id.algorithm] || row[10] == spec.OnePass
		if identity := [2]string(row[4:6]); !seen[identity] {
			seen[identity], c.total = true, c.total.plus(w)
		}
		return err
	})
	c.runs = joinPasses(c.runs, c.passed)
	return c, err
}

// readPublished reads published/DOMAIN/VARIANT/SET/*.csv, plain or gzipped.
func readPublished(data string) (map[runID]work, error) {
	paths, err := filepath.Glob(filepath.Join(data, "published", "*", "*", "*", "*.csv*"))
	if err != nil || len(paths) == 0 {
		return nil, fmt.Errorf("%s holds no published results; run: kspbench data fetch published", data)
	}
	setNames := map[string]string{"roadmap": "USA-road-d.%s", "maps": "random512-%s", "n-pancake": "%spancake", "n-puzzle": "%spuzzle"}
	runs := map[runID]work{}
	for _, path := range paths {
		parts := strings.Split(filepath.ToSlash(path), "/")
		domain, variant, set := parts[len(parts)-4], parts[len(parts)-3], parts[len(parts)-2]
		err := table.Read(path, ';', []string{"solver", "id", "expansions", "runtime", "length"}, func(row []string) error {
			id, w := runID{series: series{fmt.Sprintf(setNames[domain], set), variant, row[0]}}, work{runs: 1, records: 1}
			_, err := fmt.Sscanf(strings.Join(row[1:], " "), "%d/%d %g %g %g", &id.instance, &id.k, &w.expansions, &w.search, &w.steps)
			w.steps *= float64(id.k)
			runs[id] = w
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return runs, nil
}
