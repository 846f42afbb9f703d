// Package sample makes up summaries for the tests of the outputs. Its numbers
// follow formulas and are measurements of nothing.
//
// A test makes each [Experiment] and joins them with [Summary], or takes [Varied] as
// it is.
package sample

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
)

// Hostile returns names that mean something to LaTeX, HTML, a spreadsheet, a
// shell or a file system.
func Hostile() []string {
	return []string{
		`a_b & 50% #1 $HOME {x} ~^ \input{nowhere} "q"`,
		`<img src=x onerror="document.title='hacked'"></script>`,
		`=1+1`,
		`[x]*  São Łódź ç í ő ß κ 東京 🚗 100% #2 {`,
		"bell\a tab\t line\nbreak \x1b[31m \u202e \xff",
		`../../outside`,
		strings.Repeat("Wide", 100),
	}
}

// PaperKs returns the paper's 37 values of κ.
func PaperKs() []int {
	ks := []int{1}
	for decade := 1; decade <= 1000; decade *= 10 {
		for digit := 2; digit <= 10; digit++ {
			ks = append(ks, digit*decade)
		}
	}
	return ks
}

// Experiment returns solved runs of the algorithms, all in one group. The
// first algorithm is the others' reference, and all expand alike.
func Experiment(name string, instances int, ks []int, algorithms ...string) results.Experiment {
	e := results.Experiment{
		Name: name, Domain: "roadmap", Variant: "dimacs",
		Groups: []results.Group{{Name: "brute-force", Algorithms: algorithms}},
	}
	for i := range instances {
		e.Instances = append(e.Instances, strconv.Itoa(i))
	}
	for a, algorithm := range algorithms {
		s := results.Series{Algorithm: algorithm, Reference: algorithms[0]}
		s.Metrics = slices.SortedFunc(maps.Keys(means(a, algorithm, 1)), results.CompareMetrics)
		for _, k := range ks {
			p := results.Point{K: k, Status: results.OK, Solved: instances, Means: map[results.Metric]results.Estimate{}, Ratios: map[results.Metric]results.Estimate{}}
			p.Samples = map[results.Metric][]float64{}
			for metric, mean := range means(a, algorithm, k) {
				p.Means[metric] = estimate(mean, instances)
				for i := range instances {
					p.Samples[metric] = append(p.Samples[metric], mean*spread(i, a))
				}
				if a > 0 && metric != results.Centroids {
					p.Ratios[metric] = estimate(mean/means(0, algorithms[0], k)[metric], instances)
				}
			}
			s.Points = append(s.Points, p)
			for i, id := range e.Instances {
				spread := spread(i, a)
				e.Runs = append(e.Runs, results.Run{Record: results.Record{
					RunID: results.RunID{Chain: "c", K: k}, Instance: id, Algorithm: algorithm,
					Outcome: results.Outcome{
						Status: results.OK, Paths: k, Cost: 1000, Digest: "d",
						Seconds: spread * p.Means[results.Runtime].Value, MemoryBytes: int64(spread * p.Means[results.Memory].Value),
						Expansions: int64(spread * p.Means[results.Expansions].Value), Centroids: int64(p.Means[results.Centroids].Value),
					},
				}})
			}
		}
		e.Series = append(e.Series, s)
	}
	return e
}

// spread is how much harder than the mean an instance is for the algorithm of a rank.
func spread(instance, rank int) float64 {
	return math.Exp(math.Sin(float64(7*instance)) + 0.2*math.Sin(float64(instance*(rank+2))))
}

func means(rank int, algorithm string, k int) map[results.Metric]float64 {
	growth := math.Pow(float64(k), 0.7+0.2*float64(rank))
	m := map[results.Metric]float64{
		results.Runtime:    0.012 + 0.0002*growth*float64(1+rank),
		results.Memory:     4e6 + 3e3*growth*float64(1+rank),
		results.Expansions: 240000 + 800*math.Log(float64(k)),
	}
	if strings.HasPrefix(algorithm, "BELA") {
		m[results.Centroids] = math.Ceil(math.Pow(float64(k), 0.7))
	}
	return m
}

func estimate(mean float64, instances int) results.Estimate {
	if instances == 1 {
		return results.Estimate{Value: mean, Low: mean, High: mean}
	}
	return results.Estimate{Value: mean, Low: mean * 0.85, High: mean * 1.2, Bounded: true}
}

// TimeFirstWalks gives every run and point of e a time to its first walk, which
// equals its runtime.
func TimeFirstWalks(e *results.Experiment) {
	for i := range e.Runs {
		e.Runs[i].FirstSeconds = new(e.Runs[i].Seconds)
	}
	for i := range e.Series {
		e.Series[i].Metrics = append(e.Series[i].Metrics, results.FirstSeconds)
		for _, p := range e.Series[i].Points {
			p.Means[results.FirstSeconds], p.Samples[results.FirstSeconds] = p.Means[results.Runtime], p.Samples[results.Runtime]
		}
	}
}

