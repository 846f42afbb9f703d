package schedule

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/harness/internal/supervise"
	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
)

// TestMain lets the test binary be the worker. It says that it held κ bytes, and
// fails if it meets another worker in the folder that its job names as a cache.
func TestMain(m *testing.M) {
	if len(os.Args) != 2 || os.Args[1] != worker.Command {
		os.Exit(m.Run())
	}
	var job worker.Job
	input := json.NewDecoder(os.Stdin)
	if err := input.Decode(&job); err != nil {
		panic(err)
	}
	if room := job.Settings.Cache; room != "" {
		if err := os.Mkdir(room, 0o777); err != nil {
			panic(err)
		}
		defer os.Remove(room)
		time.Sleep(50 * time.Millisecond)
	}
	// With a tally, its first attempts lose half their time from some κ on.
	attempt := 0
	if path := job.Settings.Values["tally"]; path != "" {
		tally, _ := os.ReadFile(path)
		attempt = len(tally) + 1
		if err := os.WriteFile(path, make([]byte, attempt), 0o666); err != nil {
			panic(err)
		}
	}
	disturbed, _ := strconv.Atoi(job.Settings.Values["disturbed"])
	from, _ := strconv.Atoi(job.Settings.Values["from"])
	for _, k := range append(job.Stops, job.K) {
		lost := 0.0
		if attempt > 0 && attempt <= disturbed && k >= from {
			lost = 0.01
		}
		fmt.Printf(`{"status":"ok","paths":1,"memory_bytes":%d,"expansions":%d,"seconds":0.02,"lost_seconds":%g,"waited_seconds":%[3]g}`+"\n", k, attempt, lost)
		if k < job.K && input.Decode(&struct{}{}) != nil {
			return
		}
	}
}

// execute sends the tasks through JSON, as on their way to another node.
func execute(t *testing.T, dir string, tasks []Task, jobs int) (map[results.RunID]results.Record, string) {
	t.Helper()
	var sent []Task
	data, _ := json.Marshal(tasks)
	if err := json.Unmarshal(data, &sent); err != nil {
		t.Fatal(err)
	}
	var log strings.Builder
	if done, err := Execute(t.Context(), dir, sent, jobs, &log); err != nil || done != Count(tasks) {
		t.Fatalf("made %d of %d runs: %v", done, Count(tasks), err)
	}
	c, err := store.Read(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range c.Records {
		if _, ok := c.Machines[r.Machine]; !ok || r.Build == "" {
			t.Errorf("the record lacks its machine or build: %+v", r)
		}
	}
	return c.Records, log.String()
}

func TestRunsBeyondALimitAreSkipped(t *testing.T) {
	const over = 1<<30 + 1
	task := Task{Chain: "c", Limits: limits, Runs: []Run{{K: 1}, {K: over}, {K: over, Repetition: 1}, {K: over + 1}}}
	records, _ := execute(t, t.TempDir(), []Task{task}, 0)
	for i, want := range []results.Status{results.OK, results.Memout, results.Memout, results.Skipped} {
		if r := records[task.ID(task.Runs[i])]; r.Status != want || r.Limits != limits {
			t.Errorf("run %d: want %s, got %+v", i, want, r)
		}
	}
}

func TestARerunCountsThoughTheClockRanBack(t *testing.T) {
	future := time.Now().Add(time.Hour).UnixMicro()
	records := recorded("error")
	old := records[results.RunID{Chain: "c", K: 1}]
	old.Ended = future
	records[old.RunID] = old
	tasks := Outstanding([]plan.Chain{chainOf(limits, 1, 1)}, records, Retry{Statuses: []results.Status{results.Error}})
	if got, _ := execute(t, t.TempDir(), tasks, 0); got[old.RunID].Ended <= future {
		t.Errorf("the rerun is dated before the record that it replaces: %+v", got)
	}
}

func TestWhatDoesNotFitInMemoryRunsAlone(t *testing.T) {
	dir := t.TempDir()
	var tasks []Task
	for i := range 4 {
		task := Task{Chain: fmt.Sprint(i), Limits: results.Limits{Seconds: 60, Bytes: 1 << 60}, Runs: []Run{{K: 1}}}
		task.Job.Settings.Cache = dir + "/room"
		tasks = append(tasks, task)
	}
	records, log := execute(t, dir, tasks, 4)
	for _, r := range records {
		if r.Status != results.OK {
			t.Errorf("%s: %s", r.Status, r.Detail)
		}
	}
	if strings.Count(log, "such runs go alone") != 1 {
		t.Errorf("the log lacks its one notice:\n%s", log)
	}
}

func TestADisturbedRunIsMadeAgainAFewTimes(t *testing.T) {
	for _, tc := range []struct {
		disturbed, want int
		warned          bool
	}{{0, 1, false}, {1, 2, false}, {Attempts + 5, Attempts, true}} {
		dir := t.TempDir()
		task := Task{Chain: "c", Limits: limits, Runs: []Run{{K: 1}}}
		task.Job.Settings.Values = map[string]string{"tally": dir + "/tally", "disturbed": fmt.Sprint(tc.disturbed)}
		records, _ := execute(t, dir, []Task{task}, 1)
		tally, _ := os.ReadFile(dir + "/tally")
		if r := records[task.ID(task.Runs[0])]; len(tally) != tc.want || slices.Contains(r.Warnings, supervise.Busy) != tc.warned {
			t.Errorf("%+v: %d attempts gave %+v", tc, len(tally), r)
		}
	}
}

func TestADisturbedPassIsMadeAgainForTheRest(t *testing.T) {
	dir := t.TempDir()
	task := Task{Chain: "c", Limits: limits, Runs: []Run{{K: 1}, {K: 2}, {K: 3}, {K: 4}}}
	task.Job.Spec.Sweep = spec.OnePass
	task.Job.Settings.Values = map[string]string{"tally": dir + "/tally", "disturbed": "1", "from": "3"}
	records, _ := execute(t, dir, []Task{task}, 1)
	for i, run := range task.Runs {
		// The fake worker gives the number of its attempt as its expansions.
		if r := records[task.ID(run)]; r.MemoryBytes != int64(run.K) || r.Expansions != []int64{1, 1, 2, 2}[i] || len(r.Warnings) > 0 {
			t.Errorf("κ=%d: %+v", run.K, r)
		}
	}
}

func TestALimitEndsAPassAndItsRepetitions(t *testing.T) {
	const over = 1<<30 + 1
	task := Task{Chain: "c", Limits: limits, Runs: addRuns(nil, []int{1, over, over + 1}, 2)}
	task.Job.Spec.Sweep = spec.OnePass
	records, _ := execute(t, t.TempDir(), []Task{task}, 0)
	for i, want := range []results.Status{results.OK, results.OK, results.Memout, results.Memout, results.Skipped, results.Skipped} {
		if r := records[task.ID(task.Runs[i])]; r.Status != want {
			t.Errorf("%+v: want %s, got %+v", task.Runs[i], want, r)
		}
	}
}
