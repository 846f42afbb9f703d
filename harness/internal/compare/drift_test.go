package compare

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/stats"
	"github.com/kspbench/kspbench/internal/usage"
)

// host is a simulated machine whose speed wanders, and where other work now and
// then takes the core for much longer than a run needs.
type host struct {
	random *rand.Rand
	drift  float64
	// tells says that a run knows how long it waited.
	tells bool
}

func newHost(seed int, tells bool) *host {
	random := rand.New(rand.NewPCG(uint64(seed), 7))
	return &host{random, 0.2 * random.NormFloat64(), tells}
}

// time gives a run that needs so many seconds its measured time.
func (h *host) time(r *results.Run, seconds float64) {
	h.drift = 0.995*h.drift + 0.02*h.random.NormFloat64()
	r.Seconds = seconds * math.Exp(h.drift+0.04*h.random.NormFloat64())
	if h.random.Float64() < 0.1 {
		waited := r.Seconds * 3 * h.random.ExpFloat64()
		if r.Seconds += waited; h.tells {
			r.WaitedSeconds = waited
		}
	}
}

// sketch is two algorithms at two κ on eight instances, none of them timed yet.
func sketch(build string) *results.Summary {
	return campaign{instances: 8, repetitions: 1}.summary(func(r *results.Run) {
		r.Build, r.External, r.Expansions = build, false, 100
	})
}

// slowdown gives the factor by which the later build is slower on a run.
type slowdown func(r *results.Run) float64

func alike(factor float64) slowdown { return func(*results.Run) float64 { return factor } }

func threeOfEight(r *results.Run) float64 {
	if r.Instance < "3" {
		return 20
	}
	return 1
}

func onlyK0(factor float64) slowdown {
	return func(r *results.Run) float64 { return map[string]float64{"K0": factor, "x": 1}[r.Algorithm] }
}

// TestStoredFoldersUnderDrift logs a table of docs/compare.md.
func TestStoredFoldersUnderDrift(t *testing.T) {
	const tries = 500
	for _, c := range []struct {
		name, build string
		slower      slowdown
		// least and most bound the share of tries that exit 1.
		least, most float64
		mayPass     bool
	}{
		{"the same build", "a", alike(1), 0, 0, true},
		{"the same build, all twice as slow", "a", alike(2), 0, 0, true},
		{"the same build, one algorithm thrice as slow", "a", onlyK0(3), 0.8, 1, false},
		{"another build, all thrice as slow", "b", alike(3), 0.98, 1, false},
		{"another build, 20 times slower on three instances", "b", threeOfEight, 1, 1, false},
		{"the same build, 20 times slower on three instances", "a", threeOfEight, 1, 1, false},
	} {
		var exits [3]int
		for try := range tries {
			sides := [2]*results.Summary{sketch("a"), sketch(c.build)}
			for i, s := range sides {
				h, slower := newHost(2*try+i, true), []slowdown{alike(1), c.slower}[i]
				for j := range s.Experiments[0].Runs {
					r := &s.Experiments[0].Runs[j]
					h.time(r, r.Seconds*slower(r))
				}
			}
			exits[usage.ExitStatus(New(sides[0], sides[1], Gate{true, 10}).Verdict())]++
		}
		t.Logf("%s: exits 0, 1 and 2 in %v", c.name, exits)
		if share := float64(exits[1]) / tries; share < c.least || share > c.most || !c.mayPass && exits[0] > 0 {
			t.Errorf("%s: exits 0, 1 and 2 in %v", c.name, exits)
		}
	}
}

// contest takes turns as the command does, for at most 60 rounds, and returns
// the exit status and the rounds.
func contest(h *host, slower slowdown) (status, rounds int) {
	sides := [2]*results.Summary{sketch("a"), sketch("b")}
	planned := sides[0].Experiments[0].Runs
	var made [2][][]results.Run
	for i := range made {
		made[i] = make([][]results.Run, len(planned))
	}
	var open map[results.RunID]bool
	for {
		for next := stats.NextLook(rounds); rounds < next; rounds++ {
			for j, r := range planned {
				if rounds > 0 && !open[r.RunID] {
					continue
				}
				for _, side := range [][]int{{0, 1}, {1, 0}}[(rounds+j)%2] {
					run := r
					run.Repetition = rounds
					h.time(&run, r.Seconds*[]slowdown{alike(1), slower}[side](&r))
					made[side][j] = append(made[side][j], run)
				}
			}
		}
		for i, s := range sides {
			s.Experiments[0].Runs = slices.Concat(made[i]...)
		}
		c := InTurns(sides[0], sides[1], Gate{true, 10})
		if open = c.Open(); len(open) == 0 || rounds >= 60 {
			return usage.ExitStatus(c.Verdict()), rounds
		}
	}
}

// TestTurnsUnderDrift logs a table of docs/compare.md.
func TestTurnsUnderDrift(t *testing.T) {
	const tries = 200
	for _, c := range []struct {
		name   string
		slower slowdown
		// status must come of at least so many tries, and never its opposite.
		status, least int
	}{
		{"unchanged", alike(1), 0, 198},
		{"5% slower", alike(1.05), 0, 180},
		{"15% slower", alike(1.15), 1, 190},
		{"one algorithm 20% slower", onlyK0(1.2), 1, 198},
		{"20 times slower on three instances", threeOfEight, 1, tries},
	} {
		for _, tells := range []bool{true, false} {
			var exits [3]int
			total := 0
			for try := range tries {
				status, rounds := contest(newHost(try, tells), c.slower)
				exits[status]++
				total += rounds
			}
			report := fmt.Sprintf("%s, waits known: %v: exits 0, 1 and 2 in %v, after %.1f rounds", c.name, tells, exits, float64(total)/tries)
			if t.Log(report); exits[c.status] < c.least || exits[1-c.status] > 0 {
				t.Error(report)
			}
		}
	}
}

func TestWhyARiseLooksLikeDrift(t *testing.T) {
	for why, edit := range map[string]func(*results.Run){
		"the build and the expansions are the same, and the other algorithms moved by +50.0%": func(r *results.Run) { r.Seconds *= 1.5 },
		"the later runs had to wait for their cores": func(r *results.Run) {
			r.Build, r.WaitedSeconds, r.Seconds = "b", r.Seconds, 2*r.Seconds
		},
		"the algorithms whose code is unchanged moved by +50.0%": func(r *results.Run) {
			if r.Seconds *= 1.5; r.External {
				r.Chain += "'"
			}
		},
	} {
		runs := campaign{instances: 8, repetitions: 1}
		c := New(runs.summary(nil), runs.summary(edit), Gate{true, 10})
		if drifts := strings.Join(c.standingAs(drift), "\n"); !usage.Is(c.Verdict()) || !strings.Contains(drifts, why) {
			t.Errorf("got %v with:\n%s\nwant %q", c.Verdict(), drifts, why)
		}
	}
}
