package schedule

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

var limits = results.Limits{Seconds: 60, Bytes: 1 << 30}

func chainOf(l results.Limits, repetitions int, ks ...int) plan.Chain {
	return plan.Chain{ID: "c", Experiment: &plan.Experiment{Limits: l, Repetitions: repetitions}, Algorithm: &plan.Algorithm{Ks: ks}, Ks: ks}
}

// recorded gives the runs at κ = 1, 2, … these statuses; "-" leaves one out.
func recorded(statuses string) map[results.RunID]results.Record {
	records := map[results.RunID]results.Record{}
	for i, s := range strings.Fields(statuses) {
		if id := (results.RunID{Chain: "c", K: i + 1}); s != "-" {
			records[id] = results.Record{RunID: id, Outcome: results.Outcome{Status: results.Status(s)}, Limits: limits, Build: "old"}
		}
	}
	return records
}

// spell writes each run as its κ, with ' for a repetition and s if it is to be skipped.
func spell(tasks []Task) string {
	var words []string
	for _, t := range tasks {
		for _, r := range t.Runs {
			word := fmt.Sprint(r.K) + strings.Repeat("'", r.Repetition)
			if t.Hit.skips(r.K) {
				word += "s"
			}
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

func TestOutstanding(t *testing.T) {
	plain := []plan.Chain{chainOf(limits, 1, 1, 2, 3)}
	longer := []plan.Chain{chainOf(results.Limits{Seconds: 61, Bytes: 1 << 30}, 1, 1, 2, 3)}
	larger := []plan.Chain{chainOf(results.Limits{Seconds: 60, Bytes: 2 << 30}, 1, 1, 2, 3)}
	lower := []plan.Chain{chainOf(results.Limits{Seconds: 1, Bytes: 1}, 1, 1, 2, 3)}
	last := slices.Clone(plain)
	last[0].Ks = []int{3}
	statuses := func(s ...results.Status) Retry { return Retry{Statuses: s} }

	for name, c := range map[string]struct {
		chains  []plan.Chain
		records string
		retry   Retry
		want    string
	}{
		"nothing recorded":           {plain, "", Retry{}, "1 2 3"},
		"a κ added":                  {plain, "ok - ok", Retry{}, "2"},
		"failures are results":       {plain, "error wrong ok", Retry{}, ""},
		"a failure skips nothing":    {plain, "error", Retry{}, "2 3"},
		"limits are results":         {plain, "ok timeout skipped", Retry{}, ""},
		"killed before skipping":     {plain, "- memout", Retry{}, "1 3s"},
		"time raised":                {longer, "ok timeout skipped", Retry{}, "2 3"},
		"memory raised":              {larger, "ok memout skipped", Retry{}, "2 3"},
		"the other limit raised":     {larger, "ok timeout skipped", Retry{}, ""},
		"limits lowered":             {lower, "ok timeout skipped", Retry{}, ""},
		"killed after a rerun":       {plain, "ok ok skipped", Retry{}, "3"},
		"the hit is not selected":    {last, "ok timeout", statuses(results.Timeout), "3s"},
		"retry errors":               {plain, "error ok error", statuses(results.Error), "1 3"},
		"retry a limit":              {plain, "ok timeout skipped", statuses(results.Timeout), "2 3"},
		"retry skipped":              {plain, "timeout skipped skipped", statuses(results.Skipped), "2 3"},
		"retry beyond a limit":       {plain, "timeout ok skipped", statuses(results.OK), "2"},
		"retry another build":        {plain, "ok ok ok", Retry{Build: "new"}, "1 2 3"},
		"retry spares this build":    {plain, "ok ok ok", Retry{Build: "old"}, ""},
		"retry one run":              {plain, "ok ok ok", Retry{Runs: map[results.RunID]bool{{Chain: "c", K: 2}: true}}, "2"},
		"repetitions":                {[]plan.Chain{chainOf(limits, 2, 1, 2)}, "ok", Retry{}, "1' 2 2'"},
		"equal chains merge":         {[]plan.Chain{chainOf(limits, 1, 2, 3), chainOf(limits, 2, 1, 2)}, "", Retry{}, "1 1' 2 2' 3"},
		"and take the higher limits": {slices.Concat(plain, longer), "ok ok timeout", Retry{}, "3"},
	} {
		if got := spell(Outstanding(c.chains, recorded(c.records), c.retry)); got != c.want {
			t.Errorf("%s: outstanding are %q, want %q", name, got, c.want)
		}
	}
}

func TestReused(t *testing.T) {
	chains, records := []plan.Chain{chainOf(limits, 1, 1, 2, 3), chainOf(limits, 1, 1, 4)}, recorded("ok error - ok ok")
	tasks := Outstanding(chains, records, Retry{Statuses: []results.Status{results.Error}})
	for build, want := range map[string]int{"old": 0, "new": 2} {
		if kept := Reused(chains, records, tasks, build); kept.All != 2 || kept.Stale != want {
			t.Errorf("build %s: %d kept and %d stale, want 2 and %d", build, kept.All, kept.Stale, want)
		}
	}
}

func TestTheSeedPicksTheOrder(t *testing.T) {
	order := func(seed uint64) string {
		var tasks []Task
		for k := range 20 {
			tasks = append(tasks, Task{Chain: fmt.Sprint(k), Runs: []Run{{K: k}}})
		}
		Shuffle(tasks, seed)
		return spell(tasks)
	}
	if first, again, other := order(1), order(1), order(2); first != again || first == other {
		t.Errorf("seeds 1, 1 and 2 gave\n%s\n%s\n%s", first, again, other)
	}
}

func TestResume(t *testing.T) {
	task := Task{Chain: "c", Runs: []Run{{K: 1}, {K: 2, Replaces: 5}, {K: 3, Replaces: 5}, {K: 4}}}
	records := map[results.RunID]results.Record{}
	add := func(k int, status results.Status, ended int64) {
		records[task.ID(Run{K: k})] = results.Record{RunID: task.ID(Run{K: k}), Outcome: results.Outcome{Status: status}, Ended: ended}
	}
	add(1, results.OK, 1)
	// Both were to be retried, and the first has failed again.
	add(2, results.Timeout, 6)
	add(3, results.Memout, 5)
	left := Resume([]Task{task}, records)
	if len(left) != 1 || !slices.Equal(left[0].Runs, task.Runs[2:]) || left[0].Hit == nil || *left[0].Hit != (Hit{K: 2, Status: results.Timeout}) {
		t.Errorf("got %+v, want κ = 3 and 4 beyond a timeout at 2", left)
	}
	add(3, results.Skipped, 7)
	add(4, results.Skipped, 8)
	if left := Resume(left, records); len(left) > 0 {
		t.Errorf("got %+v, want nothing", left)
	}
}
