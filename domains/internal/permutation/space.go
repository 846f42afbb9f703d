package permutation

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/choice"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
	"github.com/kspbench/kspbench/internal/textfile"
)

// Variants lists the variants, which are the same for pancakes and puzzles.
func Variants() []string { return []string{"unit", heavyCost} }

const heavyCost = "heavy-cost"

// SizeKey names the one setting of both domains.
const SizeKey = "size"

// maxMisses is the number of random draws in a row, all refused or seen before,
// after which a small space counts as used up.
const maxMisses = 10_000

// Rules are what sets one domain of permutations apart. The goal is always the
// ascending order.
type Rules struct {
	// Name and Heuristic enter the identity of runs.
	Name, Heuristic string
	// Spare is the number of elements that the size does not count: the blank.
	Spare     int
	CheckSize func(size int) error
	Parse     func(fields []string) ([]int, error)
	// Row, if set, picks the permutation from a row of an instance file.
	Row func(fields []string) []string
	// Unsolvable, if set, returns why p cannot reach the goal, or "".
	Unsolvable func(p []int) string
	// Accept is the paper's rule for a random permutation of 0, 1, ….
	Accept  func(p []int) bool
	Problem func(start []int, heavy, informed bool) domains.Problem
}

type space struct {
	rules    Rules
	settings domains.Settings
	size     int // 0 if any will do
	log      instancefile.Log
}

// Open opens a space under these rules. It serves as the Open of a [domains.Domain].
func (r Rules) Open(settings domains.Settings) (domains.Space, error) {
	s := &space{rules: r, settings: settings}
	var err error
	if s.settings.Variant, err = choice.Pick("variant", settings.Variant, Variants()); err != nil {
		return nil, err
	}
	if text := settings.Values[SizeKey]; text != "" {
		size, err := textfile.Integer(SizeKey, text)
		if err != nil {
			return nil, err
		}
		s.size = int(size)
		if err := r.CheckSize(s.size); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *space) Settings() domains.Settings { return s.settings }
func (s *space) Digest() string             { return s.rules.Name + " " + s.settings.Variant }
func (s *space) Heuristic() (string, error) { return s.rules.Heuristic, nil }
func (s *space) Notices() []string          { return s.log.Notices() }
func (s *space) Close() error               { return nil }

func (s *space) Instance(from, to string) (domains.Instance, error) {
	in, err := s.parse(Fields(from))
	if err == nil && to != "" && !slices.Equal(Fields(to), Fields(in.To)) {
		err = fmt.Errorf("the target is always %q; leave it out", in.To)
	}
	return in, err
}

func (s *space) ReadInstances(path string) ([]domains.Instance, error) {
	return instancefile.Format{States: instancefile.Numbers, Log: &s.log, Parse: func(fields []string) (domains.Instance, error) {
		if s.rules.Row != nil {
			fields = s.rules.Row(fields)
		}
		return s.parse(fields)
	}}.Read(path)
}

func (s *space) GenerateInstances(n int, seed uint64) ([]domains.Instance, error) {
	if s.size == 0 {
		return nil, errors.New("generating instances needs a size")
	}
	random := rand.New(rand.NewPCG(seed, uint64(s.size)))
	var instances []domains.Instance
	drawn := map[string]bool{}
	for misses := 0; len(instances) < n; misses++ {
		if misses == maxMisses {
			return nil, fmt.Errorf("found only %d different instances of size %d; ask for fewer or raise the size", len(instances), s.size)
		}
		p := random.Perm(s.size + s.rules.Spare)
		if in := s.describe(p); s.rules.Accept(p) && !drawn[in.From] {
			in.ID = strconv.Itoa(len(instances))
			instances, drawn[in.From], misses = append(instances, in), true, 0
		}
	}
	return instances, nil
}

func (s *space) Problem(in domains.Instance, informed bool) (domains.Problem, error) {
	start, err := s.rules.Parse(Fields(in.From))
	if err != nil {
		return nil, err
	}
	return s.rules.Problem(start, s.settings.Variant == heavyCost, informed), nil
}

func (s *space) parse(fields []string) (domains.Instance, error) {
	p, err := s.rules.Parse(fields)
	if err != nil {
		return domains.Instance{}, err
	}
	if size := len(p) - s.rules.Spare; s.size != 0 && size != s.size {
		return domains.Instance{}, fmt.Errorf("this instance has size %d, but size is set to %d", size, s.size)
	}
	return s.describe(p), nil
}

func (s *space) describe(p []int) domains.Instance {
	in := domains.Instance{From: Format(p), To: Format(slices.Sorted(slices.Values(p)))}
	if s.rules.Unsolvable != nil {
		in.Notice = s.rules.Unsolvable(p)
	}
	return in
}
