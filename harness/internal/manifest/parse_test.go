package manifest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
)

const threeDomains = `version: 1
limits: {time: 5m, memory: 4GiB}
experiments:
  - name: USA-road-d.NY
    domain: roadmap
    variant: dimacs
    graph: roadmap/USA-road-d.NY.gr
    coordinates: roadmap/USA-road-d.NY.co
    heuristic: paper
    instances: {file: roadmap/USA-road-d.NY.test, first: 10}
    algorithms: [BELA0, K0, mDijkstra, BELA*, K*, mA*]
    k: [1, 10, {from: 100, to: 1000, step: 100}]
    max_k: {mDijkstra: 10, mA*: 10}
  - name: random512-10
    domain: map
    variant: octile
    map: map/random512-10-0.map
    instances: {file: map/random512-10-0.test, first: 3}
    algorithms: [BELA*, K*]
    k: [1, 100]
  - name: 20pancake
    domain: pancake
    variant: unit
    size: 20
    instances: {generate: 10, seed: 1}
    algorithms: [BELA*, mA*]
    k: [1, 10, 100]
`

func mustParse(t *testing.T, text string) *Manifest {
	t.Helper()
	m, err := builtin.Parse("m.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// brief spells what an experiment runs on one line.
func brief(e Experiment) string {
	text := fmt.Sprintf("%s/%s/%s", e.Domain.Name, e.Variant, e.Name)
	for _, s := range e.Settings {
		text += fmt.Sprintf(" %s=%s", s.Key.Name, s.Value)
	}
	if e.Generate != nil {
		text += fmt.Sprint(" ", e.Generate)
	}
	text += fmt.Sprintf(" (%s %d %d)", e.Instances.File, e.Instances.Count, e.Instances.Seed)
	for _, a := range e.Algorithms {
		text += fmt.Sprint(" ", a.Name, a.Ks)
	}
	return text
}

func wantExperiments(t *testing.T, m *Manifest, want ...string) {
	t.Helper()
	var got []string
	for _, e := range withStandIns(m.Experiments) {
		got = append(got, brief(*e))
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("experiments (-want +got):\n%s", diff)
	}
}

func TestThreeDomains(t *testing.T) {
	m := mustParse(t, threeDomains)
	const all = "[1 10 100 200 300 400 500 600 700 800 900 1000]"
	wantExperiments(t, m,
		"roadmap/dimacs/USA-road-d.NY graph=roadmap/USA-road-d.NY.gr coordinates=roadmap/USA-road-d.NY.co heuristic=paper (roadmap/USA-road-d.NY.test 10 0)"+
			" BELA0"+all+" K0"+all+" mDijkstra[1 10] BELA*"+all+" K*"+all+" mA*[1 10]",
		"map/octile/random512-10 map=map/random512-10-0.map (map/random512-10-0.test 3 0) BELA*[1 100] K*[1 100]",
		"pancake/unit/20pancake size=20 ( 10 1) BELA*[1 10 100] mA*[1 10 100]")
	if got, want := m.Experiments[2].Limits, (results.Limits{Seconds: 300, Bytes: 4 << 30}); got != want {
		t.Errorf("limits = %v, want %v", got, want)
	}
}

func TestSpellingsGiveOneManifest(t *testing.T) {
	want := mustParse(t, threeDomains)
	for name, replacements := range map[string][]string{
		"a tab for two spaces":  {"\n    ", "\n\t\t", "\n  ", "\n\t"},
		"a tab for four spaces": {"\n    ", "\n\t"},
		"tabs and spaces":       {"\n    ", "\n\t  ", "\n  ", "\n\t"},
		"a tab after the dash":  {"\n    ", "\n\t", "\n  - ", "\n-\t"},
		"tabs between":          {": ", ":\t", ", ", ",\t"},
		"trailing space":        {"\n", " \t\n\t\n"},
		"no-break spaces":       {": ", ":\u00a0", "\n  - ", "\n\u00a0\u00a0-\u00a0", ", ", ",\u00a0"},
		"comments":              {"\n", " # Größe\n"},
		"letter case":           {"domain: roadmap", "Domain: RoadMap", "octile", "OCTILE", "BELA*", "belastar", "mA*:", "MASTAR:", "paper", "Paper", "5m", "5 M", "4GiB", "4 gib", "first", "First"},
		"quoted numbers":        {"size: 20", `size: "20"`, "[1, 100]", "['1', 100]"},
		"no spaces":             {"[1, 100]", "[1,100]", "[1, 10, 100]", "[100,10,1]"},
		"document marks":        {"version", "---\nversion", "[1, 10, 100]\n", "[1, 10, 100]\n---"},
	} {
		t.Run(name, func(t *testing.T) {
			got := mustParse(t, strings.NewReplacer(replacements...).Replace(threeDomains))
			sameDomain := cmp.Comparer(func(a, b domains.Domain) bool { return a.Name == b.Name })
			if diff := cmp.Diff(want, got, sameDomain, cmpopts.IgnoreTypes(Position{})); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestLayersOverrideInOrder(t *testing.T) {
	m := mustParse(t, `version: 1
limits: {time: 1m, memory: 1GiB}
figures: {formats: [PDF, png, svg]}
defaults:
  limits: {time: 2m}
  repetitions: 3
  heuristic: paper
  algorithms: [BELA0, mDijkstra]
  k: [{from: 1, to: 3}, 2, {from: 10, to: 25, step: 10}]
  max_k: {mDijkstra: 2, BELA0: 10}
experiments:
  - name: "{{{area}}}-{variant}"
    domain: roadmap
    graph: "{area}.gr"
    instances: "{area}.test"
    figures: {scale: linear, style: column}
    for_each:
      - {area: NY, variant: unit}
      - {area: 010, variant: dimacs, max_k: {mDijkstra: 1}, limits: {memory: 2GiB}}
  - {name: "{p}", domain: pancake, instances: p.test, algorithms: BELA0}
`)
	wantExperiments(t, m,
		"roadmap/unit/{NY}-unit graph=NY.gr heuristic=paper (NY.test 0 0) BELA0[1 2 3 10] mDijkstra[1 2]",
		"roadmap/dimacs/{010}-dimacs graph=010.gr heuristic=paper (010.test 0 0) BELA0[1 2 3 10] mDijkstra[1]",
		"pancake/unit/{p} (p.test 0 0) BELA0[1 2 3 10]")
	e := m.Experiments[1]
	if e.Limits != (results.Limits{Seconds: 120, Bytes: 2 << 30}) || e.Repetitions != 3 || !e.Linear || !e.Column || m.Experiments[2].Column || !slices.Equal(e.Formats, []string{"pdf", "svg"}) {
		t.Errorf("limits %v, repetitions %d, linear %v, formats %v", e.Limits, e.Repetitions, e.Linear, e.Formats)
	}
}

func TestForEachTakesEveryCombination(t *testing.T) {
	wantExperiments(t, mustParse(t, `version: 1
experiments:
  - {name: "p{size}", domain: pancake, for_each: {size: [5, 6], variant: [unit, heavy-cost]}, instances: {generate: "{size}"}, algorithms: K0, k: 1}
`),
		"pancake/unit/p5 size=5 ( 5 1) K0[1]", "pancake/heavy-cost/p5 size=5 ( 5 1) K0[1]",
		"pancake/unit/p6 size=6 ( 6 1) K0[1]", "pancake/heavy-cost/p6 size=6 ( 6 1) K0[1]")
}

func TestStandInReadsNoFile(t *testing.T) {
	wantExperiments(t, mustParse(t, `version: 1
experiments:
  - name: NY
    domain: roadmap
    graph: NY.gr
    heuristic: paper
    instances: {file: NY.test, first: 4}
    algorithms: K0
    k: [1, 2]
    stand_in: {<<: {name: other, k: 7}, name: generated-1, generate: {vertices: 500, seed: 3}}
`),
		"roadmap/dimacs/NY graph=NY.gr heuristic=paper (NY.test 4 0) K0[1 2]",
		"roadmap/dimacs/generated-1 heuristic=paper map[seed:3 vertices:500] ( 4 1) K0[7]")
}

func TestPaperKs(t *testing.T) {
	ks := mustParse(t, strings.Replace(threeDomains, "[1, 100]", "paper", 1)).Experiments[1].Algorithms[0].Ks
	var want []int
	for step := 1; step <= 1000; step *= 10 {
		for digit := 1; digit <= 9; digit++ {
			want = append(want, digit*step)
		}
	}
	if want = append(want, 10000); !slices.Equal(ks, want) {
		t.Errorf("k: paper = %v, want %v", ks, want)
	}
}

func TestSeriesClaimsAndSlurm(t *testing.T) {
	m := mustParse(t, `version: 1
slurm: {partition: short, qos: 7, options: [--exclusive]}
experiments:
  - name: NY
    for_each: {mode: ["{fast}"], variant: dimacs}
    domain: roadmap
    graph: NY.gr
    instances: NY.test
    algorithms:
      - {name: Tuned, algorithm: kstar, heuristic: Calibrated}
      - {name: mine, command: [./solver, "{graph}", "{variant}", "--mode={mode}", 010, "", "{{"]}
    k: [1, 2]
    max_k: {tuned: 1}
claims:
  - text: >
      Mine is
      faster.
    experiments: ny
    variant: DIMACS
    metric: Runtime
    of: {algorithm: MINE, k: 2}
    over: {algorithm: tuned, k: 1}
    max: 0.5
    most: true
`)
	tuned, mine := m.Experiments[0].Algorithms[0], m.Experiments[0].Algorithms[1]
	if tuned.Builtin != "K*" || !tuned.Informed || len(tuned.Settings) != 1 || tuned.Settings[0].Value != "calibrated" || len(tuned.Ks) != 1 {
		t.Errorf("the labelled algorithm is %+v", tuned)
	}
	if want := []string{"./solver", "{graph}", "{variant}", "--mode={{fast}}", "010", "", "{{"}; !slices.Equal(mine.Command, want) {
		t.Errorf("command = %q, want %q", mine.Command, want)
	}
	want := []results.Claim{{
		Text: "Mine is faster.", Experiments: []string{"NY"}, Variant: "dimacs", Metric: results.Runtime,
		Of: results.Term{Algorithm: "mine", K: 2}, Over: &results.Term{Algorithm: "Tuned", K: 1}, Max: new(0.5), Most: true,
	}}
	if diff := cmp.Diff(want, m.Claims); diff != "" {
		t.Errorf("claims (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff(Slurm{Partition: "short", QoS: "7", Options: []string{"--exclusive"}}, m.Slurm); diff != "" {
		t.Errorf("slurm (-want +got):\n%s", diff)
	}
}

var builtin = Parser{Catalog: catalog.Builtin()}
