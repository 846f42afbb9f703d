package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/testbin"
)

// benchCampaign runs one experiment into dir, and returns the rows of runs.csv.
func benchCampaign(b *testing.B, dir, experiment string) (table []map[string]string) {
	b.Helper()
	manifest := filepath.Join(dir, "m.yaml")
	if err := os.WriteFile(manifest, []byte("version: 1\nlimits: {time: 10m, memory: 4GiB}\nexperiments: ["+experiment+"]\n"), 0o666); err != nil {
		b.Fatal(err)
	}
	if out, err := exec.Command(testbin.Path(b), "run", manifest, "--out", dir, "--jobs", "1", "--retry", "ok").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	file, err := os.Open(filepath.Join(dir, "runs.csv"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) < 2 {
		b.Fatalf("%d rows, %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		cells := map[string]string{}
		for i, column := range rows[0] {
			cells[column] = row[i]
		}
		table = append(table, cells)
	}
	return table
}

func number(b *testing.B, cell string) float64 {
	b.Helper()
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		b.Fatal(err)
	}
	return value
}

// benchRun runs one road experiment into dir, and returns how long the command
// took and the sums of columns of runs.csv.
func benchRun(b *testing.B, dir, keys string, columns ...string) (time.Duration, []float64) {
	b.Helper()
	testbin.Path(b) // Building is not timed.
	start := time.Now()
	rows := benchCampaign(b, dir, "{name: roads, domain: roadmap, "+keys+"}")
	took := time.Since(start)
	sums := make([]float64, len(columns))
	for _, row := range rows {
		for i, column := range columns {
			sums[i] += number(b, row[column])
		}
	}
	return took, sums
}

// BenchmarkOverhead reports what a run on a graph of NY's size costs besides its
// search. It is the whole command's time, so planning and drawing are included.
func BenchmarkOverhead(b *testing.B) {
	const runs = 1000
	dir := b.TempDir()
	keys := "algorithms: [BELA0], k: [{from: 1, to: 10, step: 1}], instances: {generate: 100, seed: 1}, generate: {vertices: 264346, seed: 1}"
	if os.Getenv("KSPBENCH_DATA") != "" {
		keys = "algorithms: [BELA0], k: [{from: 1, to: 10, step: 1}], instances: roadmap/USA-road-d.NY.test, graph: roadmap/USA-road-d.NY.gr"
	}
	for b.Loop() {
		took, sums := benchRun(b, dir, keys, "seconds")
		b.ReportMetric(1000*(took.Seconds()-sums[0])/runs, "ms-added/run")
		b.ReportMetric((took.Seconds()-sums[0])/sums[0], "added/search")
	}
}

// BenchmarkScale reports the time and memory of each step, as ratios to the step
// before: ten times the graph, or ten times κ. KSPBENCH_BENCH_USA=1 adds a graph
// of the full USA's size, which needs 4 GB of disk and some minutes.
func BenchmarkScale(b *testing.B) {
	type step struct{ vertices, k int }
	graphs := []step{{240_000, 10_000}, {2_400_000, 10_000}}
	if os.Getenv("KSPBENCH_BENCH_USA") != "" {
		graphs = append(graphs, step{24_000_000, 10_000})
	}
	dir := b.TempDir()
	for _, algorithm := range []string{"BELA0", "K0"} {
		for _, steps := range [][]step{graphs, {{240_000, 10_000}, {240_000, 100_000}, {240_000, 1_000_000}}} {
			var before []float64
			for _, s := range steps {
				b.Run(fmt.Sprintf("%s/vertices=%d/k=%d", algorithm, s.vertices, s.k), func(b *testing.B) {
					const instances = 10
					var sums []float64
					for b.Loop() {
						_, sums = benchRun(b, dir, fmt.Sprintf("algorithms: [%s], k: [%d], instances: {generate: %d, seed: 1}, generate: {vertices: %d, seed: 1}",
							algorithm, s.k, instances, s.vertices), "seconds", "memory_bytes", "peak_rss_bytes", "expansions")
					}
					b.ReportMetric(1e9*sums[0]/instances, "ns/op")
					b.ReportMetric(sums[1]/instances/1e6, "MB")
					b.ReportMetric(sums[2]/instances/1e6, "peak-MB")
					if before != nil {
						b.ReportMetric(sums[0]/before[0], "×time")
						b.ReportMetric(sums[1]/before[1], "×memory")
						b.ReportMetric(sums[3]/before[3], "×expansions")
					}
					before = sums
				})
			}
		}
	}
}

// BenchmarkLooplessScale reports the time and memory of ten times κ on NY, as ratios
// to the κ before, and the highest peak of any worker.
func BenchmarkLooplessScale(b *testing.B) {
	if os.Getenv("KSPBENCH_DATA") == "" {
		b.Skip("needs KSPBENCH_DATA")
	}
	const instances = 3
	dir := b.TempDir()
	for _, algorithm := range []string{"PNC", "sBELA0"} {
		var before [2]float64
		for k := 10_000; k <= 1_000_000; k *= 10 {
			b.Run(fmt.Sprintf("%s/k=%d", algorithm, k), func(b *testing.B) {
				var seconds, memory, peak float64
				for b.Loop() {
					seconds, memory = 0, 0
					for _, row := range benchCampaign(b, dir, fmt.Sprintf("{name: NY, domain: roadmap, graph: roadmap/USA-road-d.NY.gr, problem: loopless, "+
						"algorithms: [%s], k: [%d], instances: {file: roadmap/USA-road-d.NY.test, first: %d}}", algorithm, k, instances)) {
						seconds, memory = seconds+number(b, row["seconds"]), memory+number(b, row["memory_bytes"])
						peak = max(peak, number(b, row["peak_rss_bytes"]))
					}
				}
				b.ReportMetric(1e9*seconds/instances, "ns/op")
				b.ReportMetric(memory/instances/1e6, "MB")
				b.ReportMetric(peak/1e6, "peak-MB")
				if before[0] > 0 {
					b.ReportMetric(seconds/before[0], "×time")
					b.ReportMetric(memory/before[1], "×memory")
				}
				before = [2]float64{seconds, memory}
			})
		}
	}
}

// BenchmarkOnePass sets one pass beside separate runs, back to back on the paper's
// 37 values of κ. It reports the median ratio of their search times, and the ratio of
// what their processes cost, and fails if an answer or a count differs.
func BenchmarkOnePass(b *testing.B) {
	data := os.Getenv("KSPBENCH_DATA")
	if data == "" {
		b.Skip("needs KSPBENCH_DATA")
	}
	for name, set := range map[string]string{
		"NY":  "domain: roadmap, graph: roadmap/USA-road-d.NY.gr, coordinates: roadmap/USA-road-d.NY.co, heuristic: paper, instances: {file: roadmap/USA-road-d.NY.test",
		"map": "domain: map, variant: octile, map: map/random512-30-0.map, instances: {file: map/random512-30-0.test",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				rows := benchCampaign(b, b.TempDir(), `{name: "{sweep}", for_each: {sweep: [separate, one-pass]}, k: paper, algorithms: [BELA0, K0, BELA*, K*], `+set+", first: 12}}")
				separate, passed := rows[:len(rows)/2], rows[len(rows)/2:]
				var ratios []float64
				var costs [2]float64
				for i, s := range separate {
					p := passed[i]
					for _, column := range []string{"instance", "algorithm", "k", "status", "digest", "expansions", "centroids"} {
						if p[column] != s[column] {
							b.Errorf("one pass has %v, and a separate run %v", p, s)
						}
					}
					ratios = append(ratios, number(b, p["seconds"])/number(b, s["seconds"]))
					costs[0], costs[1] = costs[0]+number(b, s["wall_seconds"]), costs[1]+number(b, p["wall_seconds"])
				}
				b.ReportMetric(results.Median(ratios), "seconds/separate")
				b.ReportMetric(costs[1]/costs[0], "cost/separate")
			}
		})
	}
}
