package published

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/usage"
)

const (
	header = "id;k;start;goal;cost;expansions;nbcentroids;mem;runtime;solver\n"
	town   = "p sp 3 3\na 1 2 4\na 2 3 5\na 1 3 20\n"
	field  = "type octile\nheight 2\nwidth 2\nmap\n.@\n..\n"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// put writes a file, gzipped if its name says so, and returns its path.
func put(t *testing.T, dir, name, text string) string {
	path := filepath.Join(dir, name)
	raw := bytes.NewBufferString(text)
	if strings.HasSuffix(name, ".gz") {
		raw.Reset()
		w := gzip.NewWriter(raw)
		fmt.Fprint(w, text)
		must(t, w.Close())
	}
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, raw.Bytes(), 0o666))
	return path
}

// smallPaper writes a data directory with made-up results, and lists its sets.
func smallPaper(t *testing.T) (dir string, sets []datasets.Download) {
	dir = t.TempDir()
	set := func(name, domain string, files ...string) {
		s := datasets.Download{Name: name, Domain: domain}
		for i := 0; i < len(files); i += 2 {
			text := files[i+1]
			put(t, dir, files[i], text)
			s.Files = append(s.Files, datasets.File{
				Path: strings.TrimSuffix(files[i], ".gz"), Bytes: int64(len(text)), SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(text))),
			})
		}
		sets = append(sets, s)
	}
	// The village shares a start and a goal with the town.
	set("village", "roadmap", "roadmap/village.gr", "p sp 3 1\na 1 3 2\n",
		"published/roadmap/dimacs/village/blind.csv", header+"0/1;1;1;3;2;1;1;9;7;BELA0\n")
	set("town", "roadmap", "roadmap/town.gr.gz", town,
		"published/roadmap/dimacs/town/blind.csv.gz", header+
			"0/1;1;1;3;9;2;1;9;0.5;BELA0\n0/2;2;1;3;20;3;2;9;1;BELA0\n1/1;1;2;3;5;1;1;9;1.5;BELA0\n0/1;1;1;3;9;2;0;9;4;K0\n",
		"published/roadmap/dimacs/town/informed.csv", header+"0/1;1;1;3;20;1;1;9;0.25;BELA*\n1/2;2;2;3;6;1;1;9;1;BELA*\n")
	set("field", "map", "map/field.map", field,
		"published/maps/octile/1/all.csv", header+"0/1;1;0 0;1 1;14;1;1;9;1;BELA*\n")
	set("3pancake", "pancake",
		"published/n-pancake/unit/3/all.csv", header+"00/1;1;1 0 2 ;0 1 2 ;1;1;1;9;1;BELA*\n00/1;1;1 0 2 ;0 1 2 ;3;1;0;9;1;K*\n")
	return dir, sets
}

// experiment plans BELA0, K0 and BELA* at κ = 1 and 2, on pairs of start and goal.
func experiment(t *testing.T, domain, variant string, values map[string]string, ends ...string) *plan.Plan {
	d, err := catalog.Builtin().FindDomain(domain)
	must(t, err)
	space, err := d.Open(domains.Settings{Variant: variant, Values: values})
	must(t, err)
	defer space.Close()
	e := plan.Experiment{Name: "town", Domain: domain, Settings: space.Settings(), Input: space.Digest(), Repetitions: 1}
	for i := 0; i < len(ends); i += 2 {
		in, err := space.Instance(ends[i], ends[i+1])
		must(t, err)
		in.ID = fmt.Sprint("i", i/2)
		e.Instances = append(e.Instances, in)
	}
	for _, name := range []string{"BELA0", "K0", "BELA*"} {
		e.Algorithms = append(e.Algorithms, plan.Algorithm{Name: name, Builtin: name, Informed: name == "BELA*", Ks: []int{1, 2}})
	}
	return &plan.Plan{Experiments: []plan.Experiment{e}}
}

