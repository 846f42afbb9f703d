package plan

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/usage"
)

const (
	triangle = "p sp 3 3\na 1 2 4\na 2 3 5\na 1 3 20\n"
	roads    = `version: 1
experiments:
  - name: tri
    domain: roadmap
    graph: tri.gr
    instances: tri.test
    algorithms: [BELA0, K0]
    k: [1, 2]
`
)

// workspace makes a folder with the files the working directory. A name that ends in .gz is compressed.
func workspace(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		put(t, name, text)
	}
}

func put(t *testing.T, name, text string) {
	t.Helper()
	content := bytes.NewBufferString(text)
	if strings.HasSuffix(name, ".gz") {
		content = new(bytes.Buffer)
		w := gzip.NewWriter(content)
		fmt.Fprint(w, text)
		w.Close()
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, content.Bytes(), 0o777)); err != nil {
		t.Fatal(err)
	}
}

func load(t *testing.T, manifests ...string) (_ []*Plan, notices string, _ error) {
	var said strings.Builder
	plans, err := Load(t.Context(), Request{Parser: manifest.Parser{Catalog: catalog.Builtin()}, Manifests: manifests, Data: "data", Cache: "cache", Notices: &said})
	return plans, said.String(), err
}

func mustLoad(t *testing.T, manifests ...string) (_ []*Plan, notices string) {
	t.Helper()
	plans, notices, err := load(t, manifests...)
	if err != nil {
		t.Fatal(err)
	}
	return plans, notices
}

func chainIDs(t *testing.T, name string) []string {
	t.Helper()
	plans, _ := mustLoad(t, name)
	var ids []string
	for c := range plans[0].Experiments[0].Chains() {
		ids = append(ids, c.ID)
	}
	return ids
}

func wantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("want %q in:\n%s", part, got)
		}
	}
}

func TestFilesAreFoundBesideTheManifestThenInTheData(t *testing.T) {
	workspace(t, map[string]string{
		"m/m.yaml": roads, "data/tri.gr.gz": triangle, "m/tri.test": "7 1 3\n", "data/tri.test": "8 1 2\n",
	})
	plans, _ := mustLoad(t, "m/m.yaml")
	e := plans[0].Experiments[0]
	if want := []domains.Instance{{ID: "7", From: "1", To: "3"}}; !slices.Equal(e.Instances, want) {
		t.Errorf("instances = %v, want %v", e.Instances, want)
	}
	if graph := e.Settings.Values["graph"]; !filepath.IsAbs(graph) || !strings.HasSuffix(graph, "data/tri.gr.gz") || !filepath.IsAbs(e.Settings.Cache) {
		t.Errorf("settings = %+v, want absolute paths", e.Settings)
	}
}

func TestIdentityIsContent(t *testing.T) {
	workspace(t, map[string]string{"m.yaml": roads, "tri.gr": triangle, "tri.test": "0 1 3\n"})
	before := chainIDs(t, "m.yaml")

	put(t, "other.gr.gz", "c the same\n"+triangle)
	put(t, "m.yaml", strings.NewReplacer("name: tri", "name: x", "tri.gr", "other.gr", "[1, 2]", "[5]\n    limits: {time: 1s}").Replace(roads))
	if after := chainIDs(t, "m.yaml"); !slices.Equal(before, after) {
		t.Errorf("names, κ and limits changed the chains from %v to %v", before, after)
	}
	put(t, "other.gr.gz", strings.Replace(triangle, "20", "21", 1))
	if after := chainIDs(t, "m.yaml"); after[0] == before[0] {
		t.Error("another graph has the same chain")
	}
}

func TestKeys(t *testing.T) {
	workspace(t, map[string]string{"a/roadmap.yaml": roads, "a/paper/roadmap.yaml": roads})
	key := func(path string) string {
		plans, _ := mustLoad(t, path)
		return plans[0].Key
	}
	first := key("a/roadmap.yaml")
	if first == key("a/paper/roadmap.yaml") {
		t.Error("two manifests of one file name share a key")
	}
	put(t, "a/roadmap.yaml", strings.Replace(roads, "name: tri", "name: edited", 1))
	if err := os.Symlink("a", "link"); err != nil {
		t.Fatal(err)
	}
	if plans, _ := mustLoad(t, "link/roadmap.yaml", "a"); len(plans) != 1 || plans[0].Key != first {
		t.Errorf("an edited manifest, named by a link and by its folder, gives %d plans, with key %s, not %s", len(plans), plans[0].Key, first)
	}
	t.Chdir("a/paper")
	if got := key("../roadmap.yaml"); got != first {
		t.Errorf("from another folder the key is %s, not %s", got, first)
	}
}

