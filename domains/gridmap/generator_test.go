package gridmap

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

func generated(t *testing.T, size, obstacles, seed int64) string {
	paths, err := Domain.Generator.Write(map[string]int64{"size": size, "obstacles": obstacles, "seed": seed}, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(paths[mapKey])
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestGeneratedMaps(t *testing.T) {
	text := generated(t, 50, 30, 1)
	if strings.Count(text, "@") != 750 || text != generated(t, 50, 30, 1) || text == generated(t, 50, 30, 2) {
		t.Errorf("the map has not 750 obstacles, or does not follow its seed:\n%s", text)
	}
}

func connected(p algorithms.Problem) bool {
	seen, queue := map[algorithms.State]bool{p.Source(): true}, []algorithms.State{p.Source()}
	for i := 0; i < len(queue); i++ {
		for _, a := range p.Successors(queue[i], nil) {
			if !seen[a.To] {
				seen[a.To], queue = true, append(queue, a.To)
			}
		}
	}
	return seen[p.Target()]
}

func TestGeneratedInstances(t *testing.T) {
	// At 35% many of the free cells are walled in.
	text := generated(t, 80, 35, 1)
	for variant, largest := range map[string]int64{"unit": 2 * 79, "octile": 14 * 79} {
		space := inputtest.Open(t, Domain, file(t, text, variant, ""))
		few, _ := space.GenerateInstances(5, 1)
		many, err := space.GenerateInstances(30, 1)
		if err != nil || len(many) != 30 || !slices.Equal(few, many[:5]) {
			t.Fatalf("got %v, then %v, %v", few, many, err)
		}
		for _, in := range many {
			p := inputtest.Problem(t, space, in.From, in.To, true).(algorithms.Informed)
			if h := p.Heuristic(p.Source()); 10*h < 9*largest || !connected(p) {
				t.Errorf("%s: %v has h = %d of %d, or no walk", variant, in, h, largest)
			}
		}
	}
}

func TestRuleThatCannotBeMet(t *testing.T) {
	for rows, found := range map[string]string{".....": "only 2 pairs", "..@..": "only 0 pairs", "@@@@@": "only 0 pairs"} {
		_, err := inputtest.Open(t, Domain, file(t, "height 1\nwidth 5\nmap\n"+rows, "", "")).GenerateInstances(3, 1)
		inputtest.WantError(t, err, "cannot generate 3 instances", ": ", found)
	}
}