func TestVerify(t *testing.T) {
	data, sets := smallPaper(t)
	graph := func(text string) map[string]string {
		return map[string]string{"graph": put(t, t.TempDir(), "town.gr", text)}
	}
	grid := func(rules string) map[string]string {
		return map[string]string{"map": filepath.Join(data, "map/field.map"), "rules": rules}
	}
	solved := func(walks int, cost int64) results.Outcome {
		return results.Outcome{Status: results.OK, Paths: walks, Cost: cost}
	}
	loopless := experiment(t, "roadmap", "dimacs", graph(town), "1", "3")
	for i := range loopless.Experiments[0].Algorithms {
		loopless.Experiments[0].Algorithms[i].Spec.Problem = spec.Loopless
	}
	for _, c := range []struct {
		name    string
		plan    *plan.Plan
		k       int
		outcome results.Outcome
		want    []Verification
	}{
		{"the same graph saved otherwise", experiment(t, "roadmap", "dimacs", graph("c mine\n"+town), "1", "3"), 2, solved(2, 20),
			[]Verification{{Agree: 1}}},
		{"the authors disagree", experiment(t, "roadmap", "dimacs", graph(town), "1", "3"), 1, solved(1, 9),
			[]Verification{{Agree: 1, Cells: []Cell{{"i0", 1, Answer{"BELA0", 1, 9}, []Answer{{"BELA*", 1, 20}}, []Answer{{"K0", 1, 9}}}}}}},
		{"another cost", experiment(t, "roadmap", "dimacs", graph(town), "1", "3"), 2, solved(2, 21),
			[]Verification{{Differ: 1, Cells: []Cell{{"i0", 2, Answer{"BELA0", 2, 20}, nil, []Answer{{"K0", 2, 21}}}}}}},
		{"too few walks", experiment(t, "roadmap", "dimacs", graph(town), "1", "3"), 2, solved(1, 20),
			[]Verification{{Differ: 1, Cells: []Cell{{"i0", 2, Answer{"BELA0", 2, 20}, nil, []Answer{{"K0", 1, 20}}}}}}},
		{"a run that is not ok", experiment(t, "roadmap", "dimacs", graph(town), "1", "3"), 2, results.Outcome{Status: results.Timeout}, nil},
		{"BELA* is no reference on roads", experiment(t, "roadmap", "dimacs", graph(town), "2", "3"), 2, solved(2, 6),
			[]Verification{{Unmatched: 1, Reason: "no published reference at that κ"}}},
		{"another graph of the same name", experiment(t, "roadmap", "dimacs", graph(strings.Replace(town, "20", "21", 1)), "1", "3"), 2, solved(2, 21),
			[]Verification{{Unmatched: 1, Reason: "other moves or costs than the paper's town"}}},
		{"another variant", experiment(t, "roadmap", "unit", graph(town), "1", "3"), 1, solved(1, 1),
			[]Verification{{Unmatched: 1, Reason: "not an instance of the paper"}}},
		{"loopless paths", loopless, 2, solved(2, 21),
			[]Verification{{Unmatched: 1, Reason: "another kind of problem than the paper's"}}},
		{"another goal", experiment(t, "roadmap", "dimacs", graph(town), "1", "2"), 1, solved(1, 4),
			[]Verification{{Unmatched: 1, Reason: "not an instance of the paper"}}},
		{"the paper's rules", experiment(t, "map", "octile", grid("paper"), "0,0", "1,1"), 1, solved(1, 14),
			[]Verification{{Agree: 1}}},
		{"Moving AI's rules", experiment(t, "map", "octile", grid("movingai"), "0,0", "1,1"), 1, solved(1, 20),
			[]Verification{{Unmatched: 1, Reason: "other moves or costs than the paper's field"}}},
		{"an implied goal", experiment(t, "pancake", "unit", nil, "1 0 2", ""), 1, solved(1, 1),
			[]Verification{{Agree: 1, Cells: []Cell{{"i0", 1, Answer{"BELA*", 1, 1}, []Answer{{"K*", 1, 3}}, []Answer{{"K0", 1, 1}}}}}}},
	} {
		records := map[results.RunID]results.Record{}
		for chain := range c.plan.Experiments[0].Chains() {
			if chain.Algorithm.Name == "K0" {
				records[results.RunID{Chain: chain.ID, K: c.k}] = results.Record{Outcome: c.outcome}
			}
		}
		got, err := newArchive(data, "", sets).verify(t.Context(), []*plan.Plan{c.plan}, records)
		must(t, err)
		if diff := cmp.Diff(c.want, got, cmpopts.IgnoreFields(Verification{}, "Experiment")); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func TestAnImpostorInTheDataDirectory(t *testing.T) {
	data, sets := smallPaper(t)
	impostor := put(t, data, "roadmap/town.gr.gz", strings.Replace(town, "20", "21", 1))
	e := &experiment(t, "roadmap", "dimacs", map[string]string{"graph": impostor}).Experiments[0]
	a := newArchive(data, "", sets)
	if err := a.confirm(t.Context(), e, a.sets[1]); err == nil || !strings.Contains(err.Error(), "kspbench data fetch town") {
		t.Errorf("got %v, want the advice to fetch the graph", err)
	}
}

func TestKeepAndMean(t *testing.T) {
	data, sets := smallPaper(t)
	p := experiment(t, "roadmap", "dimacs", map[string]string{"graph": put(t, t.TempDir(), "g", town)}, "1", "3", "2", "3")
	e, dir := &p.Experiments[0], t.TempDir()
	bela, k0, informed := results.Term{Algorithm: "BELA0", K: 1}, results.Term{Algorithm: "K0", K: 1}, results.Term{Algorithm: "BELA*", K: 1}
	keep := func(data string) Kept {
		must(t, newArchive(data, "", sets).keep(t.Context(), dir, []*plan.Plan{p}))
		kept, err := Read(dir)
		must(t, err)
		return kept
	}

	must(t, Keep(dir, data, []*plan.Plan{p}))
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		t.Errorf("a plan without counterparts left %v", entries)
	}
	keep(data)
	kept := keep(t.TempDir()) // The data is gone, and what was kept stays.
	for _, c := range []struct {
		name      string
		point     results.Term
		metric    results.Metric
		instances []string
		want      float64 // 0 if there is no mean
	}{
		{"runtime", bela, results.Runtime, []string{"i0", "i1"}, 1},
		{"expansions", bela, results.Expansions, []string{"i0", "i1"}, 1.5},
		{"centroids", bela, results.Centroids, []string{"i0"}, 1},
		{"a subset", bela, results.Runtime, []string{"i1"}, 1.5},
		{"the divisor", k0, results.Runtime, []string{"i0"}, 4},
		{"memory", bela, results.Memory, []string{"i0"}, 0},
		{"centroids of K0", k0, results.Centroids, []string{"i0"}, 0},
		{"an unpublished instance among them", k0, results.Runtime, []string{"i0", "i1"}, 0},
		{"no instance", bela, results.Runtime, nil, 0},
		{"a κ that no claim names", results.Term{Algorithm: "BELA0", K: 2}, results.Runtime, []string{"i0"}, 1},
		{"the calibrated heuristic", informed, results.Runtime, []string{"i0"}, 0},
	} {
		if got, ok := Mean(kept, e, c.point, c.metric, c.instances); got != c.want || ok != (c.want != 0) {
			t.Errorf("%s: got %v, %v, want %v", c.name, got, ok, c.want)
		}
	}

	e.Settings.Values["heuristic"] = "paper"
	put(t, dir, keptName, `{"version":1,"runs":[{`)
	if _, err := Read(dir); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("reading a damaged file: %v", err)
	}
	if got, _ := Mean(keep(data), e, informed, results.Runtime, []string{"i0"}); got != 0.25 {
		t.Errorf("after rebuilding, with the paper's heuristic: got %v, want 0.25", got)
	}
	put(t, dir, keptName, `{"version":2,"runs":"of another shape"}`)
	if err := Keep(dir, data, []*plan.Plan{p}); err == nil || !strings.Contains(err.Error(), "format 2 is newer") {
		t.Errorf("keeping over a newer format: %v", err)
	}
}

