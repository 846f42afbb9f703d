package slurm

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/usage"
)

// chainsOf returns so many runs in chains of 37, which take turns with the limits.
func chainsOf(runs int, limits ...results.Limits) []schedule.Task {
	var chains []schedule.Task
	for i := 0; runs > 0; i, runs = i+1, runs-37 {
		chains = append(chains, schedule.Task{Chain: fmt.Sprint(i), Limits: limits[i%len(limits)], Runs: make([]schedule.Run, min(runs, 37))})
	}
	return chains
}

func noOptions(string) options { return nil }

func TestPackThePaper(t *testing.T) {
	chains := chainsOf(541_940, results.Limits{Seconds: 600, Bytes: 2 << 30}, results.Limits{Seconds: 600, Bytes: 3500 << 20}, results.Limits{Seconds: 600, Bytes: 8 << 30})
	for _, tc := range []struct{ arraySize, asked, least, most int }{
		{1001, 0, 495, 500}, {4, 0, 12, 12}, {1001, 40, 38, 40}, {1001, 1, 3, 3}, {1001, 100_000, 3003, 3003},
	} {
		arrays, err := pack(chains, noOptions, cluster{arraySize: tc.arraySize}, tc.asked)
		if err != nil || len(arrays) != 3 {
			t.Fatalf("%+v: %d arrays, %v; want one for each memory limit", tc, len(arrays), err)
		}
		tasks, runs, seen := 0, 0, map[string]bool{}
		for _, a := range arrays {
			if len(a.parts) > tc.arraySize || a.minutes != longestMinutes {
				t.Errorf("%+v: %d tasks of %d minutes", tc, len(a.parts), a.minutes)
			}
			var loads []int
			for _, part := range a.parts {
				tasks, runs, loads = tasks+1, runs+schedule.Count(part), append(loads, schedule.Count(part))
				for _, c := range part {
					if request := a.mebibytes << 20; seen[c.Chain] || request*95/100 < c.Limits.Bytes || request > c.Limits.Bytes*5/4 {
						t.Fatalf("%+v: chain %s, limited to %d bytes, is dealt twice or given %d MiB", tc, c.Chain, c.Limits.Bytes, a.mebibytes)
					}
					seen[c.Chain] = true
				}
			}
			if slices.Max(loads)-slices.Min(loads) > 37 {
				t.Errorf("%+v: tasks have from %d to %d runs", tc, slices.Min(loads), slices.Max(loads))
			}
		}
		if runs != 541_940 || tasks < tc.least || tasks > tc.most {
			t.Errorf("%+v: %d runs in %d tasks", tc, runs, tasks)
		}
	}
}

func TestTimeRequests(t *testing.T) {
	t.Setenv("SBATCH_PARTITION", "")
	c := cluster{route{}, 1001, parsePartitions("main* 2-00:00:00\nshort 1:30:00\ndebug 10:00\nopen infinite\n")}
	for _, tc := range []struct {
		runs    int
		seconds float64
		options options
		// want is 0 for a refusal.
		want int
	}{
		{3, 10, nil, 2},
		{37, 600, nil, 240},
		{37, 600, options{"--partition=short"}, 90},
		{37, 600, options{"--partition=main", "-popen,short"}, 90},
		{37, 600, options{"--partition=debug"}, 0},
		{37, 600, options{"--partition=debug", "--time=5"}, 10},
		{37, 86400, nil, 2 * 1440},
		{37, 86400, options{"--partition=open"}, 4*1440 + 1},
		{1, 3 * 86400, nil, 0},
	} {
		arrays, err := pack(chainsOf(tc.runs, results.Limits{Seconds: tc.seconds, Bytes: 1}), func(string) options { return tc.options }, c, 0)
		if tc.want == 0 && !usage.Is(err) || tc.want > 0 && (err != nil || arrays[0].minutes != tc.want) {
			t.Errorf("%+v: got %v, %v", tc, arrays, err)
		}
	}
}

func TestMemoryRequestCoversTheMappedInput(t *testing.T) {
	chains := chainsOf(74, results.Limits{Seconds: 1, Bytes: 1 << 30})
	bare, cache := memoryFor(chains), t.TempDir()
	for _, name := range []string{"graph", "atlas"} {
		if err := os.WriteFile(filepath.Join(cache, name), make([]byte, 1<<20), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	chains[1].Job.Settings = domains.Settings{Cache: cache, Snapshot: "graph+atlas"}
	if got := memoryFor(chains); got != bare+2 {
		t.Errorf("%d MiB with 2 MiB of input, %d without", got, bare)
	}
}

func TestOptionsOfManifestsAndFlags(t *testing.T) {
	c := Campaign{
		Manifests: map[string]plan.Slurm{"1": {Partition: "slow", Account: "lab", Options: []string{"--mem-per-cpu=9G"}}},
		Flags:     plan.Slurm{Partition: "fast", Options: []string{"-t5"}},
	}
	arrays, err := pack(chainsOf(74, results.Limits{Seconds: 1, Bytes: 1 << 20}), c.optionsOf, cluster{arraySize: 4}, 0)
	if err != nil || len(arrays) != 2 {
		t.Fatalf("%d arrays, %v; want one for each set of options", len(arrays), err)
	}
	for i, want := range []string{
		"--requeue --mem=258M --partition=fast -t5 --parsable --job-name=j --array=0-0%3 ",
		"--requeue --account=lab --mem-per-cpu=9G --partition=fast -t5 --parsable ",
	} {
		if got := strings.Join(job{"/r", "j"}.arguments(arrays[i], 3), " "); !strings.Contains(got, want) {
			t.Errorf("got %s\nwant it to hold %s", got, want)
		}
	}
	for _, arg := range []string{"--array=1-2", "-Jmine", "--wait", "--output=x", "exclusive", "--", ""} {
		if err := (options{"--wait-all-nodes=1", arg}).check(); !usage.Is(err) {
			t.Errorf("%q: got %v, want a usage error", arg, err)
		}
	}
	if err := (options{"--wait-all-nodes=1", "--exclusive", "--account=a"}).check(); err != nil {
		t.Error(err)
	}
}

func TestArraySize(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize            = 4\nSchedulerParameters     = (null)\n":                                     4,
		"MaxArraySize            = 100001\nSchedulerParameters     = bf_continue,max_array_tasks=300,defer\n": 300,
		"MaxArraySize            = 0\n": 1,
		"":                              1001,
	} {
		if got := parseArraySize(config); got != want {
			t.Errorf("%q: got %d, want %d", config, got, want)
		}
	}
}
