package worker

import (
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/pancake"
	"github.com/kspbench/kspbench/domains/roadmap"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
)

func TestPlaceholders(t *testing.T) {
	job := Job{
		Settings: domains.Settings{Values: map[string]string{"graph": "a {k} b.gr"}}, K: 7,
		External: &External{Args: []string{"-g={graph}", "{{{k}}}", "{heuristic}"}},
	}
	if got, err := job.arguments(roadmap.Domain); err != nil || !slices.Equal(got, []string{"-g=a {k} b.gr", "{7}", "calibrated"}) {
		t.Errorf("%q, %v", got, err)
	}
	for arg, want := range map[string]string{"{grahp}": `did you mean "graph"`, "{k": "lone {", "k}": "lone }"} {
		if err := CheckArgs([]string{arg}, roadmap.Domain); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", arg, err)
		}
	}
}

func pancakeJob(args ...string) Job {
	return Job{
		Domain: "pancake", Settings: domains.Settings{Variant: "unit"}, K: 1,
		Instance: domains.Instance{From: "1 0 2", To: "0 1 2"}, External: &External{Args: args},
	}
}

const flip = `{"cost":1,"path":["1 0 2","0 1 2"],"step_costs":[1]}` + "\n"

func TestExternalAnswers(t *testing.T) {
	run := func(output, script string) (results.Outcome, error) {
		escaped := strings.NewReplacer("{", "{{", "}", "}}").Replace(output)
		return pancakeJob("sh", "-c", `printf %s "$0"; `+script, escaped).run(t.Context(), catalog.Builtin(), nil)
	}
	o, err := run(flip, "")
	if err != nil || o.Status != results.OK || o.Cost != 1 || o.Expansions != -1 || o.MemoryBytes == 0 || !strings.Contains(o.TimeMethod, "all its processes") {
		t.Errorf("%+v, %v", o, err)
	}
	o, err = run(flip+`{"seconds":0.5}`+"\n"+`{"expansions":3}`, "")
	if err != nil || o.Seconds != 0.5 || o.Expansions != 3 || !strings.Contains(o.TimeMethod, "reported") || strings.Contains(o.MemoryMethod, "reported") {
		t.Errorf("%+v, %v", o, err)
	}

	// A solver that lies is stopped, not waited for.
	for want, lie := range map[string]string{
		"takes no arc":   `{"cost":2,"path":["1 0 2","0 2 1","0 1 2"],"step_costs":[1,1]}` + "\n",
		"said to cost 0": strings.Replace(flip, ":1,", ":0,", 1),
		"no state":       strings.Replace(flip, "0 1 2", "0 1 1", 1),
		"one more than":  flip + flip,
	} {
		if o, err := run(lie, "exec sleep 1000"); err != nil || o.Status != results.Wrong || !strings.Contains(o.Detail, want) {
			t.Errorf("%s: %+v, %v", want, o, err)
		}
	}
	for want, c := range map[string][2]string{
		"line 2": {flip + "done\n"}, "neither": {"{}\n"}, "step_costs": {`{"cost":1,"path":["1 0 2","0 1 2"]}`}, "negative": {`{"seconds":-1}`}, "exit status 3": {flip, "exit 3"},
	} {
		if _, err := run(c[0], c[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", want, err)
		}
	}
}

func FuzzAnswer(f *testing.F) {
	f.Add(flip + `{"seconds":1}`)
	f.Add(`{"cost":0,"path":[null,[],1]}`)
	f.Fuzz(func(t *testing.T, output string) {
		job := pancakeJob()
		space, err := pancake.Domain.Open(job.Settings)
		if err != nil {
			t.Fatal(err)
		}
		o, _, err := job.readAnswer(strings.NewReader(output), space)
		if err == nil && o.Status == results.OK && o.Paths > 0 && o.Cost < 1 {
			t.Errorf("a walk of cost %d passed", o.Cost)
		}
	})
}
