package plan

import (
	"errors"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/suggest"
	"github.com/kspbench/kspbench/internal/usage"
)

// Selection narrows plans to some of their runs. An empty field keeps all.
type Selection struct {
	// Experiments are names, domains, domain/variant or domain/variant/name,
	// in any letter case and with the wildcards of [path.Match]. A stand-in
	// also answers to the name of the experiment that it replaces.
	Experiments []string
	// Algorithms are the names of series, or of the algorithms behind them.
	Algorithms []string
	// Ks are values of κ, such as "10", and inclusive ranges, such as "1-100".
	Ks []string
	// Instances is how many of each experiment's first instances to keep.
	Instances int
	// Claimed keeps only the runs that a claim of their manifest rests on.
	Claimed bool
}

// Select returns the chains that s keeps, in the order of the plans. Two
// experiments may hold the same chain, so an ID can come more than once.
// An entry of s that matches nothing is a usage error.
func Select(plans []*Plan, s Selection) ([]Chain, error) {
	if s.Instances < 0 {
		return nil, usage.Errorf("--instances %d: the number of instances cannot be negative", s.Instances)
	}
	experiments, err := s.Keep(plans)
	if err != nil {
		return nil, err
	}
	var all []*Algorithm
	for _, e := range experiments {
		for i := range e.Algorithms {
			all = append(all, &e.Algorithms[i])
		}
	}
	algorithms, err := s.keepAlgorithms(all)
	if err != nil {
		return nil, err
	}
	ks, err := s.keepKs(algorithms)
	if err != nil {
		return nil, err
	}
	if s.Claimed {
		if err := keepClaimed(plans, ks); err != nil {
			return nil, err
		}
	}

	var chains []Chain
	for _, e := range experiments {
		seen := 0
		for c := range e.Chains() {
			if s.Instances > 0 && seen/len(e.Algorithms) == s.Instances {
				break
			}
			seen++
			if c.Ks = ks[c.Algorithm]; len(c.Ks) > 0 {
				chains = append(chains, c)
			}
		}
	}
	return chains, nil
}

// Keep returns the experiments that s names, with or without their data.
func (s Selection) Keep(plans []*Plan) ([]*Experiment, error) {
	var all []*Experiment
	var names []string
	for e := range Experiments(plans) {
		all = append(all, e)
		names = append(names, e.Name)
	}
	return filter(all, s.Experiments, (*Experiment).answersTo, func(word string) error {
		return usage.Errorf("--experiment: %w", unknown("experiment", word, names))
	})
}

func (e *Experiment) answersTo(pattern string) bool {
	group := e.Domain + "/" + e.Settings.Variant
	names := []string{e.Name, e.Domain, group, group + "/" + e.Name}
	if e.StandsFor != "" {
		names = append(names, e.StandsFor, group+"/"+e.StandsFor)
	}
	return slices.ContainsFunc(names, func(name string) bool {
		// A malformed pattern may still be a name.
		matched, _ := path.Match(strings.ToLower(pattern), strings.ToLower(name))
		return matched || strings.EqualFold(pattern, name)
	})
}

func (s Selection) keepAlgorithms(all []*Algorithm) ([]*Algorithm, error) {
	return filter(all, s.Algorithms, (*Algorithm).answersTo, func(word string) error {
		var names []string
		for _, a := range all {
			names = append(names, a.Name)
		}
		return usage.Errorf("--algorithm: among the selected experiments, %w", unknown("algorithm", word, names))
	})
}

func (a *Algorithm) answersTo(word string) bool {
	// Only built-in algorithms have aliases.
	builtin, err := catalog.Builtin().FindAlgorithm(word)
	return strings.EqualFold(word, a.Name) || a.Builtin != "" && strings.EqualFold(word, a.Builtin) || err == nil && builtin.Name == a.Builtin
}

// keepKs returns the values of κ that each algorithm keeps.
func (s Selection) keepKs(algorithms []*Algorithm) (map[*Algorithm][]int, error) {
	type span struct{ from, to int }
	spans := map[string]span{}
	for _, text := range s.Ks {
		first, last, isRange := strings.Cut(text, "-")
		if !isRange {
			last = first
		}
		from, to := parseK(first), parseK(last)
		if from == 0 || to < from {
			return nil, usage.Errorf("--k %q: want a positive whole number without separators, such as 10000, or a range, such as 1-100", text)
		}
		spans[text] = span{from, to}
	}
	var planned []int
	for _, a := range algorithms {
		planned = append(planned, a.Ks...)
	}
	slices.Sort(planned)
	kept, err := filter(slices.Compact(planned), s.Ks,
		func(k int, text string) bool { return spans[text].from <= k && k <= spans[text].to },
		func(text string) error {
			return usage.Errorf("--k %s: no selected experiment has such a κ; add it to k in the manifest", text)
		})
	ks := map[*Algorithm][]int{}
	for _, a := range algorithms {
		ks[a] = slices.DeleteFunc(slices.Clone(a.Ks), func(k int) bool {
			_, found := slices.BinarySearch(kept, k)
			return !found
		})
	}
	return ks, err
}

// keepClaimed drops from ks the values of κ that no claim names.
func keepClaimed(plans []*Plan, ks map[*Algorithm][]int) error {
	kept := 0
	for _, p := range plans {
		for i := range p.Experiments {
			e := &p.Experiments[i]
			for j := range e.Algorithms {
				a := &e.Algorithms[j]
				ks[a] = slices.DeleteFunc(ks[a], func(k int) bool {
					point := results.Term{Algorithm: a.Name, K: k}
					return !slices.ContainsFunc(p.Claims, func(c results.Claim) bool { return c.RestsOn(e.Name, e.Settings.Variant, point) })
				})
				kept += len(ks[a])
			}
		}
	}
	if kept == 0 {
		return usage.Errorf("--claimed: no claim rests on any of the selected runs")
	}
	return nil
}

// parseK returns 0 unless text is a positive number. It refuses leading zeros,
// which come from a thousands separator, as in --k 1,050.
func parseK(text string) int {
	text = strings.TrimSpace(text)
	k, err := strconv.Atoi(text)
	if err != nil || k < 1 || text[0] == '0' {
		return 0
	}
	return k
}

// filter keeps the items that match any of the words, or all if there are no
// words. It complains of each word that matches no item.
func filter[T any](items []T, words []string, matches func(T, string) bool, complain func(word string) error) ([]T, error) {
	if len(words) == 0 {
		return items, nil
	}
	var errs []error
	for _, word := range words {
		if !slices.ContainsFunc(items, func(item T) bool { return matches(item, word) }) {
			errs = append(errs, complain(word))
		}
	}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return matches(item, word) })
	}), errors.Join(errs...)
}

func unknown(kind, word string, known []string) error {
	slices.Sort(known)
	return suggest.Unknown(kind, word, slices.Compact(known))
}
