package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

// kind names the line of the table that a row is added to.
func (r row) kind() string {
	sets := "8- and 15-puzzle"
	switch {
	case r.onRoads() && r.sampled:
		return "roads that were run"
	case r.onRoads():
		sets = "roads that were not run"
	case strings.HasPrefix(r.set, "random512"):
		sets = "maps"
	case r.set == "10pancake":
		return "10-pancake"
	case strings.HasSuffix(r.set, "pancake"):
		return "20-, 30- and 40-pancake"
	default:
		return sets
	}
	if strings.HasPrefix(r.algorithm, "m") {
		return sets + ": mDijkstra, mA*"
	}
	return sets + ": BELA, K0, K*"
}

func printRows(w io.Writer, rows []row) error {
	total := "the whole paper"
	if slices.ContainsFunc(rows, func(r row) bool { return r.passed }) {
		total += ", in one pass"
	}
	sums := map[string]row{}
	for _, r := range rows {
		for _, kind := range []string{r.kind(), total} {
			sum := sums[kind]
			sums[kind] = row{published: sum.published.plus(r.published), byTime: sum.byTime + r.byTime, byExpansions: sum.byExpansions + r.byExpansions}
		}
	}
	hours := func(seconds float64) string { return fmt.Sprintf("%.1f", seconds/3600) }
	var lines [][]string
	for _, kind := range slices.Sorted(maps.Keys(sums)) { // which puts the total last
		r := sums[kind]
		lines = append(lines, []string{kind, results.Whole(int(r.published.runs)), hours(r.published.search), hours(r.byTime), hours(r.byExpansions)})
	}
	header := []string{"sets and algorithms", "runs", "published hours", "estimate by times", "estimate by expansions"}
	return termtable.Write(w, header, lines, true)
}
