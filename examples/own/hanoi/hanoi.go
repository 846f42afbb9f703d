// Package hanoi is the domain of the Towers of Hanoi. A state is spelled as the
// peg of each disc, from the smallest to the largest: "AAB". The target has all on C.
package hanoi

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/input"
)

// maxDiscs keeps the numbers of states small, as searches index arrays with them.
const maxDiscs = 14

// Domain is the Towers of Hanoi with three pegs.
var Domain = domains.Domain{
	Name: "hanoi", Help: "Move a tower of discs to the third peg", Example: "--from AAA -k 3",
	Variants: []string{"unit"},
	Keys:     []domains.Key{{Name: "discs", Help: "the number of discs, to generate instances", Number: true}},
	Open:     open,
}

type space struct{ settings domains.Settings }

func open(settings domains.Settings) (domains.Space, error) { return space{settings}, nil }

func (s space) Settings() domains.Settings { return s.settings }
func (space) Digest() string               { return "three pegs" }
func (space) Heuristic() (string, error)   { return "misplaced discs", nil }
func (space) Notices() []string            { return nil }
func (space) Close() error                 { return nil }

func (space) Instance(from, to string) (domains.Instance, error) {
	in := domains.Instance{From: strings.ToUpper(from), To: strings.Repeat("C", len(from))}
	if to != "" && !strings.EqualFold(to, in.To) {
		return in, fmt.Errorf("the target is always %s; leave it out", in.To)
	}
	_, err := newProblem(in.From)
	return in, err
}

func (s space) ReadInstances(path string) ([]domains.Instance, error) {
	return input.Instances(path, func(fields []string) (domains.Instance, error) {
		if len(fields) != 1 {
			return domains.Instance{}, errors.New("a row is an id and a state, such as: 1 AAB")
		}
		return s.Instance(fields[0], "")
	})
}

func (s space) GenerateInstances(n int, seed uint64) ([]domains.Instance, error) {
	discs, err := strconv.Atoi(s.settings.Values["discs"])
	if err != nil || discs > maxDiscs {
		return nil, fmt.Errorf("generating instances needs the key discs, from 1 to %d", maxDiscs)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	instances := make([]domains.Instance, n)
	for i := range instances {
		// The largest disc starts on A, so that no instance is trivial.
		from := "A"
		for len(from) < discs {
			from = string("ABC"[random.IntN(3)]) + from
		}
		instances[i] = domains.Instance{ID: strconv.Itoa(i), From: from, To: strings.Repeat("C", discs)}
	}
	return instances, nil
}

func (space) Problem(in domains.Instance, _ bool) (domains.Problem, error) {
	return newProblem(in.From)
}
