package published

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/textfile"
)

// looplessQuery has the authors' cost of the κ-th loopless path of one instance, by κ.
type looplessQuery struct {
	from, to string
	costs    map[int]int64
}

// readLoopless returns the queries of loopless-costs.csv.gz by "set/variant", or skips the test.
func readLoopless(t *testing.T, dir string) map[string][]looplessQuery {
	path := filepath.Join(dir, "loopless-costs.csv.gz")
	if _, err := os.Stat(path); err != nil {
		t.Skip(err)
	}
	text, err := textfile.ReadAll(path, 1<<30)
	must(t, err)
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	must(t, err)
	sets := map[string][]looplessQuery{}
	for _, row := range rows[1:] {
		name := strings.TrimPrefix(row[0], "USA-road-d.") + "/" + row[1]
		i := slices.IndexFunc(sets[name], func(q looplessQuery) bool { return q.from == row[2] && q.to == row[3] })
		if i < 0 {
			i, sets[name] = len(sets[name]), append(sets[name], looplessQuery{row[2], row[3], map[int]int64{}})
		}
		k, err := strconv.Atoi(row[4])
		must(t, err)
		sets[name][i].costs[k], err = strconv.ParseInt(row[5], 10, 64)
		must(t, err)
	}
	return sets
}

// disagreeing searches once, at the largest published κ, and returns the κ at which
// the list has another cost.
func (tr trial) disagreeing(t *testing.T, name string, q looplessQuery) (ks []int) {
	a, err := catalog.Builtin().FindAlgorithm(name)
	must(t, err)
	if !tr.domain.Explicit {
		q.to = ""
	}
	in, err := tr.space.Instance(q.from, q.to)
	must(t, err)
	p, err := tr.space.Problem(in, a.Informed)
	must(t, err)
	defer p.Close()
	all := slices.Sorted(maps.Keys(q.costs))
	if name == "bBELA*" && tr.Domain == "roadmap" {
		// On roads nearly all walks loop, and at κ=1,000 it can throw them away for many minutes.
		all = slices.DeleteFunc(all, func(k int) bool { return k > 10 })
	}
	var costs []int64
	for w, err := range a.Run(t.Context(), p, algorithms.Options{K: slices.Max(all)}) {
		must(t, err)
		costs = append(costs, w.Cost)
	}
	for _, k := range all {
		if k > len(costs) || costs[k-1] != q.costs[k] {
			t.Errorf("from %s, κ=%d: %s has %d paths and %v there, and the authors the cost %d", q.from, k, name, len(costs), costs[min(k-1, len(costs)):min(k, len(costs))], q.costs[k])
			ks = append(ks, k)
		}
	}
	return ks
}

// Without KSPBENCH_ALL_PUBLISHED=1 this takes two instances of each set, and bBELA* too,
// on roads only up to κ=10.
func TestPublishedLooplessCosts(t *testing.T) {
	a := realArchive(t)
	queries := readLoopless(t, a.dir)
	whole := os.Getenv("KSPBENCH_ALL_PUBLISHED") == "1"
	var agreeing, compared int
	for _, s := range a.sets {
		sample := queries[s.Name+"/"+s.variant]
		if len(sample) == 0 {
			continue
		}
		t.Run(s.Name, func(t *testing.T) {
			tr := a.open(t, s)
			names := []string{"sBELA*"}
			if tr.domain.Explicit {
				names = append(names, "PNC", "sBELA0")
			}
			if !whole {
				// The cheapest instances are the quickest.
				slices.SortStableFunc(sample, func(a, b looplessQuery) int { return cmp.Compare(a.costs[1], b.costs[1]) })
				sample, names = sample[:2], append(names, "bBELA*")
			}
			var agree, all int
			for _, q := range sample {
				var wrong []int
				for _, name := range names {
					wrong = append(wrong, tr.disagreeing(t, name, q)...)
				}
				slices.Sort(wrong)
				agree, all = agree+len(q.costs)-len(slices.Compact(wrong)), all+len(q.costs)
			}
			t.Logf("%d of %d published costs agree with %v", agree, all, names)
			agreeing, compared = agreeing+agree, compared+all
		})
	}
	if t.Logf("%d of %d published costs of loopless paths agree", agreeing, compared); compared == 0 {
		t.Errorf("%s holds none of their sets", a.dir)
	}
}
