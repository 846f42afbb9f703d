package slurm

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/internal/usage"
)

// Nobody knows how long a run takes before it is made, so work is reckoned at
// its worst: every run at its time limit.
const (
	// taskSeconds is the work that is worth a task of its own.
	taskSeconds = 3600
	// mostTasks keeps a large campaign within the usual limits on a user's jobs.
	mostTasks = 500
	// longestMinutes caps a time request. Few runs come near their limit, short
	// jobs start sooner, and what a task leaves undone is submitted again.
	longestMinutes = 240
	// spareMinutes and spareBytes are for the task's own process.
	spareMinutes = 1
	spareBytes   = 256 << 20
)

// array is one submission: chains that ask the same of the cluster.
type array struct {
	options options
	// parts holds the chains of each of its tasks.
	parts [][]schedule.Task
	// minutes and mebibytes are requested for each task.
	minutes   int
	mebibytes int64
}

// pack shares out chains among arrays, one for each choice of options and memory
// limit, and among their tasks, of which there are about total; 0 leaves the
// number to the amount of work.
func pack(chains []schedule.Task, optionsOf func(chain string) options, c cluster, total int) ([]array, error) {
	var groups [][]schedule.Task
	for _, alike := range groupBy(chains, func(t schedule.Task) string { return fmt.Sprintf("%q", optionsOf(t.Chain)) }) {
		for _, heats := range groupBy(schedule.Heats(alike), schedule.Heat.Bytes) {
			groups = append(groups, slices.Concat(heats...))
		}
	}
	all := work(chains...)
	total = cmp.Or(total, int(min(math.Ceil(all/taskSeconds), mostTasks)))

	arrays := make([]array, len(groups))
	for i, group := range groups {
		// Each array has one task, and its share of the others.
		n := 1 + int(float64(max(total-len(groups), 0))*(work(group...)/all))
		a := array{options: optionsOf(group[0].Chain), parts: deal(group, min(n, c.arraySize)), mebibytes: memoryFor(group)}
		if err := cmp.Or(a.options.check(), a.fitTime(c)); err != nil {
			return nil, err
		}
		arrays[i] = a
	}
	return arrays, nil
}

// work returns the seconds that chains take at worst.
func work(chains ...schedule.Task) (seconds float64) {
	for i := range chains {
		seconds += float64(len(chains[i].Runs)) * chains[i].Limits.Seconds
	}
	return seconds
}

// groupBy gathers the items of one key, in the order in which the keys first appear.
func groupBy[T any, K comparable](items []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}

// deal makes at most n parts, and gives each heat to the one with the least work so
// far. Rivals so meet on one node, and a slow node favours no algorithm.
func deal(chains []schedule.Task, n int) [][]schedule.Task {
	heats := schedule.Heats(chains)
	n = min(n, len(heats))
	parts, loads := make([][]schedule.Task, n), make([]float64, n)
	for _, h := range heats {
		i := slices.Index(loads, slices.Min(loads))
		parts[i], loads[i] = append(parts[i], h...), loads[i]+work(h...)
	}
	return parts
}

// fitTime sets the time request. It outlasts all attempts at one run at its limit, so
// every task that starts records something and the campaign comes to an end.
func (a *array) fitTime(c cluster) error {
	var oneRun, onePart float64
	for _, part := range a.parts {
		onePart = max(onePart, work(part...))
		for i := range part {
			oneRun = max(oneRun, part[i].Limits.Seconds)
		}
	}
	minutes := func(seconds float64) int { return int(min(math.Ceil(seconds/60), 365*24*60)) + spareMinutes }
	a.minutes = min(minutes(max(onePart, schedule.Attempts*oneRun)), max(longestMinutes, minutes((schedule.Attempts+1)*oneRun)))

	allowed, limited := c.maxMinutes(a.options.partition())
	if !limited {
		return nil
	}
	if allowed < minutes(oneRun) && !a.options.has(option{"--time", "-t"}) {
		return usage.Errorf("a run may take %g s, so a task needs %d minutes, but partition %s allows %d; lower the manifest's time limit, or choose another --partition",
			oneRun, minutes(oneRun), cmp.Or(a.options.partition(), "(default)"), allowed)
	}
	a.minutes = min(a.minutes, allowed)
	return nil
}

// memoryFor returns the mebibytes for the highest memory limit of chains. A tenth is
// added so that kspbench stops a run before Slurm stops the task. The mapped
// input is outside the run's limit, but inside the task's.
func memoryFor(chains []schedule.Task) int64 {
	var input int64
	seen := map[string]bool{"": true}
	for i := range chains {
		if s := &chains[i].Job.Settings; !seen[s.Snapshot] {
			seen[s.Snapshot], input = true, max(input, cachedBytes(s))
		}
	}
	return int64(math.Ceil((1.1*float64(schedule.Heat(chains).Bytes()) + float64(input+spareBytes)) / (1 << 20)))
}

// cachedBytes returns the size of a parsed input. The name of one in several
// files joins theirs with "+".
func cachedBytes(s *domains.Settings) (size int64) {
	for name := range strings.SplitSeq(s.Snapshot, "+") {
		if info, err := os.Stat(filepath.Join(s.Cache, name)); err == nil {
			size += info.Size()
		}
	}
	return size
}
