package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/internal/termtable"
)

// largeBytes is the peak of the peer above which memory ratios count: below it,
// a process's base is much of the figure.
const largeBytes = 300e6

func printRatios(w io.Writer, rows []row) error {
	var table [][]string
	logSum, slowest, leanest := 0.0, math.Inf(1), math.Inf(1)
	for _, r := range rows {
		var peer, ours measure
		worst := math.Inf(1)
		for _, p := range r.pairs {
			peer.add(p.peer)
			ours.add(p.ours)
			if p.peer.peakBytes > largeBytes {
				worst = min(worst, float64(p.peer.peakBytes)/float64(p.ours.peakBytes))
			}
		}
		ratio, n := peer.seconds/ours.seconds, float64(len(r.pairs))
		logSum, slowest, leanest = logSum+math.Log(ratio), min(slowest, ratio), min(leanest, worst)
		table = append(table, []string{
			r.name + " " + r.variant, r.algorithm, strconv.Itoa(r.k),
			fmt.Sprintf("%.1f", 1000*peer.seconds/n), fmt.Sprintf("%.2f", 1000*ours.seconds/n), times(ratio),
			fmt.Sprintf("%.2f", float64(ours.expansions)/float64(peer.expansions)),
			fmt.Sprintf("%.0f", float64(peer.peakBytes)/1e6), fmt.Sprintf("%.0f", float64(ours.peakBytes)/1e6), times(worst),
		})
	}
	header := []string{"set", "algorithm", "κ", "peer ms", "our ms", "faster", "our share of expansions", "peer MB", "our MB", "leaner"}
	if err := termtable.Write(w, header, table, true); err != nil {
		return err
	}
	fmt.Fprintf(w, "\nSearch time over %d cells: %s faster in the geometric mean, and at least %s.\n",
		len(rows), times(math.Exp(logSum/float64(len(rows)))), times(slowest))
	if !math.IsInf(leanest, 1) {
		fmt.Fprintf(w, "Peak memory, on each instance where the peer passes %.0f MB: at least %s leaner.\n", largeBytes/1e6, times(leanest))
	}
	return nil
}

// add sums the times and expansions, and keeps the highest peak.
func (m *measure) add(x measure) {
	m.seconds += x.seconds
	m.expansions += x.expansions
	m.peakBytes = max(m.peakBytes, x.peakBytes)
}

func times(ratio float64) string {
	if math.IsInf(ratio, 1) {
		return "--"
	}
	return fmt.Sprintf("%.1f×", ratio)
}

// printCosts lists where the two programs' lists of costs differ. It fails if
// ours differ from those of any blind algorithm of the peer's on that instance.
func printCosts(w io.Writer, rows []row) error {
	equal, wrong := 0, 0
	for _, r := range rows {
		var differing []string
		for i, p := range r.pairs {
			if rank := firstDifference(p.ours.costs, p.peer.costs); rank > 0 {
				differing = append(differing, fmt.Sprintf("%d (from walk %d)", i, rank))
			} else {
				equal++
			}
			if slices.ContainsFunc(rows, func(blind row) bool {
				if !blind.blind() || blind.set != r.set || i >= blind.n {
					return false
				}
				rank := firstDifference(p.ours.costs, blind.pairs[i].peer.costs)
				return rank > 0 && rank <= min(r.k, blind.k)
			}) {
				wrong++
			}
		}
		if len(differing) > 0 {
			fmt.Fprintf(w, "%v: the peer's costs differ on instance %s.\n", r.cell, strings.Join(differing, ", "))
		}
	}
	fmt.Fprintf(w, "%d pairs of runs have equal lists of costs.\n", equal)
	if wrong > 0 {
		return fmt.Errorf("%d runs of kspbench differ from a blind algorithm of the peer", wrong)
	}
	return nil
}

// firstDifference returns the first rank at which two lists differ, or 0.
func firstDifference(a, b []int64) int {
	for i := range max(len(a), len(b)) {
		if i >= min(len(a), len(b)) || a[i] != b[i] {
			return i + 1
		}
	}
	return 0
}
