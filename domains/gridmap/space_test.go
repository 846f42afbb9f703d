package gridmap

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

func TestInstances(t *testing.T) {
	space := inputtest.Open(t, Domain, file(t, sample, "", "movingai"))
	want := []domains.Instance{{ID: "0", From: "0,1", To: "4,2"}}
	for _, text := range []string{"00 0 1 4 02\n", "id,from,to\n0,\"0,1\",\"4,2\"\n", "version 1\n7\tx.map\t5\t3\t0\t1\t4\t2\t4.41\n"} {
		if got, err := space.ReadInstances(inputtest.File(t, "pairs", text)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, cause := range map[string]string{
		"0 1 0 0 0":   "source 1,0 is a blocked cell",
		"0 0 0 2 1":   "target 2,1 is a blocked cell",
		"0 5 0 0 0":   "source 5,0 is outside the map",
		"0 0 0 0 -1":  "target 0,-1 is outside the map",
		"0 0 0.5 0 0": "not a whole number",
		"0 0 0":       `"ID X Y X Y"`,
	} {
		path := inputtest.File(t, "pairs", text)
		_, err := space.ReadInstances(path)
		inputtest.WantError(t, err, path, ":1: ", cause)
	}
	_, err := space.Instance("(0, 1)", "")
	inputtest.WantError(t, err, "", "", `the target is ""; write it as x,y`)
}

func TestTreesGetANotice(t *testing.T) {
	for _, c := range [][3]string{
		{sample, "paper", "T cells (1) are free"},
		{sample, "movingai", "T cells (1) are blocked"},
		{strings.Replace(sample, "T", ".", 1), "paper", "[]"},
	} {
		if got := fmt.Sprint(inputtest.Open(t, Domain, file(t, c[0], "", c[1])).Notices()); !strings.Contains(got, c[2]) {
			t.Errorf("got %s, want %s", got, c[2])
		}
	}
}

func TestSnapshotOutlivesItsFile(t *testing.T) {
	cache := t.TempDir()
	for _, variant := range variants {
		for _, ruleSet := range ruleSets {
			settings := file(t, sample, variant, ruleSet)
			settings.Cache = cache
			snapshot := inputtest.Open(t, Domain, settings).Settings()
			os.Remove(settings.Values[mapKey])
			space := inputtest.Open(t, Domain, snapshot)
			if want := digest(t, sample, variant, ruleSet); space.Digest() != want {
				t.Errorf("%s, %s: got %s, want %s", variant, ruleSet, space.Digest(), want)
			}
			inputtest.CheckProblem(t, inputtest.Problem(t, space, "0,0", "4,2", true), 3*8)
		}
	}
}