func TestMissingDataIsNoError(t *testing.T) {
	t.Setenv("KSPBENCH_DATA", "")
	workspace(t, map[string]string{
		"paper.yaml": strings.Replace(roads, "tri.gr", "roadmap/USA-road-d.NY.gr", 1),
		"own.yaml":   roads, "tri.test": "0 1 3\n",
	})
	plans, notices := mustLoad(t, "paper.yaml")
	if e := plans[0].Experiments[0]; !slices.Equal(e.Missing, []string{"roadmap/USA-road-d.NY.gr"}) || len(e.Instances) > 0 {
		t.Errorf("missing %v, instances %v", e.Missing, e.Instances)
	}
	wantText(t, notices, "roadmap/dimacs/tri", "kspbench data fetch ")
	_, notices = mustLoad(t, "own.yaml")
	wantText(t, notices, "lacks tri.gr", "looked for in")
}

func TestStandInServesOnlyWithoutTheData(t *testing.T) {
	workspace(t, map[string]string{
		"m.yaml":   roads + "    stand_in: {name: generated-tri, generate: {vertices: 300}, instances: {generate: 2}}\n",
		"tri.test": "0 1 3\n",
	})
	plans, notices := mustLoad(t, "m.yaml")
	e := plans[0].Experiments[0]
	if e.Name != "generated-tri" || len(e.Instances) != 2 || len(e.Missing) > 0 || !slices.Equal(e.Wants, []string{"tri.gr"}) {
		t.Errorf("without the data: %+v", e)
	}
	wantText(t, e.Generated, "generated roadmap", "vertices 300")
	wantText(t, notices, "stand-in generated-tri")

	put(t, "tri.gr", triangle)
	if plans, notices = mustLoad(t, "m.yaml"); plans[0].Experiments[0].Name != "tri" || plans[0].Experiments[0].Generated != "" || notices != "" {
		t.Errorf("with the data: %+v, %q", plans[0].Experiments[0], notices)
	}
	// Data that is there but damaged is not covered up.
	put(t, "tri.gr", "p sp 3 9\n")
	if _, _, err := load(t, "m.yaml"); !usage.Is(err) {
		t.Errorf("with a damaged graph: %v", err)
	}
}

func TestBadInputIsAUsageError(t *testing.T) {
	edit := func(old, with string) map[string]string {
		return map[string]string{"m.yaml": strings.Replace(roads, old, with, 1)}
	}
	for _, c := range []struct {
		files map[string]string
		want  []string
	}{
		{map[string]string{"tri.gr": strings.Replace(triangle, "5", "-5", 1)}, []string{"m.yaml:3: ", "tri.gr:3: "}},
		{map[string]string{"tri.test": "0 1 3\n1 1 4\n"}, []string{"m.yaml:6: ", "tri.test:2: "}},
		{map[string]string{"n.yaml": strings.Replace(roads, "name: tri", "name: TRI", 1)}, []string{"n.yaml:3: ", "m.yaml:3"}},
		{map[string]string{"m.yaml": "", "n.yaml": "version: x"}, []string{"m.yaml:1: ", "n.yaml:1: "}},
		{edit("K0", "K*"), []string{"m.yaml:7: K* needs a heuristic"}},
		{edit("K0", "{name: again, algorithm: BELA0}"), []string{"m.yaml:7: ", "same search"}},
		{edit("K0", "{name: x, command: [./absent]}"), []string{"m.yaml:7: ", "cannot be started"}},
		{edit("K0", `{name: x, command: [sh, "{coordinates}"]}`), []string{"m.yaml:7: ", "does not set"}},
		{edit("graph: tri.gr", "graph: ."), []string{"m.yaml:5: ", "is a folder"}},
		{edit("tri.test", "{generate: 1000000}\n    repetitions: 3"), []string{"m.yaml:3: too many runs"}},
		{edit("[1, 2]", "{from: 1, to: 3000}\n    repetitions: 1000"), []string{"m.yaml:3: too many runs"}},
	} {
		workspace(t, map[string]string{"m.yaml": roads, "tri.gr": triangle, "tri.test": "0 1 3\n1 1 2\n"})
		for name, text := range c.files {
			put(t, name, text)
		}
		_, _, err := load(t, ".")
		if !usage.Is(err) {
			t.Errorf("%v is no usage error", err)
		}
		wantText(t, fmt.Sprint(err), c.want...)
	}
}

