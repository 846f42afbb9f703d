package supervise

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/kspbench/kspbench/harness/internal/worker/proc"
	"github.com/kspbench/kspbench/internal/results"
)

func TestWhatCountsAsDisturbed(t *testing.T) {
	const ms = time.Millisecond
	search := func(seconds, lost, waited float64) results.Outcome {
		return results.Outcome{Status: results.OK, Seconds: seconds, LostSeconds: lost, WaitedSeconds: waited}
	}
	timeout := results.Outcome{Status: results.Timeout}
	for name, c := range map[string]struct {
		dog      watchdog
		stolen   time.Duration
		outcome  results.Outcome
		external bool
		want     []string
	}{
		"3 ms of a short search":          {outcome: search(0.005, 0.003, 0.003), want: []string{Busy}},
		"3 ms of a long search":           {outcome: search(0.5, 0.003, 0.003)},
		"an interrupt in a tiny search":   {outcome: search(0.0003, 0.0002, 0.0002)},
		"a wait outside the search":       {dog: watchdog{charged: 900 * ms, used: usage{waited: 800 * ms}}, outcome: search(0.005, 0, 0)},
		"a search that sleeps":            {outcome: search(1, 0.9, 0.001)},
		"a pause in the search":           {dog: watchdog{paused: 900 * ms}, outcome: search(1, 0.9, 0.001), want: []string{Paused}},
		"a pause of the harness alone":    {dog: watchdog{paused: 900 * ms}, outcome: search(0.1, 0, 0)},
		"a closed lid":                    {dog: watchdog{suspended: time.Hour}, outcome: search(1, 0, 0), want: []string{Paused}},
		"steal time in the search":        {stolen: 300 * ms, outcome: search(1, 0.3, 0), want: []string{Stolen}},
		"steal time outside the search":   {stolen: 300 * ms, outcome: search(1, 0, 0)},
		"pages swapped out":               {dog: watchdog{mostSwapped: 20 * mib, mostMemory: 80 * mib}, outcome: search(1, 0, 0), want: []string{Swapping}},
		"an idle page swapped out":        {dog: watchdog{mostSwapped: 4096, mostMemory: 80 * mib}, outcome: search(1, 0, 0)},
		"a timeout on a shared core":      {dog: watchdog{charged: 1000 * ms, used: usage{cpu: 500 * ms, waited: 500 * ms}}, outcome: timeout, want: []string{Busy}},
		"a timeout of a hung worker":      {dog: watchdog{charged: 1000 * ms, paused: time.Hour}, outcome: timeout},
		"processes that share their core": {dog: watchdog{charged: 1000 * ms, used: usage{cpu: 995 * ms, waited: 990 * ms}}, outcome: search(1, 0, 0), external: true},
		"a solver beside other work":      {dog: watchdog{charged: 1000 * ms, used: usage{cpu: 500 * ms, waited: 490 * ms}}, outcome: search(0.5, 0, 0), external: true, want: []string{Busy}},
	} {
		c.dog.limits, c.dog.stolenBefore = roomy, math.MaxInt64
		if c.stolen > 0 {
			c.dog.stolenBefore = proc.Stolen(nil) - c.stolen
		}
		if got := c.dog.disturbances(c.outcome, c.external); !slices.Equal(got, c.want) {
			t.Errorf("%s: the warnings are %q, want %q", name, got, c.want)
		}
	}
}

func TestWhatIsChargedToTheLimit(t *testing.T) {
	for name, c := range map[string]struct {
		gap  time.Duration
		then usage
		want time.Duration
	}{
		"a worker sleeps":                   {watchPeriod, usage{}, watchPeriod},
		"a worker is stopped":               {watchPeriod, usage{workerStopped: true}, 0},
		"the harness and its worker pause":  {time.Hour, usage{cpu: time.Millisecond}, time.Millisecond},
		"a worker runs on without harness":  {time.Hour, usage{cpu: time.Hour}, time.Hour},
		"one process of a solver stops":     {watchPeriod, usage{solverStopped: true, cpu: watchPeriod}, watchPeriod},
		"the only process of a solver does": {watchPeriod, usage{solverStopped: true}, 0},
	} {
		w := newWatchdog(roomy, nil)
		if w.account(w.looked.Add(c.gap), c.then); w.charged != c.want {
			t.Errorf("%s: %s is charged, want %s", name, w.charged, c.want)
		}
	}

	w := newWatchdog(roomy, nil)
	for range 2 * solverPause / watchPeriod {
		w.account(w.looked.Add(watchPeriod), usage{solverStopped: true})
	}
	if w.charged != solverPause {
		t.Errorf("of a solver that stays stopped, %s is charged", w.charged)
	}
}
