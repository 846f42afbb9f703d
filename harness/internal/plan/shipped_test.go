package plan

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/textfile"
)

const shippedDir = "../../../experiments"

func TestShortAndSmokeManifestsCoverTheCatalogWithoutData(t *testing.T) {
	for name, manifests := range map[string][]string{"short": nil, "smoke": {shippedDir + "/smoke"}} {
		plans, err := Load(t.Context(), Request{Parser: manifest.Parser{Catalog: catalog.Builtin()}, Manifests: manifests, Data: t.TempDir(), Cache: t.TempDir()})
		if err != nil {
			t.Fatal(err)
		}
		chains, _ := Select(plans, Selection{})
		covered := map[string]bool{}
		for _, c := range chains {
			e := c.Experiment
			covered[e.Domain+"/"+e.Settings.Variant], covered[c.Algorithm.Builtin] = true, true
			if e.Generated == "" || !strings.HasPrefix(e.Name, "generated") && !strings.HasPrefix(e.Name, "smoke") {
				t.Fatalf("%s: %s passes for real data", name, e.Name)
			}
		}
		for _, a := range catalog.Builtin().Algorithms {
			if !covered[a.Name] {
				t.Errorf("%s: no run of %s", name, a.Name)
			}
		}
		for _, d := range catalog.Builtin().Domains {
			for _, variant := range d.Variants {
				if !covered[d.Name+"/"+variant] {
					t.Errorf("%s: no run in %s/%s", name, d.Name, variant)
				}
			}
		}
	}
}

func TestPaperPlanIsThePublishedRuns(t *testing.T) {
	data := os.Getenv("KSPBENCH_DATA")
	if data == "" {
		t.Skip("KSPBENCH_DATA is not set")
	}
	var manifests []string
	for _, d := range []string{"roadmap", "map", "pancake", "puzzle"} {
		manifests = append(manifests, shippedDir+"/paper/"+d+".yaml")
	}
	plans, err := Load(t.Context(), Request{Parser: manifest.Parser{Catalog: catalog.Builtin()}, Manifests: manifests, Data: data, Cache: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}

	unplanned := publishedRuns(t, data)
	if len(unplanned) != 541_940 {
		t.Fatalf("%d published runs, want 541,940", len(unplanned))
	}
	experiments, _ := Selection{}.Keep(plans)
	for _, e := range experiments {
		for _, id := range instanceIDs(t, e, data) {
			for _, a := range e.Algorithms {
				for _, k := range a.Ks {
					run := publishedRun{e.Settings.Variant + "/" + e.Name, a.Name, id, k}
					if !unplanned[run] {
						t.Fatalf("%v is planned but not published, or planned twice", run)
					}
					delete(unplanned, run)
				}
			}
		}
	}
	if len(unplanned) > 0 {
		t.Errorf("%d published runs are not planned, such as %v", len(unplanned), slices.Collect(maps.Keys(unplanned))[0])
	}
}

type publishedRun struct {
	experiment, algorithm string
	instance, k           int
}

// instanceIDs falls back on the instance file for a road graph that is absent.
func instanceIDs(t *testing.T, e *Experiment, data string) []int {
	var ids []int
	for _, in := range e.Instances {
		ids = append(ids, atoi(t, in.ID))
	}
	if len(e.Missing) > 0 {
		for line := range strings.Lines(string(readText(t, filepath.Join(data, "roadmap", e.Name+".test")))) {
			if fields := strings.Fields(line); len(fields) > 0 {
				ids = append(ids, atoi(t, fields[0]))
			}
		}
	}
	return ids
}

func publishedRuns(t *testing.T, data string) map[publishedRun]bool {
	names := map[string]string{"roadmap": "USA-road-d.%s", "maps": "random512-%s", "n-pancake": "%spancake", "n-puzzle": "%spuzzle"}
	paths, _ := filepath.Glob(filepath.Join(data, "published/*/*/*/*.csv*"))
	runs := map[publishedRun]bool{}
	for _, path := range paths {
		parts := strings.Split(filepath.ToSlash(path), "/")
		domain, variant, set := parts[len(parts)-4], parts[len(parts)-3], parts[len(parts)-2]
		experiment := variant + "/" + fmt.Sprintf(names[domain], set)
		reader := csv.NewReader(bytes.NewReader(readText(t, path)))
		reader.Comma = ';'
		rows, err := reader.ReadAll()
		if err != nil {
			t.Fatal(path, err)
		}
		id, solver := slices.Index(rows[0], "id"), slices.Index(rows[0], "solver")
		for _, row := range rows[1:] {
			instance, k, _ := strings.Cut(row[id], "/")
			runs[publishedRun{experiment, strings.Clone(row[solver]), atoi(t, instance), atoi(t, k)}] = true
		}
	}
	return runs
}

func readText(t *testing.T, path string) []byte {
	text, err := textfile.ReadAll(path, 1<<30)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func atoi(t *testing.T, text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}
