package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/decimal"
	"github.com/kspbench/kspbench/internal/results"
)

// ballot identifies the runs that must all give the same costs.
type ballot struct {
	query string
	k     int
}

func ballotOf(r *results.Run) ballot { return ballot{r.Query, r.K} }

// answer is what a run says the costs are.
type answer struct {
	digest string
	paths  int
	cost   int64
	places int
}

// witness is an ok run, and the solver that made it. An algorithm of the catalog
// is one solver under all its labels, parameters and heuristics.
type witness struct {
	*results.Run
	solver string
	// builtin marks a built-in algorithm. Only those have a vote, since the others are
	// the ones being tested.
	builtin bool
}

func (w witness) answer() answer { return answer{w.Digest, w.Paths, w.Cost, w.CostPlaces} }

func (w witness) condemn(detail string) { w.Status, w.Detail = results.Wrong, detail }

// crossCheck marks as wrong the runs that their own solver or the other
// algorithms contradict. It returns the ballots whose remaining ok runs are those
// of more than one solver.
func crossCheck(grids []*grid) (confirmed map[ballot]bool) {
	checkCounts(grids)
	ballots := map[ballot][]witness{}
	for _, g := range grids {
		for c := range g.cells() {
			solver := c.chain.Algorithm.Builtin
			if external := c.chain.Algorithm.External; external != nil {
				solver = external.Digest
			}
			for i := range c.runs {
				if r := &c.runs[i]; r.Status == results.OK {
					ballots[ballotOf(r)] = append(ballots[ballotOf(r)], witness{r, solver, !r.External && c.chain.Algorithm.Code == ""})
				}
			}
		}
	}
	condemned := func(w witness) bool { return w.Status != results.OK }
	confirmed = map[ballot]bool{}
	for b, witnesses := range ballots {
		checkRepetitions(witnesses)
		witnesses = slices.DeleteFunc(witnesses, condemned)
		vote(witnesses)
		witnesses = slices.DeleteFunc(witnesses, condemned)
		if slices.ContainsFunc(witnesses, func(w witness) bool { return w.solver != witnesses[0].solver }) {
			confirmed[b] = true
		}
	}
	return confirmed
}

// checkCounts condemns a run that gave fewer walks than it was asked for, and
// fewer than its solver gave at another κ. Those were checked, and so exist. The
// runs of an edited solver are another chain, and are not held against it.
func checkCounts(grids []*grid) {
	most := map[string]*results.Run{}
	var short []*results.Run
	for _, g := range grids {
		for i := range g.runs {
			r := &g.runs[i]
			if r.Status != results.OK {
				continue
			}
			if best := most[r.Chain]; best == nil || r.Paths > best.Paths {
				most[r.Chain] = r
			}
			if r.Paths < r.K {
				short = append(short, r)
			}
		}
	}
	for _, r := range short {
		if best := most[r.Chain]; r.Paths < best.Paths && r.K != best.K {
			r.Status = results.Wrong
			r.Detail = fmt.Sprintf("it gave %s, but the same solver gave %s at κ=%d", results.Count(r.Paths, r.Spec.Kind().Noun()), results.Whole(best.Paths), best.K)
		}
	}
}

// checkRepetitions condemns all the runs of a chain if any two of them differ.
func checkRepetitions(witnesses []witness) {
	// Sorting brings together the runs of a chain, and within it those of a build.
	sorted := slices.Clone(witnesses)
	slices.SortFunc(sorted, func(a, b witness) int {
		return cmp.Or(strings.Compare(a.Chain, b.Chain), strings.Compare(a.Build, b.Build), cmp.Compare(a.Repetition, b.Repetition))
	})
	for len(sorted) > 0 {
		end, detail := 1, ""
		for ; end < len(sorted) && sorted[end].Chain == sorted[0].Chain; end++ {
			if detail == "" {
				detail = difference(sorted[end-1], sorted[end])
			}
		}
		if detail != "" {
			for _, w := range sorted[:end] {
				w.condemn(detail)
			}
		}
		sorted = sorted[end:]
	}
}

// difference says how two repetitions contradict each other, if they do. Another
// build may break ties otherwise, and an external solver may do so on each run.
func difference(a, b witness) string {
	switch {
	case a.answer() != b.answer():
		return "its repetitions give different costs: " + a.contrast(b.answer())
	case !a.External && a.Build == b.Build && a.Expansions != b.Expansions:
		return fmt.Sprintf("its repetitions differ in expansions: %d against %d", a.Expansions, b.Expansions)
	}
	return ""
}

// vote condemns the runs that differ from the majority, or all if there is none.
func vote(witnesses []witness) {
	if !slices.ContainsFunc(witnesses, func(w witness) bool { return w.answer() != witnesses[0].answer() }) {
		return
	}
	right, voters := majority(witnesses)
	for _, w := range witnesses {
		switch {
		case len(voters) == 0:
			others := slices.DeleteFunc(slices.Clone(witnesses), func(o witness) bool { return o.answer() == w.answer() })
			w.condemn(fmt.Sprintf("its costs differ from those of %s, and no majority of built-in algorithms settles it: %s",
				labels(others), w.contrast(others[0].answer())))
		case w.answer() != right:
			w.condemn(fmt.Sprintf("its costs differ from those of %s: %s", labels(voters), w.contrast(right)))
		}
	}
}

// majority returns the answer of more than half of the built-in algorithms that
// vote, and its voters, or no voters. An algorithm whose runs differ among
// themselves, under two heuristics, has no vote.
func majority(witnesses []witness) (answer, []witness) {
	var voters []witness
	for _, w := range witnesses {
		voted := slices.ContainsFunc(voters, func(o witness) bool { return o.solver == w.solver })
		torn := slices.ContainsFunc(witnesses, func(o witness) bool { return o.solver == w.solver && o.answer() != w.answer() })
		if w.builtin && !voted && !torn {
			voters = append(voters, w)
		}
	}
	camps := map[answer][]witness{}
	for _, w := range voters {
		a := w.answer()
		if camps[a] = append(camps[a], w); 2*len(camps[a]) > len(voters) {
			return a, slices.DeleteFunc(voters, func(o witness) bool { return o.answer() != a })
		}
	}
	return answer{}, nil
}

func labels(witnesses []witness) string {
	var names []string
	for _, w := range witnesses {
		names = appendNew(names, w.Algorithm)
	}
	return strings.Join(names, ", ")
}

// contrast names the plainest difference between its answer and another.
func (w witness) contrast(other answer) string {
	own, noun := w.answer(), w.Spec.Kind().Noun()
	switch {
	case own.paths != other.paths:
		return fmt.Sprintf("%s against %d", results.Count(own.paths, noun), other.paths)
	case own.cost != other.cost:
		return fmt.Sprintf("the last %s costs %s against %s", noun, w.CostText(), decimal.Format(other.cost, other.places))
	}
	return fmt.Sprintf("the last %s costs %s in both, but an earlier one differs", noun, w.CostText())
}
