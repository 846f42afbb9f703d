package harness_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/harness"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

// dataWith returns a folder that holds one file.
func dataWith(t *testing.T, name, text string) string {
	dir := t.TempDir()
	name = filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return dir
}

// expectWords looks for each phrase in text, however a table spaced its words.
func expectWords(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), phrase) {
			t.Errorf("no %q in:\n%s", phrase, text)
		}
	}
}

func TestDataStatusTellsAWrongFileFromAGoodOne(t *testing.T) {
	var out strings.Builder
	opts := harness.DataOptions{Data: dataWith(t, "pancake/test-20.test", "0 1 0\n"), Sets: []string{"20pancake"}}
	if err := harness.DataStatus(t.Context(), opts, &out); err != nil {
		t.Fatal(err)
	}
	expectWords(t, out.String(), "20pancake pancake 0 of 1 0 of 3", "test-20.test: wrong content", "kspbench data fetch 20pancake")
}

func TestFetchFromARealDataDirectory(t *testing.T) {
	opts := harness.DataOptions{Data: t.TempDir(), Sets: []string{"pancake"}, From: os.Getenv("KSPBENCH_DATA")}
	if opts.From == "" {
		t.Skip("set KSPBENCH_DATA to a data directory with the paper's files")
	}
	var out strings.Builder
	for range 2 {
		if err := harness.FetchData(t.Context(), opts, &out, io.Discard); err != nil {
			t.Fatal(err)
		}
	}
	if err := harness.DataStatus(t.Context(), opts, &out); err != nil {
		t.Fatal(err)
	}
	expectWords(t, out.String(), "Fetched 22 files; 0 already there. Nothing to fetch", "holds 22 of 22 files")
}

func TestVerifyCommand(t *testing.T) {
	path := filepath.Join(dataWith(t, "m.yaml", `version: 1
experiments:
  - {name: mine, domain: pancake, size: 20, instances: {generate: 1, seed: 1}, algorithms: [BELA*, mA*], k: [1, 2]}
`), "m.yaml")
	plans, err := plan.Load(t.Context(), plan.Request{Parser: manifest.Parser{Catalog: catalog.Builtin()}, Manifests: []string{path}, Data: t.TempDir(), Cache: t.TempDir(), Notices: io.Discard})
	if err != nil {
		t.Fatal(err)
	}
	dir, e := t.TempDir(), &plans[0].Experiments[0]
	verify := func(data string) (string, error) {
		var out strings.Builder
		err := harness.Verify(t.Context(), harness.VerifyOptions{Dir: dir, Data: data}, &out, io.Discard)
		return out.String(), err
	}
	if _, err := verify(t.TempDir()); !usage.Is(err) || !strings.Contains(err.Error(), "no solved run") {
		t.Errorf("an empty folder: %v", err)
	}

	if err := store.SavePlans(dir, plans); err != nil {
		t.Fatal(err)
	}
	w, err := store.NewWriter(dir)
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	for c := range e.Chains() {
		for _, k := range c.Algorithm.Ks {
			r := results.Record{Version: store.Version, RunID: results.RunID{Chain: c.ID, K: k}, Outcome: results.Outcome{Status: results.OK, Paths: k, Cost: 19}}
			if err := w.Append(r); err != nil {
				t.Fatal(err)
			}
		}
	}
	published := func(reference int) string {
		return dataWith(t, "published/n-pancake/unit/20/20pancake.belAs.unit.1-1000.csv", fmt.Sprintf(
			"k;start;goal;cost;expansions;nbcentroids;runtime;solver\n1;%s;;%d;1;1;1;BELA*\n1;%[1]s;;21;1;0;1;K*\n", e.Instances[0].From, reference))
	}

	out, err := verify(published(19))
	if err != nil {
		t.Error(err)
	}
	expectWords(t, out, "disagree among themselves in 1 recorded cell", "mine unit 0 1 19 (BELA*) 21 (K*) 19 (BELA* mA*)", "2 of 2 compared runs agree with the published costs; 2 not compared")
	if out, err = verify(published(21)); err == nil || usage.Is(err) {
		t.Errorf("a cost that differs: %v", err)
	}
	expectWords(t, out, "Ours differ from the reference in 1 recorded cell", "0 of 2 compared runs agree")
	if _, err = verify(t.TempDir()); !usage.Is(err) || !strings.Contains(err.Error(), "nothing was verified") {
		t.Errorf("no published results: %v", err)
	}
}
