package manifest

import (
	"fmt"
	"strings"
	"testing"
)

func parseOne(keys string) (*Experiment, error) {
	m, err := builtin.Parse("m.yaml", []byte("version: 1\nexperiments:\n  - {domain: pancake, instances: {generate: 1}, "+keys+"}\n"))
	if err != nil {
		return nil, err
	}
	return &m.Experiments[0], nil
}

func TestParametersMakeSeries(t *testing.T) {
	for entry, want := range map[string]string{
		`{name: "K* {growth}%", algorithm: K*, params: {growth: [5, 20.0]}}`:                                 "K* 5% map[growth:5]; K* 20% map[]",
		`{algorithm: kstar, params: {Heaps: EAGER}}`:                                                         "K* heaps=eager map[heaps:eager]",
		`{name: x, algorithm: K0, params: {heaps: eager, growth: [1, 2, 1]}}`:                                "x growth=1 map[growth:1 heaps:eager]; x growth=2 map[growth:2 heaps:eager]",
		`{name: "{growth}", algorithm: K0, params: {growth: {from: 1, to: 1000, times: 10}}}`:                "1 map[growth:1]; 10 map[growth:10]; 100 map[growth:100]; 1000 map[growth:1000]",
		`{name: "{w}", command: [x, "-w{w}", "{{w}}", "{k}"], params: {w: {from: 0.1, to: 0.3, step: 0.1}}}`: "0.1 [x -w0.1 {{w}} {k}]; 0.2 [x -w0.2 {{w}} {k}]; 0.3 [x -w0.3 {{w}} {k}]",
	} {
		e, err := parseOne("name: e, k: 1, algorithms: [" + entry + "]")
		if err != nil {
			t.Errorf("%s: %v", entry, err)
			continue
		}
		var got []string
		for _, a := range e.Algorithms {
			if a.Command != nil {
				got = append(got, fmt.Sprint(a.Name, " ", a.Command))
			} else {
				got = append(got, fmt.Sprint(a.Name, " ", a.Spec.Params))
			}
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s gives %q, want %s", entry, got, want)
		}
	}
}

func TestRangesThatMultiply(t *testing.T) {
	for span, want := range map[string]string{
		"from: 1, to: 1000, times: 10": "[1 10 100 1000]",
		"from: 3, to: 47, times: 2":    "[3 6 12 24]",
		"from: 1, to: 8, times: 1.5":   "[1 2 3 5 8]",
		"from: 5, to: 5, times: 2":     "[5]",
	} {
		if e, err := parseOne("name: e, algorithms: K0, k: {" + span + "}"); err != nil || fmt.Sprint(e.Algorithms[0].Ks) != want {
			t.Errorf("%s: want %s, got %+v, %v", span, want, e, err)
		}
	}
}

func TestMistakesInParametersAndSettings(t *testing.T) {
	for keys, want := range map[string]string{
		`k: 1, algorithms: [{algorithm: K*, params: {growht: 5}}]`:                    `for K*, unknown parameter "growht"; did you mean "growth"?`,
		`k: 1, algorithms: [{algorithm: K*, params: {growth: 2.5}}]`:                  `growth: "2.5" is not a whole number from 1 to 10000`,
		`k: 1, algorithms: [{algorithm: K*, params: {heaps: eagre}}]`:                 `did you mean "eager"?`,
		`k: 1, algorithms: [{algorithm: BELA*, params: {growth: 5}}]`:                 "BELA* has no parameters",
		`k: 1, algorithms: [{algorithm: K*, params: {growth: {from: 1, to: 1e300}}}]`: "more than 200 series",
		`k: 1, algorithms: [{name: "{grow}", algorithm: K*, params: {growth: 5}}]`:    `unknown placeholder "grow"`,
		`k: 1, algorithms: [{name: x, algorithm: K*, informed: true}]`:                "informed is for an external solver",
		`k: 1, algorithms: [{name: x, command: [x], params: {w: 1}}]`:                 "no placeholder {w}",
		`k: 1, algorithms: [{name: x, command: [x, "{k}"], params: {k: 1}}]`:          "{k} is a placeholder that kspbench fills",
		`k: 1, algorithms: K0, baseline: BELA0`:                                       `baseline: among the experiment's algorithms, unknown algorithm "BELA0"`,
		`k: 1, algorithms: K0, problem: through`:                                      "use one of: walks, through-target",
		`k: 1, algorithms: K0, for_each: {problem: [walks, throughtarget]}`:           `did you mean "through-target"?`,
		`algorithms: K0, k: {from: 1, to: 9, times: 1}`:                               "times must be above 1",
		`algorithms: K0, k: {from: 1, to: 9, times: 2, step: 2}`:                      "both step and times",
		`algorithms: K0, k: {from: 1, to: 100000000, times: 1.0000000001}`:            "more than 10,000 values",
	} {
		if _, err := parseOne("name: e, " + keys); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "m.yaml:3: ") {
			t.Errorf("%s: got %v, want %s", keys, err, want)
		}
	}
}

// Version 1 began without these keys, so a manifest may have placeholders of their names.
func TestPlaceholdersNamedLikeLaterKeys(t *testing.T) {
	e, err := parseOne(`name: "{problem}-{sweep}", for_each: {problem: easy, sweep: 3, baseline: K0}, k: "{sweep}",
      algorithms: [BELA0, "{baseline}", {name: x, command: [x, "{problem}"]}]`)
	if err != nil || e.Name != "easy-3" || e.Spec.Problem+e.Spec.Sweep+e.Baseline != "" || e.Algorithms[2].Command[1] != "easy" {
		t.Errorf("%+v, %v", e, err)
	}
}
