package published

import (
	"cmp"
	"maps"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/datasets"
)

// realArchive returns the published results in $KSPBENCH_DATA, or skips the test.
func realArchive(t *testing.T) *archive {
	dir := os.Getenv("KSPBENCH_DATA")
	if dir == "" {
		t.Skip("set KSPBENCH_DATA to a data directory with the paper's files")
	}
	return newArchive(dir, t.TempDir(), datasets.Downloads())
}

// trial is a set that is open for searching, as the authors set it up.
type trial struct {
	*set
	domain    catalog.Domain
	space     domains.Space
	instances []domains.Instance
	informed  bool
}

// open skips the test unless the data directory has all of the set's files.
func (a *archive) open(t *testing.T, s *set) trial {
	for _, f := range s.Files {
		if f.Find(a.dir) == "" && (!f.Published() || slices.ContainsFunc(s.results, func(r datasets.File) bool { return r.Path == f.Path })) {
			t.Skipf("no %s; run: kspbench data fetch %s", f.Path, s.Name)
		}
	}
	values := map[string]string{}
	if key, f := s.input(); key != "" {
		values[key] = f.Find(a.dir)
	}
	if f, ok := s.file(".co"); ok {
		values["coordinates"], values["heuristic"] = f.Find(a.dir), "paper"
	}
	tr := trial{set: s}
	_, err := a.read(s)
	must(t, err)
	tr.domain, err = catalog.Builtin().FindDomain(s.Domain)
	must(t, err)
	tr.space, err = tr.domain.Open(domains.Settings{Variant: s.variant, Values: values, Cache: a.cache})
	must(t, err)
	t.Cleanup(func() { tr.space.Close() })
	list, _ := s.file(".test")
	tr.instances, err = tr.space.ReadInstances(list.Find(a.dir))
	must(t, err)
	_, err = tr.space.Heuristic()
	tr.informed = err == nil
	return tr
}

// check searches once, at the largest published κ up to limit, and holds the
// list to each published cost on the way. It returns the κ that agree.
func (tr trial) check(t *testing.T, a catalog.Algorithm, in domains.Instance, limit int) (agreeing []int) {
	m := match{tr.set, tr.table.of(in)}
	all := slices.DeleteFunc(slices.Sorted(maps.Keys(m.cells)), func(k int) bool { return k > limit })
	if len(all) == 0 {
		t.Fatalf("instance %s, from %s, is not in the published results", in.ID, in.From)
	}
	p, err := tr.space.Problem(in, a.Informed)
	must(t, err)
	defer p.Close()
	var costs []int64
	for w, err := range a.Run(t.Context(), p, algorithms.Options{K: slices.Max(all)}) {
		must(t, err)
		costs = append(costs, w.Cost)
	}
	for _, k := range all {
		switch want, ok := m.reference(k); {
		case !ok || k > len(costs):
			t.Errorf("instance %s, κ=%d: %s found %d walks, and the reference is %v", in.ID, k, a.Name, len(costs), want)
		case costs[k-1] != want.Cost:
			t.Errorf("instance %s, κ=%d: %s found the cost %d, and the authors' %s %d", in.ID, k, a.Name, costs[k-1], want.Algorithm, want.Cost)
		default:
			agreeing = append(agreeing, k)
		}
	}
	return agreeing
}

// affordableK returns the largest κ at which the authors ran an algorithm within
// a few million expansions, at least 1, and 0 if they did not run it.
func (tr trial) affordableK(algorithm string, in domains.Instance) int {
	largest := 0
	for k, c := range tr.table.of(in) {
		if r, ok := c.find(algorithm); ok && (k == 1 || r.Expansions <= 4_000_000) {
			largest = max(largest, k)
		}
	}
	return largest
}

// easiest returns the instance on which the authors' BELA0 expanded the least.
func (tr trial) easiest() domains.Instance {
	expansions := func(in domains.Instance) int64 {
		r, _ := tr.table.of(in)[1].find("BELA0")
		return r.Expansions
	}
	return slices.MinFunc(tr.instances, func(a, b domains.Instance) int { return cmp.Compare(expansions(a), expansions(b)) })
}

func TestEveryAlgorithmOnFirstInstances(t *testing.T) {
	a := realArchive(t)
	for _, s := range a.sets {
		if !slices.Contains([]string{"NY", "random512-10", "8puzzle", "15puzzle", "10pancake", "20pancake"}, s.Name) {
			continue
		}
		t.Run(s.Name+"/"+s.variant, func(t *testing.T) {
			tr := a.open(t, s)
			for _, algorithm := range catalog.Builtin().Algorithms {
				if algorithm.Problem != "" {
					continue
				}
				instances := tr.instances[:2]
				if s.Name == "10pancake" && !algorithm.Informed {
					// On the first ones, a blind search visits nearly all 3.6 million stacks.
					instances = []domains.Instance{tr.easiest()}
				}
				for _, in := range instances {
					// Where the authors left an algorithm out, it runs if it can keep up with BELA0.
					limit := tr.affordableK(algorithm.Name, in)
					if algorithm.Informed && tr.informed || algorithm.NeedsExplicit && tr.domain.Explicit {
						limit = cmp.Or(limit, tr.affordableK("BELA0", in))
					}
					if limit > 0 {
						tr.check(t, algorithm, in, limit)
					}
				}
			}
		})
	}
}

func TestBELAOnAllPublished(t *testing.T) {
	if os.Getenv("KSPBENCH_ALL_PUBLISHED") != "1" {
		t.Skip("set KSPBENCH_ALL_PUBLISHED=1 and KSPBENCH_DATA to search every published instance")
	}
	a := realArchive(t)
	var sets, agreeing, published int
	for _, s := range a.sets {
		t.Run(s.Name+"/"+s.variant, func(t *testing.T) {
			tr := a.open(t, s)
			var names []string
			if tr.informed {
				names = append(names, "BELA*")
			}
			if s.Domain == "roadmap" {
				names = append(names, "BELA0")
			}
			var agree, all int
			for _, in := range tr.instances {
				votes := map[int]int{}
				for _, name := range names {
					algorithm, err := catalog.Builtin().FindAlgorithm(name)
					must(t, err)
					for _, k := range tr.check(t, algorithm, in, math.MaxInt) {
						if votes[k]++; votes[k] == len(names) {
							agree++
						}
					}
				}
			}
			for _, cells := range s.table.cells {
				all += len(cells)
			}
			if t.Logf("%d of %d published costs agree with %v", agree, all, names); agree != all {
				t.Fail()
			}
			sets, agreeing, published = sets+1, agreeing+agree, published+all
		})
	}
	if t.Logf("%d of %d published (instance, κ) costs agree, in %d sets", agreeing, published, sets); sets == 0 {
		t.Errorf("%s holds no whole set", a.dir)
	}
}