func TestBadResults(t *testing.T) {
	const row = "0/1;1;1;3;9;2;1;9;0.5;BELA0\n"
	for text, want := range map[string]string{
		"":                                   ":1: the file is empty",
		strings.ReplaceAll(header, ";", "|"): `:1: no column "k"`,
		header + row + "0/2;2;1":             ":3: 3 fields under 10 titles",
		header + row + row:                   ":3: a second run of BELA0",
		header + strings.Replace(row, ";9;2", ";9.5;2", 1): `:2: the cost is "9.5"`,
		header + strings.Replace(row, "0.5", "0,5", 1):     `:2: the runtime is "0,5"`,
		header + strings.Replace(row, "0.5", "NaN", 1):     `:2: the runtime is "NaN"`,
		header + strings.Replace(row, "BELA0", "BEL", 1):   `:2: unknown solver "BEL"`,
	} {
		data, sets := smallPaper(t)
		name := put(t, data, "published/roadmap/dimacs/village/blind.csv", text)
		a := newArchive(data, "", sets)
		if _, err := a.read(a.sets[0]); !usage.Is(err) || !strings.HasPrefix(err.Error(), name+want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestResultsSavedByASpreadsheet(t *testing.T) {
	for _, separator := range []string{";", ",", "\t"} {
		data, sets := smallPaper(t)
		text := "\ufeff" + strings.ToUpper(header) + "  \r\n0/1;1;1;3;9;2;1;9;0.5;bela0\r\n;;;;;;;;;"
		put(t, data, "published/roadmap/dimacs/village/blind.csv", strings.ReplaceAll(text, ";", separator))
		a := newArchive(data, "", sets)
		read, err := a.read(a.sets[0])
		must(t, err)
		if got := read.of(domains.Instance{From: "1", To: "3"})[1]; len(got) != 1 || got[0] != (run{"BELA0", 9, 9, measures{0.5, 2, 1}}) {
			t.Errorf("with %q: got %v", separator, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(header + "0/1;1;1 0 2 ;0 1 2 ;1;1;1;9;1e-05;BELA*\n"))
	f.Fuzz(func(t *testing.T, text []byte) {
		if err := (&table{cells: map[query]map[int]cell{}}).parse("f", text); err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}
