package manifest

import (
	"math"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/textfile"
)

// paperKeyword stands for the paper's 37 values of κ.
const paperKeyword = "paper"

// ks returns the values of κ, rising and each once, since ranges may overlap.
func (r *reader) ks(v value) []int {
	items := r.oneOrMore(v)
	r.refuseThousands(items)
	var ks []int
	for _, item := range items {
		for _, s := range r.spans(item) {
			if len(ks)+s.size() > maxKs {
				r.failf(item, "k: more than %s values; take larger steps", results.Whole(maxKs))
				return nil
			}
			if !r.spend(item, s.size()) {
				return nil
			}
			for i := range s.size() {
				ks = append(ks, int(math.Round(s.at(i))))
			}
		}
	}
	slices.Sort(ks)
	return slices.Compact(ks)
}

func (r *reader) spans(item value) []span {
	if item.is(yaml.MappingNode) {
		s, ok := r.span(item, r.grammar.span, func(v value) *float64 {
			if n := r.count(v, maxK); n > 0 {
				return new(float64(n))
			}
			return nil
		})
		if !ok {
			return nil
		}
		return []span{s}
	}
	if strings.EqualFold(item.node.Value, paperKeyword) {
		return []span{{from: 1, to: 10, step: 1}, {from: 20, to: 100, step: 10}, {from: 200, to: 1000, step: 100}, {from: 2000, to: 10000, step: 1000}}
	}
	// --k takes this spelling, so it is a likely slip.
	if from, to, _ := strings.Cut(item.node.Value, "-"); textfile.IsDigits(from) && textfile.IsDigits(to) {
		r.failf(item, "k: write a range as {from: %s, to: %s}, with a step if it is not 1", from, to)
		return nil
	}
	if k := r.count(item, maxK); k > 0 {
		return []span{{from: float64(k), to: float64(k), step: 1}}
	}
	return nil
}

// refuseThousands catches [10, 2,500], which YAML reads as three numbers. A list
// with no space after any comma, such as [1,100], is taken as it stands.
func (r *reader) refuseThousands(items []value) {
	var suspects []int
	spaced := false
	for i := 1; i < len(items); i++ {
		a, b := items[i-1].node, items[i].node
		touching := a.Line == b.Line && a.Column+len(a.Value)+1 == b.Column
		spaced = spaced || !touching && a.Kind == yaml.ScalarNode
		// A leading zero has an error of its own.
		if touching && textfile.IsDigits(a.Value) && len(a.Value) <= 3 && textfile.IsDigits(b.Value) && len(b.Value) == 3 && b.Value[0] != '0' {
			suspects = append(suspects, i)
		}
	}
	if spaced && len(suspects) > 0 {
		i := suspects[0]
		a, b := items[i-1].node.Value, items[i].node.Value
		r.failf(items[i], "%[3]s: %[1]s,%[2]s could be one number or two; write %[1]s%[2]s, or put a space after the comma", a, b, items[i].key)
	}
}