func TestExternalDigestCoversArgumentsAndFiles(t *testing.T) {
	with := func(command string) string {
		return strings.Replace(roads, "[BELA0, K0]", "[{name: x, command: "+command+"}]\n    coordinates: tri.co", 1)
	}
	const command = `[./run, solver.py, --rules=rules.txt, "{coordinates}"]`
	const places = "p aux sp co 3\nv 1 0 0\nv 2 1 0\nv 3 2 0\n"
	workspace(t, map[string]string{
		"m/m.yaml": with(command), "m/run": "1", "m/solver.py": "1", "m/rules.txt": "1",
		"data/tri.gr": triangle, "data/tri.test": "0 1 3\n", "data/tri.co": places,
	})
	seen := chainIDs(t, "m/m.yaml")
	put(t, "m/unrelated", "1")
	if again := chainIDs(t, "m/m.yaml"); !slices.Equal(again, seen) {
		t.Errorf("the chain changed from %v to %v for no reason", seen, again)
	}
	for name, text := range map[string]string{
		"data/tri.co": strings.Replace(places, "2 0", "2 1", 1),
		"m/run":       "2", "m/solver.py": "2", "m/rules.txt": "2", "m/m.yaml": with(strings.Replace(command, "]", ", -v]", 1)),
	} {
		put(t, name, text)
		id := chainIDs(t, "m/m.yaml")[0]
		if slices.Contains(seen, id) {
			t.Errorf("a change to %s leaves the chain as it was", name)
		}
		seen = append(seen, id)
	}
}

func TestAlgorithmWithItsOwnHeuristic(t *testing.T) {
	const text = `version: 1
defaults: {domain: roadmap, generate: {vertices: 300}, instances: {generate: 1}, k: 1}
experiments:
  - {name: both, heuristic: paper, algorithms: [BELA*, {name: tuned, algorithm: BELA*, heuristic: calibrated}]}
  - {name: plain, algorithms: BELA*}
`
	workspace(t, map[string]string{"m.yaml": text, "bad.yaml": `version: 1
experiments:
  - {name: m, domain: map, variant: octile, generate: {size: 16}, instances: {generate: 1}, k: 1, algorithms: {name: x, algorithm: K*, rules: movingai}}
`})
	plans, _ := mustLoad(t, "m.yaml")
	chains, err := Select(plans, Selection{})
	if err != nil || len(chains) != 3 {
		t.Fatal(chains, err)
	}
	if paper, tuned, plain := chains[0], chains[1], chains[2]; tuned.ID == paper.ID || tuned.ID != plain.ID || tuned.Job(1).Settings.Values["heuristic"] != "calibrated" {
		t.Errorf("paper %s, tuned %s, plain %s, job %+v", paper.ID, tuned.ID, plain.ID, tuned.Job(1))
	}
	_, _, err = load(t, "bad.yaml")
	wantText(t, fmt.Sprint(err), "bad.yaml:3: ", "change the moves or costs")
}

func TestEachInputIsOpenedOnce(t *testing.T) {
	workspace(t, map[string]string{"tri.gr": triangle})
	d, _ := catalog.Builtin().FindDomain("roadmap")
	opens, open := 0, d.Open
	d.Open = func(s domains.Settings) (domains.Space, error) {
		opens++
		return open(s)
	}
	l := &loader{spaces: map[string]*opened{}}
	defer l.close()
	for _, values := range []map[string]string{{"graph": "tri.gr"}, {"graph": "tri.gr"}, {"graph": "tri.gr", "heuristic": "calibrated"}} {
		if _, err := l.open(t.Context(), &manifest.Experiment{Domain: d, Variant: "dimacs"}, values); err != nil {
			t.Fatal(err)
		}
	}
	if opens != 1 {
		t.Errorf("opened %d times", opens)
	}
}

func TestInterruptionIsNoUsageError(t *testing.T) {
	workspace(t, map[string]string{"m.yaml": roads})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Load(ctx, Request{Parser: manifest.Parser{Catalog: catalog.Builtin()}, Manifests: []string{"m.yaml"}}); !errors.Is(err, context.Canceled) || usage.Is(err) {
		t.Errorf("got %v", err)
	}
}

func TestStandInIsSelectedByTheNameItReplaces(t *testing.T) {
	workspace(t, map[string]string{"m.yaml": `version: 1
defaults: {domain: pancake, size: 5, algorithms: BELA*, k: 1}
experiments:
  - {name: real, instances: {file: absent.test, first: 1}, stand_in: {name: generated-stacks}}
  - {name: other, instances: {generate: 1}}
`})
	plans, _ := mustLoad(t, "m.yaml")
	for _, name := range []string{"real", "pancake/unit/real", "generated-stacks"} {
		chains, err := Select(plans, Selection{Experiments: []string{name}})
		if err != nil || len(chains) != 1 || chains[0].Experiment.Name != "generated-stacks" {
			t.Errorf("%s: got %v, %v", name, chains, err)
		}
	}
}

func TestAbsentDataDirectoryIsNamed(t *testing.T) {
	const notice = "data does not exist"
	workspace(t, map[string]string{"m.yaml": roads})
	if _, notices := mustLoad(t, "m.yaml"); !strings.Contains(notices, notice) {
		t.Errorf("without the directory: %s", notices)
	}
	put(t, "data/tri.gr", triangle)
	if _, notices := mustLoad(t, "m.yaml"); strings.Contains(notices, notice) {
		t.Errorf("with the directory: %s", notices)
	}
}
