package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/kspbench/kspbench/internal/termtable"
)

// stats is what solve reports of one search, or the sum over several.
type stats struct {
	Paths, Cost, Expansions int64
	Seconds                 float64
	Memory                  int64 `json:"memory_bytes"`
}

// duel is a cell with the sums of the baseline and of the build under test.
type duel struct {
	cell
	sums [2]stats
}

func (d duel) ratio() float64 { return d.sums[1].Seconds / d.sums[0].Seconds }

// add takes the two builds' searches of one instance.
func (d *duel) add(runs [2]stats) error {
	if runs[0].Paths != runs[1].Paths || runs[0].Cost != runs[1].Cost {
		return fmt.Errorf("the baseline finds %d walks up to a cost of %d, and this build %d up to %d", runs[0].Paths, runs[0].Cost, runs[1].Paths, runs[1].Cost)
	}
	for i, run := range runs {
		d.sums[i].Seconds += run.Seconds
		d.sums[i].Expansions += run.Expansions
		d.sums[i].Memory += run.Memory
	}
	return nil
}

func (b *bench) compareBuilds(cells []cell) error {
	duels := make([]duel, len(cells))
	for i, c := range cells {
		fmt.Fprintln(os.Stderr, c, c.k)
		duels[i].cell = c
		instances, err := b.instances(c)
		if err != nil {
			return err
		}
		for j, fields := range instances {
			runs, err := b.solveWithBoth(c, fields, i+j)
			if err == nil {
				err = duels[i].add(runs)
			}
			if err != nil {
				return fmt.Errorf("%v at κ=%d, instance %s: %w", c, c.k, fields[0], err)
			}
		}
	}
	return printDuels(os.Stdout, duels)
}

// solveWithBoth returns the quickest search of each build. They go first by turns,
// so that drift favours neither.
func (b *bench) solveWithBoth(c cell, fields []string, turn int) (best [2]stats, err error) {
	_, solve, err := b.solveArgs(c, fields)
	if err != nil {
		return best, err
	}
	for i := range 2 * b.rounds {
		build := (turn + (i+1)/2) % 2
		args := slices.Concat(solve, []string{"--format", "stats"})
		if c.input != "" {
			args = append(args, "--cache", "cache"+strconv.Itoa(build))
		}
		out, _, err := b.execute([]string{b.baseline, b.kspbench}[build], args...)
		if err != nil {
			return best, err
		}
		var run stats
		if err := json.Unmarshal(out, &run); err != nil {
			return best, err
		}
		if i < 2 || run.Seconds < best[build].Seconds {
			best[build] = run
		}
	}
	return best, nil
}

// printDuels gives the build under test as a share of the baseline.
func printDuels(w io.Writer, duels []duel) error {
	var table [][]string
	var domains []string
	byDomain := map[string][]duel{}
	for _, d := range duels {
		before, after, n := d.sums[0], d.sums[1], float64(d.n)
		table = append(table, []string{
			d.name + " " + d.variant, d.algorithm, strconv.Itoa(d.k),
			fmt.Sprintf("%.2f", 1000*before.Seconds/n), fmt.Sprintf("%.2f", 1000*after.Seconds/n), fmt.Sprintf("%.2f", d.ratio()),
			fmt.Sprintf("%.4f", float64(after.Expansions)/float64(before.Expansions)),
			fmt.Sprintf("%.1f", float64(before.Memory)/n/1e6), fmt.Sprintf("%.1f", float64(after.Memory)/n/1e6),
		})
		if byDomain[d.domain] = append(byDomain[d.domain], d); len(byDomain[d.domain]) == 1 {
			domains = append(domains, d.domain)
		}
	}
	header := []string{"set", "algorithm", "κ", "baseline ms", "our ms", "share of time", "share of expansions", "baseline MB", "our MB"}
	if err := termtable.Write(w, header, table, true); err != nil {
		return err
	}
	fmt.Fprintln(w)
	for _, domain := range domains {
		summarise(w, domain, byDomain[domain])
	}
	summarise(w, "all", duels)
	return nil
}

func summarise(w io.Writer, name string, duels []duel) {
	var logTime, logMemory float64
	worst := duels[0]
	for _, d := range duels {
		logTime += math.Log(d.ratio())
		logMemory += math.Log(float64(max(d.sums[1].Memory, 1)) / float64(max(d.sums[0].Memory, 1)))
		if d.ratio() > worst.ratio() {
			worst = d
		}
	}
	n := float64(len(duels))
	fmt.Fprintf(w, "- %s, %d cells: %.2f of the time and %.2f of the memory in the geometric mean; at most %.2f of the time, on %v at κ=%d.\n",
		name, len(duels), math.Exp(logTime/n), math.Exp(logMemory/n), worst.ratio(), worst.cell, worst.k)
}
