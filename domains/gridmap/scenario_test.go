package gridmap

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/internal/textfile"
)

// TestMovingAILengths compares first walks with the published optimal lengths,
// which count √2 for a diagonal where we count 1.4. Our cost can thus be no more
// than ten times theirs, and our walk, measured their way, no shorter than theirs.
func TestMovingAILengths(t *testing.T) {
	for _, name := range []string{"arena", "den312d", "random512-10-0"} {
		space := inputtest.Open(t, Domain, domains.Settings{
			Variant: octileVariant,
			Values:  map[string]string{mapKey: inputtest.RealData(t, "map/"+name+".map"), rulesKey: "movingai"},
		})
		path := inputtest.RealData(t, "map/"+name+".map.scen")
		instances, err := space.ReadInstances(path)
		if err != nil {
			t.Fatal(err)
		}
		lengths := optimalLengths(t, path)
		if len(instances) != len(lengths) {
			t.Fatalf("%s has %d scenarios, but %d were read", name, len(lengths), len(instances))
		}
		for i, in := range instances {
			cost, length := firstWalk(t, inputtest.Problem(t, space, in.From, in.To, true))
			if e := in.Expected; lengths[i] > 0 && (int64(cost) < e.Least || int64(cost) > e.Most) {
				t.Errorf("%s, %v: the walk costs %v", name, in, cost)
			}
			const printed = 1e-5 // The files have six digits.
			if cost/10 > lengths[i]*(1+printed) || length < lengths[i]*(1-printed) {
				t.Errorf("%s, %v: the walk costs %v and is %v long, but the optimum is %v", name, in, cost, length, lengths[i])
			}
		}
		t.Logf("%s: %d scenarios", name, len(instances))
	}
}

func optimalLengths(t *testing.T, path string) (lengths []float64) {
	text, err := textfile.ReadAll(path, 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if fields := strings.Fields(line); len(fields) == 9 {
			length, err := strconv.ParseFloat(fields[8], 64)
			if err != nil {
				t.Fatal(err)
			}
			lengths = append(lengths, length)
		}
	}
	return lengths
}

func firstWalk(t *testing.T, p domains.Problem) (cost, length float64) {
	for walk, err := range algorithms.BELAStar(t.Context(), p, algorithms.Options{K: 1}) {
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range walk.Steps {
			length += map[int64]float64{10: 1, 14: math.Sqrt2}[step]
		}
		return float64(walk.Cost), length
	}
	t.Fatalf("no walk leads from %s to %s", p.Format(p.Source()), p.Format(p.Target()))
	return 0, 0
}
