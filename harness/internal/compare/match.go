package compare

import (
	"fmt"
	"iter"
	"slices"

	"github.com/kspbench/kspbench/internal/results"
)

// match is the repetitions of one run in each folder.
type match struct{ before, after []results.Run }

// key finds a run in the other folder.
type key struct {
	chain string
	k     int
}

// keys returns the keys of a run, the better first. The chain of an external solver
// or of a program's own code changes with an edit, which is the very change to be
// measured, so its lineage serves too.
func keys(r *results.Run) []key {
	all := []key{{r.Chain, r.K}}
	if r.Lineage != "" && r.Lineage != r.Chain {
		all = append(all, key{r.Lineage, r.K})
	}
	return all
}

// repetitions lists an experiment's runs, each with all its repetitions.
func repetitions(e *results.Experiment) iter.Seq[[]results.Run] {
	return func(yield func([]results.Run) bool) {
		for rest := e.Runs; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].Chain == rest[0].Chain && rest[n].K == rest[0].K && rest[n].Repetition > rest[n-1].Repetition {
				n++
			}
			if !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// matcher finds the earlier counterpart of each later run.
type matcher struct {
	earlier map[key][]results.Run
	// unmatched holds the earlier runs that no later one has asked for, and seen
	// the later runs so far. Experiments may share a run, which counts once.
	unmatched, seen map[key]bool
}

// match pairs the runs of two summaries, and gathers the pairs into points.
func (c *Comparison) match(before, after *results.Summary) {
	m := matcher{map[key][]results.Run{}, map[key]bool{}, map[key]bool{}}
	for _, e := range before.Experiments {
		for runs := range repetitions(&e) {
			all := keys(&runs[0])
			m.unmatched[all[0]] = true
			for _, k := range all {
				if len(runs) > len(m.earlier[k]) {
					m.earlier[k] = runs
				}
			}
		}
	}
	for _, e := range after.Experiments {
		c.matchExperiment(m, &e)
	}
	c.onlyBefore = len(m.unmatched)
}

func (c *Comparison) matchExperiment(m matcher, e *results.Experiment) {
	title := e.Label()
	solved := map[results.Term][]match{}
	for runs := range repetitions(e) {
		r := &runs[0]
		all := keys(r)
		fresh := !m.seen[all[0]]
		m.seen[all[0]] = true
		i := slices.IndexFunc(all, func(k key) bool { return m.earlier[k] != nil })
		if i < 0 {
			if fresh {
				c.onlyAfter++
			}
			continue
		}
		pair := match{m.earlier[all[i]], runs}
		delete(m.unmatched, keys(&pair.before[0])[0])
		if fresh {
			c.check(pair, title)
		}
		term := results.Term{Algorithm: r.Algorithm, K: r.K}
		// An instance listed twice is one measurement, not two that agree.
		twice := !fresh && slices.ContainsFunc(solved[term], func(o match) bool { return o.after[0].Chain == r.Chain })
		if failure(pair.before) == nil && failure(pair.after) == nil && !twice {
			solved[term] = append(solved[term], pair)
		}
	}
	for _, s := range e.Series {
		for _, p := range s.Points {
			if pairs := solved[results.Term{Algorithm: s.Algorithm, K: p.K}]; pairs != nil {
				c.points = append(c.points, point{
					experiment: title, algorithm: s.Algorithm, k: p.K, external: pairs[0].after[0].External, solved: pairs,
				})
			}
		}
	}
}

// check notes a run whose answer or status changed.
func (c *Comparison) check(pair match, experiment string) {
	c.matched++
	if was, is := &pair.before[0], &pair.after[0]; was.Ended != 0 && was.Ended == is.Ended && was.Seconds == is.Seconds {
		c.identical++
	}
	describe := func(what string) string { return pair.after[0].Label(experiment) + ": " + what }
	was, is := failure(pair.before), failure(pair.after)
	switch change := pair.changedCosts(); {
	case change != "":
		c.changed = append(c.changed, describe(change))
	case is != nil && is.Status == results.Wrong && (was == nil || was.Status != results.Wrong):
		c.changed = append(c.changed, describe("now wrong: "+is.Detail))
	case was == nil && is != nil:
		c.lost = append(c.lost, describe("was ok, now "+string(is.Status)))
	case was != nil && is == nil:
		c.gained++
	}
}

// failure returns a repetition that is not ok, a wrong one if there is any, or nil.
func failure(runs []results.Run) *results.Run {
	var failed *results.Run
	for i := range runs {
		if s := runs[i].Status; s == results.Wrong || s != results.OK && failed == nil {
			failed = &runs[i]
		}
	}
	return failed
}

// changedCosts says how the costs differ, if they do. A run that lost the
// comparison with the other algorithms still has its costs.
func (pair match) changedCosts() string {
	for i := range pair.before {
		for j := range pair.after {
			switch was, is := &pair.before[i], &pair.after[j]; {
			case !was.Answered() || !is.Answered():
			case was.Paths != is.Paths:
				return fmt.Sprintf("%s, was %d", results.Count(is.Paths, is.Spec.Kind().Noun()), was.Paths)
			case was.Cost != is.Cost:
				return fmt.Sprintf("the last %s costs %s, was %s", is.Spec.Kind().Noun(), is.CostText(), was.CostText())
			case was.Digest != is.Digest:
				return "the cost of a " + is.Spec.Kind().Noun() + " before the last changed"
			}
		}
	}
	return ""
}
