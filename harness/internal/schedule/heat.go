package schedule

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/kspbench/kspbench/internal/spec"
)

// Heat is the tasks of all algorithms on one query, which are called rivals. They are
// made on one core, and take turns at each κ, so that a drift in the machine's speed
// slows them alike.
type Heat []Task

// Heats gathers tasks into heats, in the order in which these first appear.
func Heats(tasks []Task) []Heat {
	var heats []Heat
	index := map[string]int{}
	for _, t := range tasks {
		query := cmp.Or(t.Query, t.Chain)
		if _, seen := index[query]; !seen {
			index[query], heats = len(heats), append(heats, nil)
		}
		heats[index[query]] = append(heats[index[query]], t)
	}
	return heats
}

// Shuffle puts the heats of tasks in the order that the seed picks, so that drift
// favours no experiment or instance.
func Shuffle(tasks []Task, seed uint64) {
	heats := Heats(tasks)
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(heats), func(i, j int) { heats[i], heats[j] = heats[j], heats[i] })
	copy(tasks, slices.Concat(heats...))
}

// Bytes returns the highest memory limit of the heat's runs.
func (h Heat) Bytes() (most int64) {
	for i := range h {
		most = max(most, h[i].Limits.Bytes)
	}
	return most
}

// turn is what one process is to make of a task: one run, or in one pass all its
// κ of one repetition.
type turn struct {
	// task indexes the heat.
	task int
	runs []Run
}

// turns lists the heat's processes in order. They come in rounds: one for each
// repetition of the passes, then one for each κ and repetition of the separate runs.
// Whoever opens a round closes the next, and likewise from one query to the next.
func (h Heat) turns() []turn {
	rounds := map[Run][]turn{}
	for i := range h {
		for _, run := range h[i].Runs {
			key := Run{K: run.K, Repetition: run.Repetition}
			if h[i].Job.Spec.Sweep == spec.OnePass {
				key.K = 0
			}
			round := rounds[key]
			if len(round) == 0 || round[len(round)-1].task != i {
				round = append(round, turn{task: i})
			}
			last := &round[len(round)-1]
			last.runs, rounds[key] = append(last.runs, run), round
		}
	}
	var turns []turn
	for n, key := range slices.SortedFunc(maps.Keys(rounds), compareRuns) {
		round := rounds[key]
		first := (h[0].Rotation + n) % len(round)
		turns = append(append(turns, round[first:]...), round[:first]...)
	}
	return turns
}
