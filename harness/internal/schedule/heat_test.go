package schedule

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/spec"
)

func rival(name, query string, onePass bool, ks ...int) Task {
	t := Task{Chain: name + query, Algorithm: name, Query: query, Runs: addRuns(nil, ks, 1)}
	if onePass {
		t.Job.Spec.Sweep = spec.OnePass
	}
	return t
}

func order(h Heat) string {
	var words []string
	for _, turn := range h.turns() {
		word := h[turn.task].Algorithm
		for _, run := range turn.runs {
			word += fmt.Sprint(run.K)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestRivalsTakeTurns(t *testing.T) {
	separate := Heat{rival("a", "q", false, 1, 2, 3), rival("b", "q", false, 1, 2, 3), rival("c", "q", false, 1, 2)}
	if got, want := order(separate), "a1 b1 c1 b2 c2 a2 a3 b3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	mixed := Heat{rival("a", "q", true, 1, 2, 3), rival("m", "q", false, 1, 2), rival("b", "q", true, 2, 3)}
	mixed[0].Rotation = 1
	if got, want := order(mixed), "b23 a123 m1 m2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestShufflingKeepsRivalsTogether(t *testing.T) {
	var tasks []Task
	for _, name := range []string{"a", "b"} {
		for q := range 20 {
			tasks = append(tasks, rival(name, fmt.Sprint(q), false, 1))
		}
	}
	Shuffle(tasks, 1)
	moved := 0
	for i := 0; i < len(tasks); i += 2 {
		if a, b := tasks[i], tasks[i+1]; a.Query != b.Query || a.Algorithm+b.Algorithm != "ab" {
			t.Fatalf("%s is followed by %s", a.Chain, b.Chain)
		}
		if tasks[i].Query != fmt.Sprint(i/2) {
			moved++
		}
	}
	if moved < 10 {
		t.Errorf("only %d of 20 heats moved", moved)
	}
}
