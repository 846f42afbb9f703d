package manifest

import (
	"slices"
	"testing"
)

func TestEveryKindOfKeyInOneManifest(t *testing.T) {
	const text = `version: 1
experiments:
  - name: growth
    domain: map
    generate: {size: 128}
    instances: {generate: 5}
    algorithms:
      - BELA*
      - {name: "K* {growth}%", algorithm: K*, params: {growth: [5, 20, 100]}}   # three series
      - {name: K* eager, algorithm: K*, params: {heaps: eager, switch: threshold}}
    baseline: BELA*              # what ratios are taken over
    k: [{from: 1, to: 100000, times: 10}]
    sweep: one-pass              # or separate, the default
    figures: {style: column}     # or full, the default
  - name: streets
    domain: graph
    edges: streets.csv
    columns: u,v,length          # needed only where the header does not make them plain
    direction: undirected        # or directed, the default
    heuristic: landmarks         # also on roadmap and map
    problem: loopless            # or walks, the default, or through-target
    instances: {generate: 20}
    algorithms: [PNC, sBELA*, Yen]
    k: [1, 10, 100]
`
	m, err := builtin.Parse("m.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	if err := validator(t)(text); err != nil {
		t.Error(err)
	}
	var values []string
	for _, s := range m.Experiments[1].Settings {
		values = append(values, s.Value)
	}
	if want := []string{"streets.csv", "u,v,length", "undirected", "landmarks"}; !slices.Equal(values, want) || len(m.Experiments[0].Algorithms) != 5 {
		t.Errorf("got the settings %q and %d series", values, len(m.Experiments[0].Algorithms))
	}
}

func TestKeysOfGraphArePlaceholdersElsewhere(t *testing.T) {
	const text = `version: 1
experiments:
  - name: "{direction}"
    domain: pancake
    size: "{columns}"
    for_each: [{direction: north, columns: 6, edges: many}]
    instances: {generate: 1.0}
    algorithms: [{name: mine, command: [./mine, "{direction}", "{edges}", "{k}"]}]
    k: 1
  - name: "streets-{direction}"
    domain: graph
    edges: streets.csv
    for_each: {direction: [undirected]}
    instances: {generate: 1}
    algorithms: [{name: mine, command: [./mine, "{direction}"]}]
    k: 1
`
	m, err := builtin.Parse("m.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	if e := m.Experiments[0]; e.Name != "north" || len(e.Settings) != 1 || !slices.Equal(e.Algorithms[0].Command, []string{"./mine", "north", "many", "{k}"}) {
		t.Errorf("got %+v", e)
	}
	if e := m.Experiments[1]; e.Settings[1].Value != "undirected" || e.Algorithms[0].Command[1] != "{direction}" {
		t.Errorf("got %+v", e)
	}
}
