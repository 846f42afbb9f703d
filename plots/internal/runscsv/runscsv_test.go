package runscsv

import (
	"encoding/csv"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/sample"
)

func rows(t *testing.T, s *results.Summary) [][]string {
	t.Helper()
	var b strings.Builder
	if err := Write(&b, s); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(b.String())).ReadAll()
	if err != nil || len(rows) != strings.Count(b.String(), "\n") {
		t.Fatalf("%d rows, error %v, in\n%s", len(rows), err, &b)
	}
	return rows
}

func TestOnlyWhatWasMeasuredIsFilledIn(t *testing.T) {
	e := results.Experiment{Name: "NY", Domain: "roadmap", Variant: "unit"}
	for _, outcome := range []results.Outcome{
		{Status: results.OK, Paths: 5, Cost: 9, Expansions: 70, Centroids: 2, Seconds: 1.5e-6, MemoryBytes: 4096},
		{Status: results.OK, Expansions: -1, Seconds: 2},
		{Status: results.Timeout, Paths: 3, Cost: 8, Seconds: 60},
		{Status: results.Wrong, Paths: 5, Cost: 7, Digest: "d", Seconds: 1},
	} {
		e.Runs = append(e.Runs, results.Run{Record: results.Record{RunID: results.RunID{K: 5}, Instance: "0", Algorithm: "A", Outcome: outcome}})
	}
	var got []string
	for _, row := range rows(t, sample.Summary(e)) {
		got = append(got, strings.Join(row[:13], ","))
	}
	want := []string{
		"experiment,domain,variant,instance,algorithm,k,status,paths,cost,expansions,centroids,seconds,memory_bytes",
		"NY,roadmap,unit,0,A,5,ok,5,9,70,2,0.0000015,4096",
		"NY,roadmap,unit,0,A,5,ok,0,,,,2,0",
		"NY,roadmap,unit,0,A,5,timeout,,,,,,",
		"NY,roadmap,unit,0,A,5,wrong,5,7,,,,",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for _, row := range rows(t, sample.Named(append(sample.Hostile(), "+1", "-1", " @SUM(A1)", "\t=1", "\r=1"))) {
		for _, cell := range row {
			if strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t\r") == 0 {
				t.Errorf("cell %q", cell)
			}
		}
	}
}

func TestEveryColumnIsDocumented(t *testing.T) {
	doc, err := os.ReadFile("../../../docs/outputs.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range results.Columns(nil) {
		if !strings.Contains(string(doc), "`"+c.Name+"`") {
			t.Errorf("docs/outputs.md lacks %s", c.Name)
		}
	}
}
