package worker

import (
	"context"
	"iter"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/spec"
)

// ladder has one arc of each cost, and takes an hour to vouch for one.
type ladder struct{ fan }

func (ladder) CountArcs(_, _ algorithms.State, _ int64) int {
	time.Sleep(time.Hour)
	return 1
}

// climb takes as many seconds for each walk as its parameter says, and counts the walks.
func climb(_ context.Context, _ algorithms.Problem, opts algorithms.Options) iter.Seq2[algorithms.Walk, error] {
	return func(yield func(algorithms.Walk, error) bool) {
		for cost := range int64(opts.K) {
			time.Sleep(time.Duration(opts.Params.Int("pace")) * time.Second)
			opts.Counters.Set("rungs", cost+1)
			if !yield(algorithms.Walk{Cost: cost, States: []algorithms.State{1, 0}, Steps: []int64{cost}}, nil) {
				break
			}
		}
		opts.Done(algorithms.Stats{})
	}
}

var climber = catalog.Algorithm{Name: "climb", Run: climb, Params: []spec.Param{{Name: "pace", Default: "2"}}, Counters: []string{"rungs"}}

// The clock is a fake one, which moves only while all goroutines sleep.
func TestOnlyTheSearchIsTimed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		write := func(algorithms.Walk) error { time.Sleep(time.Minute); return nil }
		o := measure(t, Search{Problem: ladder{}, Algorithm: climber, K: 3, Each: write})
		if o.Seconds != 6 || *o.FirstSeconds != 2 || o.Counters["rungs"] != 3 {
			t.Errorf("%+v, with the first walk after %g s", o, *o.FirstSeconds)
		}
		if o = measure(t, Search{Problem: ladder{}, Algorithm: climber, Spec: spec.Spec{Params: map[string]string{"pace": "5"}}, K: 3}); o.Seconds != 15 {
			t.Errorf("at a pace of 5: %+v", o)
		}
	})
}

func TestACounterMustBeDeclared(t *testing.T) {
	a := catalog.Algorithm{Name: "climb", Run: climb, Counters: []string{"rung"}}
	if _, err := (Search{Problem: fan{}, Algorithm: a, K: 1}).Measure(t.Context()); err == nil || !strings.Contains(err.Error(), `"rungs"; did you mean "rung"?`) {
		t.Error(err)
	}
}