// Fail gives the first instance of a series that status at k. After a limit,
// its larger κ are skipped.
func Fail(e *results.Experiment, series, k int, status results.Status) {
	s := &e.Series[series]
	for i := range s.Points {
		p := &s.Points[i]
		if p.K < k || p.K > k && status != results.Timeout && status != results.Memout {
			continue
		}
		*p = results.Point{K: p.K, Status: status, Solved: len(e.Instances) - 1}
		run := &e.Runs[slices.IndexFunc(e.Runs, func(r results.Run) bool { return r.Algorithm == s.Algorithm && r.K == p.K })]
		if p.K > k {
			p.Status, run.Status = results.Skipped, results.Skipped
			continue
		}
		run.Status, run.Detail = status, "stopped:\n\t<"+e.Name+">"
		run.Repeat = fmt.Sprintf("kspbench run --algorithm '%s' --k %d", s.Algorithm, k)
	}
}

// Summary tallies the experiments, and makes two claims about the first.
func Summary(experiments ...results.Experiment) *results.Summary {
	s := &results.Summary{
		Experiments: experiments,
		Machines:    []results.Machine{{ID: "m1", CPU: "Test CPU @ 3 GHz", Cores: 8, MemoryBytes: 32 << 30, OS: "linux"}},
		Builds:      []string{"0123abcd"},
		Tally:       results.Tally{ByStatus: map[results.Status]int{}},
	}
	for i := range experiments {
		e := &experiments[i]
		e.Tally = results.Tally{Planned: len(e.Runs), ByStatus: map[results.Status]int{}}
		s.Tally.Planned += len(e.Runs)
		for _, run := range e.Runs {
			e.Tally.ByStatus[run.Status]++
			s.Tally.ByStatus[run.Status]++
		}
	}
	name := experiments[0].Name
	s.Claims = []results.Judgement{{
		Claim: results.Claim{
			Text: "BELA0 is three to four times faster than K0 on " + name + ".", Metric: results.Runtime,
			Of: results.Term{Algorithm: "K0", K: 10000}, Over: &results.Term{Algorithm: "BELA0", K: 10000}, Min: new(3.0), Max: new(4.0),
		},
		Verdict: results.Holds,
		Note:    "only 1 of its 2 experiments could be measured",
		Findings: []results.Finding{
			{Experiment: name, Variant: "dimacs", Verdict: results.Holds, Value: new(estimate(3.5, 10)), Instances: 10, Published: new(3.21)},
			{Experiment: "elsewhere", Variant: "dimacs", Verdict: results.NotMeasured, Note: "no data for " + name},
		},
	}, {
		Claim:    results.Claim{Text: "BELA0 needs one centroid.", Metric: results.Centroids, Of: results.Term{Algorithm: "BELA0", K: 10}, Max: new(1.0)},
		Verdict:  results.Fails,
		Findings: []results.Finding{{Experiment: name, Variant: "dimacs", Verdict: results.Fails, Value: new(estimate(6, 1)), Instances: 1}},
	}}
	return s
}

// Varied returns a small summary with one of everything: limits, failures,
// noise, zeros, a single point, caveats, all formats and missing data.
func Varied() *results.Summary {
	roads := Experiment("roads", 20, PaperKs(), "BELA0", "K0", "mDijkstra")
	roads.Formats = []string{"svg", "pdf"}
	Fail(&roads, 2, 200, results.Timeout)
	Fail(&roads, 1, 30, results.Wrong)
	roads.Series[0].Points[3].Noisy = true

	grid := Experiment("grid", 5, []int{1, 10, 100, 1000}, "BELA*", "K*", "mA*", "Eppstein", "my solver")
	grid.Domain, grid.Variant, grid.Groups[0].Name = "map", "octile", "all"
	grid.Generated = "generated map (size 64, seed 1)"
	grid.Caveats = []string{"my solver: time of the whole process, memory as its peak resident size"}
	grid.Series[0].Points[0].Means[results.Memory] = results.Estimate{}
	Fail(&grid, 2, 1, results.Memout)
	Fail(&grid, 1, 1000, results.Timeout)

	lone := Experiment("lone", 1, []int{10}, "K*")
	lone.Domain, lone.Variant, lone.Groups[0].Name = "pancake", "unit", "heuristic"

	absent := results.Experiment{Name: "absent", Domain: "roadmap", Variant: "unit", Missing: []string{"roadmap/absent.gr"}}
	return Summary(roads, lone, absent, grid)
}

// Named returns a summary in which each name is an experiment, an algorithm, an
// instance, a caveat and a notice.
func Named(names []string) *results.Summary {
	var experiments []results.Experiment
	for _, name := range names {
		e := Experiment(name, 2, []int{1, 10}, "K0", name)
		Fail(&e, 1, 10, results.Timeout)
		e.Generated, e.Caveats, e.Instances[0] = name, []string{name}, name
		for i := range e.Runs {
			if e.Runs[i].Instance == "0" {
				e.Runs[i].Instance = name
			}
		}
		experiments = append(experiments, e)
	}
	s := Summary(experiments...)
	s.Notices = names
	return s
}
