package harness_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/harness"
	"github.com/kspbench/kspbench/internal/usage"
)

func TestInitOverwritesNothingAndWritesWhatPlanReads(t *testing.T) {
	dir := t.TempDir()
	mine := filepath.Join(dir, "map.yaml")
	if err := os.WriteFile(mine, []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	var written, notices strings.Builder
	if err := harness.Init(dir, &written, &notices); err != nil {
		t.Fatal(err)
	}
	if text, _ := os.ReadFile(mine); string(text) != "mine" || !strings.Contains(notices.String(), mine) || strings.Contains(written.String(), mine) {
		t.Errorf("map.yaml holds %q; written:\n%s\nnotices:\n%s", text, &written, &notices)
	}
	if _, err := os.Stat(filepath.Join(dir, "manifest.schema.json")); err != nil {
		t.Error(err)
	}

	opts := harness.PlanOptions{
		Manifests: []string{filepath.Join(dir, "paper"), filepath.Join(dir, "pancake.yaml")},
		Out:       filepath.Join(dir, "out"), Data: filepath.Join(dir, "data"),
	}
	if err := harness.Plan(t.Context(), opts, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), "20pancake") {
		t.Errorf("the short and the paper's 20pancake together: %v", err)
	}

	opts.Manifests[1] = filepath.Join(dir, "smoke")
	opts.Selection = harness.Selection{Experiments: []string{"pancake/unit"}, Algorithms: []string{"K0"}}
	var out strings.Builder
	if err := harness.Plan(t.Context(), opts, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	// Two instances at two values of κ.
	for _, want := range []string{"Runs: 4, of which 0 done and 4 outstanding.", "Time left: unknown", "pancake/test-40.test", "kspbench data fetch", "--data"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("want %q in:\n%s", want, &out)
		}
	}
	if _, err := os.Stat(filepath.Join(opts.Out, "plans")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("plan saved its plans: %v", err)
	}
}

func TestPlanRefusesAnOutThatIsNoFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("m.yaml", nil, 0o666); err != nil {
		t.Fatal(err)
	}
	for out, want := range map[string]string{"": "--out is empty", "m.yaml": "--out m.yaml is a file"} {
		err := harness.Plan(t.Context(), harness.PlanOptions{Out: out}, io.Discard, io.Discard)
		if !usage.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want the usage error %q", err, want)
		}
	}
}
