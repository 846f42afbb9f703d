package cli

import (
	"io"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/pancake"
	"github.com/kspbench/kspbench/harness/internal/manifest"
)

func TestFaultyDeclarationsAreRefused(t *testing.T) {
	algorithm := func(a Algorithm) Extras {
		a.Name, a.Run = "Mine", algorithms.K0
		return Extras{Algorithms: []Algorithm{a}}
	}
	withKey := func(key string) Extras {
		d := pancake.Domain
		d.Name, d.Keys = "stacks", []domains.Key{{Name: key}}
		return Extras{Domains: []domains.Domain{d}}
	}
	for want, extras := range map[string]Extras{
		"the name is taken by K*":        {Algorithms: []Algorithm{{Name: "KStar", Run: algorithms.K0}}},
		"no Run function":                {Algorithms: []Algorithm{{Name: "Mine"}}},
		`did you mean "walks"`:           algorithm(Algorithm{Problem: "walk"}),
		"no valid Default":               algorithm(Algorithm{Params: []Param{{Name: "w", Number: true}}}),
		"declared twice":                 algorithm(Algorithm{Params: []Param{{Name: "w"}, {Name: "w"}}}),
		`"cost" cannot name a counter`:   algorithm(Algorithm{Counters: []string{"cost"}}),
		`"../x" cannot name a counter`:   algorithm(Algorithm{Counters: []string{"../x"}}),
		"the name is taken by pancake":   {Domains: []domains.Domain{pancake.Domain}},
		"no Variants":                    {Domains: []domains.Domain{{Name: "bare"}}},
		`the key "limits" is in use`:     withKey("limits"),
		`the key "cpuprofile" is in use`: withKey("cpuprofile"),
	} {
		if _, err := extras.catalog("own"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAnAlgorithmIsHeldToItsKindOfProblem(t *testing.T) {
	c, err := Extras{Algorithms: []Algorithm{{Name: "Mine", Problem: "through-target", Run: algorithms.ThroughTarget(algorithms.K0)}}}.catalog("own")
	if err != nil {
		t.Fatal(err)
	}
	const text = "version: 1\nexperiments: [{name: e, domain: pancake, instances: {generate: 1}, k: 1, algorithms: Mine, problem: walks}]"
	parser := manifest.Parser{Catalog: c}
	if _, err := parser.Parse("m", []byte(text)); err == nil || !strings.Contains(err.Error(), `Mine cannot solve the problem "walks", as BELA0, K0`) {
		t.Errorf("got %v", err)
	}
	if _, err := parser.Parse("m", []byte(strings.Replace(text, "walks", "through-target", 1))); err != nil {
		t.Error(err)
	}
}

func TestAnOwnLooplessAlgorithmIsHeldToLooplessPaths(t *testing.T) {
	c, err := Extras{Algorithms: []Algorithm{
		{Name: "Honest", Problem: "loopless", Run: algorithms.SBELA0},
		{Name: "Looping", Problem: "loopless", Run: algorithms.BELA0},
	}}.catalog("own")
	if err != nil {
		t.Fatal(err)
	}
	for name, wrong := range map[string]bool{"Honest": false, "Looping": true} {
		solve := solveCommand(c)
		solve.SetArgs([]string{"pancake", "--from", "2 1 0", "--loopless", "-k", "5", "--algorithm", name})
		solve.SetOut(io.Discard)
		solve.SetErr(io.Discard)
		if err := solve.ExecuteContext(t.Context()); (err != nil) != wrong || wrong && !strings.Contains(err.Error(), "path 2 is not loopless") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
