package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/strict"
	"github.com/kspbench/kspbench/internal/results"
)

// survey notes what each folder holds that no comparison of ok runs would show.
func (c *Comparison) survey(before, after *results.Summary) {
	for i, s := range []*results.Summary{before, after} {
		side := []string{"before", "after"}[i]
		for _, gap := range slices.Concat(strict.Recorded(s), strict.Runs(s, func(*results.Run) bool { return true })) {
			c.gaps = append(c.gaps, side+": "+gap)
		}
		seen := map[key]bool{}
		for _, e := range s.Experiments {
			for j := range e.Runs {
				if r := &e.Runs[j]; r.Status == results.Wrong && !seen[key{r.Chain, r.K}] {
					seen[key{r.Chain, r.K}] = true
					c.wrong = append(c.wrong, fmt.Sprintf("%s: %s: %s", side, r.Label(e.Label()), firstLine(r.Detail)))
				}
			}
		}
	}
	// A claim that only the earlier folder fails has been mended.
	c.gaps = append(c.gaps, strict.Claims(after.Claims)...)
}

// Unchecked lists what the comparison could not check, for --strict.
func (c *Comparison) Unchecked() []string { return slices.Concat(c.gaps, c.omissions()) }

// omissions tells of the runs and measures that were not compared.
func (c *Comparison) omissions() (notes []string) {
	if c.onlyBefore+c.onlyAfter > 0 {
		notes = append(notes, fmt.Sprintf("Left out: %s only in the first folder and %s only in the second.",
			results.Count(c.onlyBefore, "run"), results.Whole(c.onlyAfter)))
	}
	if c.identical > 0 {
		notes = append(notes, fmt.Sprintf("Both folders hold the same records of %s, which were measured only once.", results.Count(c.identical, "run")))
	}
	var mixed int
	var methods []string
	for _, p := range c.points {
		if m := p.memoryMethods(); len(m) > 1 {
			mixed, methods = mixed+1, m
		}
	}
	if mixed > 0 {
		note := fmt.Sprintf("Memory is not compared at %s, where it was measured in different ways: %s.", results.Count(mixed, "point"), strings.Join(methods, ", and "))
		if !c.inTurns {
			note += " Measure the older runs again with run --retry stale."
		}
		notes = append(notes, note)
	}
	return notes
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
