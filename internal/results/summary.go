package results

import (
	"cmp"
	"slices"
)

// Summary is all that the figures, tables and report are made from.
type Summary struct {
	// Experiments are in the order of their manifests.
	Experiments []Experiment
	Claims      []Judgement
	// Machines and Builds are those of the counted runs.
	Machines []Machine
	Builds   []string
	Tally    Tally
	// Notices are things that a reader of the report should know.
	Notices []string
}

// Tally counts runs. That of a [Summary] counts a run once, even if several
// experiments share it.
type Tally struct {
	// Planned includes the runs that have no record yet.
	Planned  int
	ByStatus map[Status]int
	// Of the ok runs, Compared agree with another algorithm on the same
	// instance and κ, and Uncompared had none to be compared with.
	Compared, Uncompared int
	// CPUSeconds adds up the whole processes.
	CPUSeconds float64
}

// Outstanding counts the planned runs that have no record yet.
func (t Tally) Outstanding() int {
	n := t.Planned
	for _, recorded := range t.ByStatus {
		n -= recorded
	}
	return n
}

// Experiment is the outcome of one input in one variant. Name, Domain and
// Variant together are unique.
type Experiment struct {
	Name, Domain, Variant string
	// Generated describes the input if it was made up, and is empty otherwise.
	Generated string
	// Published says that the runs are those of the paper's authors.
	Published bool
	// Missing lists the files for want of which the experiment did not run.
	Missing []string
	// StandsFor names the experiment that lacks its data, if this is its stand-in.
	StandsFor string
	// Linear asks for linear axes, and Formats for "svg" or "pdf" besides PNG.
	Linear  bool
	Formats []string
	// Column asks for [ColumnStyle].
	Column bool
	// Instances are the IDs over which each point is a mean.
	Instances []string
	// Distinct has the indices of the Instances that repeat no earlier one's source
	// and target. It is nil if none does.
	Distinct []int
	// LeftOut counts the planned instances that are not among Instances.
	LeftOut int
	Series  []Series
	Groups  []Group
	// Runs are those with a record, by instance, algorithm, κ and repetition.
	Runs  []Run
	Tally Tally
	// Caveats hold for all series, as when there are fewer instances than planned.
	// [Experiment.CaveatsOn] adds those of the series in a figure or table.
	Caveats []string
}

// Label names the experiment in a message.
func (e *Experiment) Label() string { return e.Name + " " + e.Variant }

// Whole reports whether the points are over all planned instances.
func (e *Experiment) Whole() bool { return e.LeftOut == 0 }

// Group names the series that share a figure.
type Group struct {
	// Name is brute-force, heuristic, mixed or all.
	Name       string
	Algorithms []string
}

// Series is one algorithm over rising κ.
type Series struct {
	Algorithm string
	// Reference is the series that the points' ratios are over, if there is one.
	Reference string
	// OnePass says that one search served all κ of an instance.
	OnePass bool
	// Metrics are those that any of its solved runs has, in order.
	Metrics []Metric
	Points  []Point
	// Caveats hold for this series alone, such as how an external solver was measured.
	Caveats []string
	// WrongCosts counts the published runs whose cost is known to be wrong.
	WrongCosts int
	// Conditions has, for each of [Conditions], the values among its runs.
	Conditions [][]string
}

// Point is one algorithm at one κ.
type Point struct {
	K int
	// Status is OK if every instance was solved, empty if runs are only
	// outstanding, and otherwise the gravest status among the runs, including
	// those on instances that the experiment's points leave out.
	Status Status
	Solved int
	// Means is nil unless Status is OK. It lacks a metric that does not apply.
	Means map[Metric]Estimate
	// Ratios holds the means over those of the series' Reference at the same κ,
	// paired by instance, where both points are OK.
	Ratios map[Metric]Estimate
	// PublishedRatios holds the same ratios in the authors' runs on the same
	// instances, where the folder keeps those.
	PublishedRatios map[Metric]Estimate
	// Samples holds, for each of the Means, the value on each of the experiment's
	// Instances: the median of its repetitions.
	Samples map[Metric][]float64
	// Noisy marks a point whose repetitions differ much in time.
	Noisy bool
	// Varying lists the counts that differ between repetitions of a run.
	Varying []Metric
	// Commands identifies, on each of the Instances, the commands that made the runs.
	Commands []string
	// Drifts says that the two sides of the Ratios come from different commands.
	Drifts bool
	// Least holds what is known of the metrics of a point that a limit stopped.
	Least map[Metric]LowerBound
}

// Exact reports whether the point's value of a metric is a count without noise.
func (p *Point) Exact(m Metric) bool { return m.Counts() && !slices.Contains(p.Varying, m) }

// LowerBound is a sample in which some values are those that stopped runs had reached.
type LowerBound struct {
	Sample []float64
	// Stopped is what those values add to the sample's mean. It is positive.
	Stopped float64
}

// Estimate is a value with its 95% confidence interval over instances.
type Estimate struct {
	Value, Low, High float64
	// Bounded is false where there is no interval, as with a single instance.
	// Low and High then equal Value.
	Bounded bool
}

// Run is a record under the names of today's plan, and with the status that the
// comparison between algorithms gave it.
type Run struct {
	Record
	// Query identifies the input, source, target and kind of problem, by content.
	Query string
	// Lineage is like Chain, but stays the same when the code of an external solver
	// or of a program's own algorithm or domain is edited.
	Lineage string
	// External marks the run of a solver that is another program.
	External bool
	// Repeat is a shell command that repeats the run. Only runs that are not ok
	// or skipped have one.
	Repeat string
}

// Metrics lists in order the main metrics, and the others that any of the series has.
func Metrics(series []Series) []Metric {
	all := MainMetrics()
	for _, s := range series {
		all = append(all, s.Metrics...)
	}
	slices.SortFunc(all, CompareMetrics)
	return slices.Compact(all)
}

// Metrics lists in order the metrics of all experiments.
func (s *Summary) Metrics() []Metric {
	var series []Series
	for i := range s.Experiments {
		series = append(series, s.Experiments[i].Series...)
	}
	return Metrics(series)
}

// Point returns the point of an algorithm at κ = k, or nil if none is planned.
func (e *Experiment) Point(algorithm string, k int) *Point {
	for _, s := range e.Series {
		if s.Algorithm == algorithm {
			return s.Point(k)
		}
	}
	return nil
}

// Point returns the point at κ = k, or nil if none is planned.
func (s Series) Point(k int) *Point {
	if i, found := slices.BinarySearchFunc(s.Points, k, func(p Point, k int) int { return cmp.Compare(p.K, k) }); found {
		return &s.Points[i]
	}
	return nil
}
