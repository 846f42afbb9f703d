package results

import "slices"

// Claim is a bound that a manifest puts on a measure, or on the ratio of two.
type Claim struct {
	// Text states the claim in words.
	Text string `json:"text"`
	// Experiments names experiments of the claim's manifest, each judged on its
	// own. Variant, if set, tells apart those of one name.
	Experiments []string `json:"experiments"`
	Variant     string   `json:"variant,omitempty"`
	Metric      Metric   `json:"metric"`
	// The value is the mean of Of, divided by the mean of Over if there is one.
	Of   Term  `json:"of"`
	Over *Term `json:"over,omitempty"`
	// At least one bound is set. Both are inclusive.
	Min *float64 `json:"min,omitempty"`
	Max *float64 `json:"max,omitempty"`
	// Most lets the claim hold if it does on more than half of the experiments.
	Most bool `json:"most,omitempty"`
}

// Names reports whether the claim is about that experiment.
func (c Claim) Names(experiment, variant string) bool {
	return slices.Contains(c.Experiments, experiment) && (c.Variant == "" || c.Variant == variant)
}

// RestsOn reports whether the claim's value is taken from that point of that experiment.
func (c Claim) RestsOn(experiment, variant string, point Term) bool {
	return c.Names(experiment, variant) && (c.Of == point || c.Over != nil && *c.Over == point)
}

// Term is one point of an experiment.
type Term struct {
	Algorithm string `json:"algorithm"`
	K         int    `json:"k"`
}

// Verdict is what the measurements say of a claim.
type Verdict string

const (
	Holds Verdict = "holds"
	Fails Verdict = "fails"
	// Undecided marks measurements that would fit either.
	Undecided   Verdict = "undecided"
	NotMeasured Verdict = "not measured"
)

// Bound says on which side of a finding's value the truth lies, where a run hit a limit.
type Bound string

const (
	Measured Bound = ""
	AtLeast  Bound = "at least "
	AtMost   Bound = "at most "
)

// Judgement is a claim with its verdict.
type Judgement struct {
	Claim
	// Plan is the key of the manifest that makes the claim.
	Plan    string
	Verdict Verdict
	// Note may qualify the verdict, as when only some experiments were measured.
	Note     string
	Findings []Finding
}

// Finding is the verdict on a claim in one experiment.
type Finding struct {
	Experiment, Variant string
	Verdict             Verdict
	// Value is nil if it was not measured. Note then says why; otherwise it may
	// qualify the verdict.
	Value     *Estimate
	Bound     Bound
	Instances int
	Note      string
	// Published is the same value in the authors' results, if they are at hand.
	Published *float64
}
