package summary

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
)

// roads plans an experiment. An algorithm that the catalog lacks is external.
func roads(name string, instances int, ks []int, algorithms ...string) plan.Experiment {
	e := plan.Experiment{
		Name: name, Domain: "roadmap", Input: name, Heuristic: "h", Repetitions: 1,
		Settings: domains.Settings{Variant: "dimacs", Values: map[string]string{"graph": name + ".gr"}},
	}
	for i := range instances {
		e.Instances = append(e.Instances, domains.Instance{ID: strconv.Itoa(i), From: strconv.Itoa(i + 1), To: "999"})
	}
	for _, label := range algorithms {
		a := plan.Algorithm{Name: label, Ks: ks, External: &worker.External{Digest: label}}
		if found, err := catalog.Builtin().FindAlgorithm(label); err == nil {
			a.Builtin, a.Informed, a.External = found.Name, found.Informed, nil
		}
		e.Algorithms = append(e.Algorithms, a)
	}
	return e
}

// relabelled is an informed built-in under a heuristic of its own.
func relabelled(label, builtin string, ks ...int) plan.Algorithm {
	settings := &domains.Settings{Variant: "dimacs", Values: map[string]string{"heuristic": label}}
	return plan.Algorithm{Name: label, Builtin: builtin, Informed: true, Settings: settings, Heuristic: label, Ks: ks}
}

// record gives every planned run an ok record, in which instance i takes i+1
// seconds. edit may change the record, or empty its status to leave it out.
func record(edit func(r *results.Record, row int), experiments ...plan.Experiment) *store.Contents {
	c := &store.Contents{
		Plans:    []*plan.Plan{{Key: "m", Manifest: "m.yaml", Experiments: experiments}},
		Records:  map[results.RunID]results.Record{},
		Machines: map[string]results.Machine{"m1": {ID: "m1", CPU: "abacus"}},
	}
	for i := range experiments {
		e := &experiments[i]
		for chain := range e.Chains() {
			row := slices.Index(e.Instances, chain.Instance)
			for _, k := range chain.Algorithm.Ks {
				for repetition := range e.Repetitions {
					r := results.Record{
						RunID:      results.RunID{Chain: chain.ID, K: k, Repetition: repetition},
						Experiment: e.Name, Instance: chain.Instance.ID, Algorithm: chain.Algorithm.Name,
						Outcome: results.Outcome{
							Status: results.OK, Paths: k, Cost: 100, Digest: "right", Expansions: 50, Seconds: float64(row + 1), MemoryBytes: 1 << 20,
						},
						CPUSeconds: 1, Machine: "m1", Build: "b1",
					}
					if edit != nil {
						edit(&r, row)
					}
					if r.Status != "" {
						c.Records[r.RunID] = r
					}
				}
			}
		}
	}
	return c
}

func summariseRuns(edit func(r *results.Record, row int), experiments ...plan.Experiment) *results.Summary {
	return summarise(record(edit, experiments...), "out", published.Kept{})
}

// save writes contents as a results folder.
func save(t testing.TB, c *store.Contents) string {
	t.Helper()
	dir := t.TempDir()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	check(store.SavePlans(dir, c.Plans))
	check(store.SaveMachine(dir, c.Machines["m1"]))
	w, err := store.NewWriter(dir)
	check(err)
	for _, r := range c.Records {
		check(w.Append(r))
	}
	check(w.Close())
	return dir
}

// BenchmarkRead summarises a folder with as many records as the paper has runs.
func BenchmarkRead(b *testing.B) {
	const paperRuns = 541_940
	var ks []int
	for k := range 37 {
		ks = append(ks, k+1)
	}
	var experiments []plan.Experiment
	for i := range 37 {
		experiments = append(experiments, roads(fmt.Sprint("set", i), 100, ks, "BELA0", "BELA*", "K0", "K*"))
	}
	made := 0
	dir := save(b, record(func(r *results.Record, _ int) {
		if made++; made > paperRuns {
			r.Status = ""
		}
	}, experiments...))
	for b.Loop() {
		s, err := Read(dir)
		if err != nil {
			b.Fatal(err)
		}
		if got := s.Tally.ByStatus[results.OK]; got != paperRuns {
			b.Fatalf("%d runs are ok, want %d", got, paperRuns)
		}
	}
}
