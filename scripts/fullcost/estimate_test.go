package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// The times are in hours, so that the table can be worked out by hand.
func TestEstimate(t *testing.T) {
	const theirs = "solver;id;expansions;runtime;length\n"
	const ours = "experiment,variant,algorithm,status,chain,k,instance,expansions,seconds,wall_seconds\n"
	dir := folder(t, map[string]string{
		"published/maps/unit/10/a.csv":       theirs + "K0;00/1;9;36000;5\nK0;010/1;9;108000;5\n",
		"published/roadmap/dimacs/NY/a.csv":  theirs + "K0;0/1;9;36000;10\nK0;0/2;9;36000;10\n",
		"published/roadmap/dimacs/USA/a.csv": theirs + "K0;0/3;1000;720000;20\n",
		// The rest of a run on NY is an hour, and another for each ten steps.
		"runs.csv": ours + "random512-10,unit,K0,ok,a,1,10,9,10800,14400\n" +
			"USA-road-d.NY,dimacs,K0,ok,b,1,0,9,1800,9000\nUSA-road-d.NY,dimacs,K0,ok,b,2,0,9,1800,12600\n" +
			"shared,dimacs,K0,ok,b,2,0,9,1800,12600\n",
		"roads.csv": ours + "small,dimacs,K0,ok,c,1,0,100,3600,3600\nlarge,dimacs,K0,ok,d,1,0,2000,144000,144000\n",
	})
	var out strings.Builder
	estimateIn := func(coreTime time.Duration) error {
		return run(&out, dir, filepath.Join(dir, "runs.csv"), filepath.Join(dir, "roads.csv"), coreTime)
	}
	// The three workers took ten hours, which leaves the harness one for each.
	if err := estimateIn(13 * time.Hour); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{
		`| maps: BELA, K0, K\* | 2 | 40.0 | 8.0 | 8.0 |`,                       // 40/10 + 2×(1+1)
		`| roads that were run | 2 | 20.0 | 8.0 | 8.0 |`,                       // 1 + 2 + 3 + 2×1
		`| roads that were not run: BELA, K0, K\* | 1 | 200.0 | 18.0 | 28.0 |`, // 200/20 or 1000×40/2000, + 1 + 6 + 1
		`| the whole paper | 5 | 260.0 | 34.0 | 44.0 |`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no line %s in:\n%s", want, &out)
		}
	}
	if estimateIn(9*time.Hour) == nil {
		t.Error("the campaign took less time than its workers")
	}
}

func folder(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestEstimateOfOnePass(t *testing.T) {
	const theirs = "solver;id;expansions;runtime;length\n"
	const ours = "experiment,variant,algorithm,status,chain,k,instance,expansions,seconds,wall_seconds,sweep\n"
	dir := folder(t, map[string]string{
		"published/roadmap/dimacs/NY/a.csv":  theirs + "K0;0/1;9;36000;10\nK0;0/2;9;72000;10\n",
		"published/roadmap/dimacs/USA/a.csv": theirs + "K0;0/1;900;360000;30\nK0;0/2;1000;720000;30\n",
		// The pass searches for two hours in all, and its process lasts three.
		"runs.csv":  ours + "USA-road-d.NY,dimacs,K0,ok,b,1,0,9,3600,5400,one-pass\nUSA-road-d.NY,dimacs,K0,ok,b,2,0,9,7200,5400,one-pass\n",
		"roads.csv": ours + "large,dimacs,K0,ok,d,1,0,1000,36000,36000,one-pass\nlarge,dimacs,K0,ok,d,2,0,2000,72000,36000,one-pass\n",
	})
	var out strings.Builder
	if err := run(&out, dir, filepath.Join(dir, "runs.csv"), filepath.Join(dir, "roads.csv"), 5*time.Hour); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{
		`| roads that were run | 2 | 30.0 | 5.0 | 5.0 |`,                       // 2 + 1 + 2×1
		`| roads that were not run: BELA, K0, K\* | 2 | 300.0 | 25.0 | 15.0 |`, // 200/10 or 1000×20/2000, + 3×1 + 2×1
		`| the whole paper, in one pass | 4 |`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no line %s in:\n%s", want, &out)
		}
	}
}
