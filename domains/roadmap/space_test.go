package roadmap

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

func TestInstances(t *testing.T) {
	space := inputtest.Open(t, Domain, files(t, sampleGraph, ""))
	want := []domains.Instance{{ID: "0", From: "1", To: "3"}, {ID: "1", From: "2", To: "2"}}
	for _, text := range []string{"00 01 3\n01 2 2\n", "p aux sp p2p 2\nq 1 3\nq 2 2\n"} {
		if got, err := space.ReadInstances(inputtest.File(t, "pairs", text)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, cause := range map[string]string{
		"0 0 1":   "source vertex 0 is out of range",
		"0 1 4":   "target vertex 4 is out of range",
		"0 1 1.5": "not a whole number",
		"1 2 3 4": `"ID SOURCE TARGET"`,
	} {
		path := inputtest.File(t, "pairs", text)
		_, err := space.ReadInstances(path)
		inputtest.WantError(t, err, path, ":1: ", cause)
	}
	_, err := space.Instance("1", "")
	inputtest.WantError(t, err, "", "", "target vertex is missing")
}

func TestUnknownSettings(t *testing.T) {
	_, err := Domain.Open(domains.Settings{Variant: "octile"})
	inputtest.WantError(t, err, "", "", "dimacs, unit")
	_, err = Domain.Open(domains.Settings{})
	inputtest.WantError(t, err, "", "", "no graph")
}

func TestCache(t *testing.T) {
	settings := files(t, sampleGraph, samplePlaces)
	want := digests(t, settings)
	settings.Cache = t.TempDir()
	first := inputtest.Open(t, Domain, settings)
	snapshot, notices := first.Settings(), first.Notices()
	first.Close()

	unit := files(t, sampleGraph, "")
	unit.Variant, unit.Cache = unitVariant, settings.Cache
	inputtest.Open(t, Domain, unit).Close()
	cached, _ := filepath.Glob(filepath.Join(settings.Cache, "*"))
	if len(cached) != 2 || len(notices) != 0 {
		t.Fatalf("got the files %q and the notices %q; want one graph, one set of points, and silence", cached, notices)
	}

	for _, path := range cached {
		content, _ := os.ReadFile(path)
		content[len(content)-1] ^= 1
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if notices := inputtest.Open(t, Domain, settings).Notices(); strings.Count(strings.Join(notices, ""), "has been rebuilt") != 2 {
		t.Errorf("damaged files give the notices %q", notices)
	}

	for _, path := range settings.Values {
		os.Remove(path)
	}
	if got := digests(t, snapshot); got != want {
		t.Errorf("the snapshot has the digests %v, want %v", got, want)
	}
	inputtest.CheckProblem(t, inputtest.Problem(t, inputtest.Open(t, Domain, snapshot), "1", "3", true), 3)
}

// The factor belongs to the graph, so one .co file must not share it between two.
func TestCalibrationIsCachedByGraph(t *testing.T) {
	cache := t.TempDir()
	for _, graph := range []string{sampleGraph, strings.ReplaceAll(sampleGraph, " 900", " 90")} {
		settings := files(t, graph, samplePlaces)
		settings.Cache = cache
		inputtest.CheckProblem(t, inputtest.Problem(t, inputtest.Open(t, Domain, settings), "1", "2", true), 3)
	}
}
