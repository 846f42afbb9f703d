// Overhead measures what a run costs besides its search, for two builds of
// kspbench side by side:
//
//	go run ./scripts/overhead -baseline OLD/bin/kspbench -data data
//
// It runs BELA0, K0, BELA* and K* at the paper's 37 values of κ, on one query of
// each of the paper's maps and of NY, in both variants. The builds take turns, with
// one worker. A run's overhead is the time from the record before it to its own,
// less the seconds of its search. That includes the attempts that were thrown away
// as disturbed, so the machine must be idle. The part within the worker that was
// recorded is given too.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

func main() {
	baseline := flag.String("baseline", "", "the other build of kspbench")
	current := flag.String("kspbench", "bin/kspbench", "this build")
	data := flag.String("data", os.Getenv("KSPBENCH_DATA"), "the data directory")
	only := flag.String("sets", "", "a regular expression that picks sets by name")
	flag.Parse()
	if err := run([2]string{*baseline, *current}, *data, *only, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "overhead:", err)
		os.Exit(1)
	}
}

// set is an experiment of the paper.
type set struct {
	name string
	// keys are the manifest's, and queries names a file in the data directory.
	keys, queries string
}

func sets() (all []set) {
	const both = "algorithms: [BELA0, K0, BELA*, K*], "
	for obstacles := 10; obstacles <= 35; obstacles += 5 {
		for _, variant := range []string{"unit", "octile"} {
			file := fmt.Sprintf("map/random512-%d-0", obstacles)
			all = append(all, set{fmt.Sprint("random512-", obstacles, " ", variant), both + "domain: map, map: " + file + ".map, variant: " + variant, file + ".test"})
		}
	}
	const ny = "roadmap/USA-road-d.NY"
	return append(all,
		set{"NY dimacs", both + "domain: roadmap, heuristic: paper, graph: " + ny + ".gr, coordinates: " + ny + ".co", ny + ".test"},
		set{"NY unit", "algorithms: [BELA0, K0], domain: roadmap, variant: unit, graph: " + ny + ".gr", ny + ".test"})
}

// cost adds up runs. Process is the part of their overhead within the worker's life.
type cost struct {
	runs, warned              int
	search, overhead, process float64
}

func (c *cost) add(d cost) {
	*c = cost{c.runs + d.runs, c.warned + d.warned, c.search + d.search, c.overhead + d.overhead, c.process + d.process}
}

func run(programs [2]string, data, only string, out io.Writer) error {
	picks, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if programs[0] == "" || data == "" {
		return errors.New("name the other build with -baseline, and the data directory with -data")
	}
	var rows [][]string
	var totals [2]cost
	for i, s := range sets() {
		if !picks.MatchString(s.name) {
			continue
		}
		var costs [2]cost
		for turn := range 2 {
			side := (i + turn) % 2
			// Each set has another query, and they reach over the whole file.
			if costs[side], err = s.measure(programs[side], data, 7*i); err != nil {
				return fmt.Errorf("%s on %s: %w", programs[side], s.name, err)
			}
			totals[side].add(costs[side])
		}
		rows = append(rows, row(s.name, costs))
	}
	if len(rows) == 0 {
		return fmt.Errorf("no set's name matches %q", only)
	}
	fmt.Fprintln(out, "Means in ms for each run, of the baseline and then of this build.")
	header := []string{"set", "runs", "search", "overhead", "ratio", "of it in the worker", "ratio", "disturbed runs"}
	return termtable.Write(out, header, append(rows, row("all", totals)), false)
}

func row(name string, c [2]cost) []string {
	means := func(a, b float64) string {
		return fmt.Sprintf("%.2f → %.2f", 1000*a/float64(c[0].runs), 1000*b/float64(c[1].runs))
	}
	return []string{
		name, results.Whole(c[1].runs), means(c[0].search, c[1].search), means(c[0].overhead, c[1].overhead),
		fmt.Sprintf("%.2f", c[1].overhead/c[0].overhead), means(c[0].process, c[1].process),
		fmt.Sprintf("%.2f", c[1].process/c[0].process), fmt.Sprint(c[0].warned, " → ", c[1].warned),
	}
}

// measure runs one query of the set. The first run is left out, as no record marks its start.
func (s set) measure(program, data string, query int) (c cost, err error) {
	dir, err := os.MkdirTemp("", "overhead")
	if err != nil {
		return c, err
	}
	defer os.RemoveAll(dir)
	text, err := os.ReadFile(filepath.Join(data, s.queries))
	if err != nil {
		return c, err
	}
	queries, manifest := slices.Collect(strings.Lines(string(text))), filepath.Join(dir, "m.yaml")
	if len(queries) <= query {
		return c, fmt.Errorf("%s has only %d lines", s.queries, len(queries))
	}
	if err := errors.Join(
		os.WriteFile(filepath.Join(dir, "one.test"), []byte(queries[query]), 0o666),
		os.WriteFile(manifest, []byte("version: 1\nexperiments: [{name: e, instances: one.test, k: paper, "+s.keys+"}]\n"), 0o666),
	); err != nil {
		return c, err
	}
	if said, err := exec.Command(program, "run", manifest, "--data", data, "--out", filepath.Join(dir, "out"), "--jobs", "1").CombinedOutput(); err != nil {
		return c, fmt.Errorf("%w\n%s", err, said)
	}

	// One command with one worker writes one file, in the order of the runs.
	files, _ := filepath.Glob(filepath.Join(dir, "out", "records", "*.jsonl"))
	if len(files) != 1 {
		return c, fmt.Errorf("it left %d files of records; is the data there?", len(files))
	}
	if text, err = os.ReadFile(files[0]); err != nil {
		return c, err
	}
	var before int64
	for line := range bytes.Lines(text) {
		var r results.Record
		if err := json.Unmarshal(line, &r); err != nil {
			return c, err
		}
		if r.Status != results.OK {
			return c, fmt.Errorf("%s at κ=%d is %s", r.Algorithm, r.K, r.Status)
		}
		if before != 0 {
			c.add(cost{1, min(len(r.Warnings), 1), r.Seconds, float64(r.Ended-before)/1e6 - r.Seconds, r.WallSeconds - r.Seconds})
		}
		before = r.Ended
	}
	return c, nil
}
