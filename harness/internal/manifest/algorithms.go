package manifest

import (
	"slices"
	"sort"

	"github.com/kspbench/kspbench/internal/suggest"
)

// algorithms reads the series of an experiment, each with its values of κ.
func (r *reader) algorithms(d *draft) {
	before := r.failures
	seen := map[string]bool{}
	for _, item := range r.oneOrMore(r.require(d, "algorithms", "want a list such as [BELA0, K0]")) {
		for _, a := range r.series(item, d) {
			if a.Name != "" && seen[fold(a.Name)] {
				r.failf(item, "the algorithm %q is listed twice", a.Name)
			}
			seen[fold(a.Name)] = true
			d.Algorithms = append(d.Algorithms, a)
		}
	}
	allKnown := r.failures == before && len(d.Algorithms) > 0
	if allKnown {
		r.baseline(d)
	}

	ks := r.ks(r.require(d, "k", "want a list such as [1, 10, 100]"))
	caps := make([]value, len(d.Algorithms))
	for _, f := range d.layers {
		for _, entry := range r.entries(f["max_k"]) {
			r.count(entry, maxK)
			if i := r.findSeries(d.Algorithms, entry.key); i >= 0 {
				caps[i], r.used[entry.node] = entry, true
			} else if allKnown {
				r.failUnlessUsed(entry, "max_k: among the experiment's algorithms, %v", suggest.Unknown("algorithm", entry.key, seriesNames(d.Algorithms)))
			}
			r.spend(entry, len(d.Algorithms))
		}
	}
	for i, entry := range caps {
		n := sort.SearchInts(ks, int(r.whole(entry, 1, maxK, maxK))+1)
		if n == 0 && len(ks) > 0 {
			r.failf(entry, "max_k leaves %s no run, since the smallest κ is %d; raise it, or remove the algorithm", entry.key, ks[0])
		}
		d.Algorithms[i].Ks = ks[:n:n]
	}
}

// baseline reads the series that ratios are over. Under defaults it may be meant
// for other experiments.
func (r *reader) baseline(d *draft) {
	v, layer := d.layers.find("baseline")
	word := r.text(v, "the name of one of the algorithms")
	if word == "" {
		return
	}
	if i := r.findSeries(d.Algorithms, word); i >= 0 {
		d.Baseline, r.used[v.node] = d.Algorithms[i].Name, true
		return
	}
	fail := r.failf
	if layer < sharedLayers {
		fail = r.failUnlessUsed
	}
	fail(v, "baseline: among the experiment's algorithms, %v", suggest.Unknown("algorithm", word, seriesNames(d.Algorithms)))
}

// findSeries returns the index of the series that word names, or -1.
func (r *reader) findSeries(series []Algorithm, word string) int {
	if builtin, err := r.catalog.FindAlgorithm(word); err == nil {
		word = builtin.Name
	}
	return slices.IndexFunc(series, func(a Algorithm) bool { return fold(a.Name) == fold(word) })
}

func seriesNames(series []Algorithm) []string {
	var names []string
	for _, a := range series {
		names = append(names, a.Name)
	}
	return names
}
