package spec

import (
	"slices"

	"github.com/kspbench/kspbench/algorithms"
)

const (
	// Walks is the paper's kind of problem, and the default.
	Walks = "walks"
	// Loopless is the kind whose paths visit no state twice.
	Loopless = "loopless"
)

// Problem is a kind of problem: a rule for which paths count.
type Problem struct {
	// Name is the value of the key problem and, but for the default, a flag of solve.
	Name, Help string
	// Adapt, if set, turns any algorithm for the kind named From into one for this.
	From  string
	Adapt func(algorithms.Algorithm) algorithms.Algorithm
	// ThroughTarget tells the checker that a path may meet the target before its end.
	ThroughTarget bool
	// Loopless tells it to refuse a path that repeats a state.
	Loopless bool
}

// Noun is what messages call one of the paths that count.
func (p Problem) Noun() string {
	if p.Loopless {
		return "path"
	}
	return "walk"
}

// Problems lists the kinds of problem, the default first.
func Problems() []Problem {
	return []Problem{
		{Name: Walks, Help: "walks may repeat states, and end where they first meet the target"},
		{
			Name: "through-target", Help: "let walks pass through the target before they end there",
			From: Walks, Adapt: algorithms.ThroughTarget, ThroughTarget: true,
		},
		{Name: Loopless, Help: "list only the paths that visit no state twice", Loopless: true},
	}
}

// Kind returns the row of s's problem. A kind that only a later release knows
// has nothing but its name, and no algorithm solves it.
func (s *Spec) Kind() Problem {
	all := Problems()
	if s.Problem == "" {
		return all[0]
	}
	if i := slices.IndexFunc(all, func(p Problem) bool { return p.Name == s.Problem }); i >= 0 {
		return all[i]
	}
	return Problem{Name: s.Problem}
}

func problemNames() []string {
	var names []string
	for _, p := range Problems() {
		names = append(names, p.Name)
	}
	return names
}
