package summary

import (
	"slices"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

func wrongAlgorithms(s *results.Summary) string {
	var names []string
	for _, e := range s.Experiments {
		for _, r := range e.Runs {
			if r.Status == results.Wrong {
				names = append(names, r.Algorithm)
			}
		}
	}
	return strings.Join(names, " ")
}

func TestVote(t *testing.T) {
	for _, c := range []struct {
		name string
		// answers holds algorithm=digest. near and far are BELA* under other heuristics.
		answers, wrong       string
		compared, uncompared int
	}{
		{"all agree", "BELA0=a K0=a x=a", "", 3, 0},
		{"alone", "BELA0=a", "", 0, 1},
		{"a majority", "BELA0=b K0=a K*=a", "BELA0", 2, 0},
		{"a tie", "BELA0=a K0=b", "BELA0 K0", 0, 0},
		{"a plurality is no majority", "BELA0=a K0=a K*=b mA*=c", "BELA0 K0 K* mA*", 0, 0},
		{"externals lose to one built-in", "BELA0=a x=b y=b", "x y", 0, 1},
		{"an external breaks no tie", "BELA0=a K0=b x=a", "BELA0 K0 x", 0, 0},
		{"externals that agree", "x=a y=a", "", 2, 0},
		{"externals that differ", "x=a y=a z=b", "x y z", 0, 0},
		{"labels add no votes", "BELA*=a K0=b near=a far=a", "BELA* K0 near far", 0, 0},
		{"labels confirm nothing", "BELA*=a near=a", "", 0, 2},
		{"a torn algorithm abstains", "BELA*=b K0=a near=a far=b", "BELA* far", 2, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			e, digests := roads("e", 1, []int{5}), map[string]string{}
			for _, field := range strings.Fields(c.answers) {
				name, digest, _ := strings.Cut(field, "=")
				digests[name] = digest
				a := roads("", 0, []int{5}, name).Algorithms[0]
				if name == "near" || name == "far" {
					a = relabelled(name, "BELA*", 5)
				}
				e.Algorithms = append(e.Algorithms, a)
			}
			s := summariseRuns(func(r *results.Record, _ int) { r.Digest = digests[r.Algorithm] }, e)
			if got := wrongAlgorithms(s); got != c.wrong || s.Tally.Compared != c.compared || s.Tally.Uncompared != c.uncompared {
				t.Errorf("wrong: %q with %+v; want %q, %d compared and %d not", got, s.Tally, c.wrong, c.compared, c.uncompared)
			}
			for _, series := range s.Experiments[0].Series {
				wrong := slices.Contains(strings.Fields(c.wrong), series.Algorithm)
				if p := series.Points[0]; (p.Means == nil) != wrong || (p.Status == results.Wrong) != wrong {
					t.Errorf("%s has the point %+v", series.Algorithm, p)
				}
			}
		})
	}
}

func TestVoteSpansExperimentsOfOneInput(t *testing.T) {
	first, second, other := roads("a", 1, []int{5}, "BELA0", "K0"), roads("b", 1, []int{5, 6}, "K*"), roads("c", 1, []int{5}, "mA*")
	second.Input = first.Input
	s := summariseRuns(func(r *results.Record, _ int) {
		if r.Experiment != "a" {
			r.Paths = 4
		}
	}, first, second, other)
	const want = "its costs differ from those of BELA0, K0: 4 walks against 5"
	if r := s.Experiments[1].Runs[0]; wrongAlgorithms(s) != "K*" || r.Detail != want {
		t.Errorf("wrong: %q, with the detail %q", wrongAlgorithms(s), r.Detail)
	}
}

func TestFailedRunsHaveNoVote(t *testing.T) {
	s := summariseRuns(func(r *results.Record, _ int) {
		if r.Algorithm != "BELA0" {
			r.Status, r.Digest = results.Timeout, "cut short"
		}
	}, roads("e", 1, []int{5}, "BELA0", "K0", "K*"))
	if wrongAlgorithms(s) != "" || s.Tally.Uncompared != 1 {
		t.Errorf("wrong: %q with %+v", wrongAlgorithms(s), s.Tally)
	}
}

func TestRepetitionsMustAgree(t *testing.T) {
	for _, c := range []struct {
		algorithm string
		spoil     func(*results.Record)
		wrong     string
	}{
		{"K0", func(r *results.Record) { r.Digest = "other" }, "K0 K0 K0"},
		{"K0", func(r *results.Record) { r.Digest, r.Build = "other", "b2" }, "K0 K0 K0"},
		{"K0", func(r *results.Record) { r.Expansions++ }, "K0 K0 K0"},
		{"K0", func(r *results.Record) { r.Expansions, r.Build = 1, "b2" }, ""},
		{"x", func(r *results.Record) { r.Expansions++ }, ""},
		{"x", func(r *results.Record) { r.Digest = "other" }, "x x x"},
	} {
		e := roads("e", 1, []int{5}, "BELA0", c.algorithm)
		e.Repetitions = 3
		s := summariseRuns(func(r *results.Record, _ int) {
			if r.Algorithm == c.algorithm && r.Repetition == 1 {
				c.spoil(r)
			}
		}, e)
		if got := wrongAlgorithms(s); got != c.wrong {
			t.Errorf("wrong: %q, want %q, among %+v", got, c.wrong, s.Experiments[0].Runs[3:])
		}
	}
}

func TestASharedRunCountsOnceAndIsWrongEverywhere(t *testing.T) {
	first, second := roads("a", 1, []int{5}, "BELA0", "K0", "K*"), roads("b", 1, []int{5}, "K0", "K*")
	second.Input, second.Repetitions = first.Input, 2
	s := summariseRuns(func(r *results.Record, _ int) {
		if r.Algorithm == "K0" {
			r.Digest = "other"
		}
	}, first, second)
	if got := s.Tally; wrongAlgorithms(s) != "K0 K0 K0" || got.Planned != 5 || got.ByStatus[results.Wrong] != 2 || got.Compared != 3 || got.CPUSeconds != 5 {
		t.Errorf("wrong: %q with %+v", wrongAlgorithms(s), got)
	}
	if r := s.Experiments[0].Runs[2]; r.Experiment != "a" {
		t.Errorf("a run of experiment a goes under the name %q", r.Experiment)
	}
}
