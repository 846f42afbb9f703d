package bundle

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// joiner makes one plan of those that have a key or the name of an experiment in
// common, since a claim is judged within its plan.
type joiner struct{ notices []string }

func joinPlans(plans []*plan.Plan) ([]*plan.Plan, []string) {
	var j joiner
	var joined []*plan.Plan
	for _, p := range plans {
		first := slices.IndexFunc(joined, func(q *plan.Plan) bool { return related(p, q) })
		if first < 0 {
			joined = append(joined, p)
			continue
		}
		into := joined[first]
		joined = slices.DeleteFunc(joined, func(q *plan.Plan) bool {
			bridged := q != into && related(p, q)
			if bridged {
				j.add(into, q)
			}
			return bridged
		})
		j.add(into, p)
	}
	return joined, j.notices
}

func related(p, q *plan.Plan) bool {
	return p.Key == q.Key || slices.ContainsFunc(p.Experiments, func(e plan.Experiment) bool { return find(q, &e, e.Name) != nil })
}

// find returns the experiment of p that has this name in e's domain and variant.
func find(p *plan.Plan, e *plan.Experiment, name string) *plan.Experiment {
	for i := range p.Experiments {
		if o := &p.Experiments[i]; o.Domain == e.Domain && o.Settings.Variant == e.Settings.Variant && strings.EqualFold(o.Name, name) {
			return o
		}
	}
	return nil
}

// numbered returns a name as it is for n = 1, and with its number otherwise.
func numbered(name string, n int) string {
	if n == 1 {
		return name
	}
	return fmt.Sprintf("%s (%d)", name, n)
}

// placed says under which names an experiment and its series were added to a plan.
type placed struct {
	name   string
	series map[string]string
}

func (j *joiner) add(into, p *plan.Plan) {
	places := make([]placed, len(p.Experiments))
	for i, e := range p.Experiments {
		places[i] = j.addExperiment(into, e)
	}
	for _, c := range p.Claims {
		into.Claims = appendNew(into.Claims, follow(c, p.Experiments, places))
	}
	into.Texts = appendNew(into.Texts, p.Texts)
}

// follow returns a claim under the names that its experiments and series now have.
// If any was renamed, it becomes one claim for each experiment.
func follow(c results.Claim, experiments []plan.Experiment, places []placed) []results.Claim {
	var parts []results.Claim
	renamed := false
	for i, e := range experiments {
		if !slices.Contains(c.Experiments, e.Name) || c.Variant != "" && c.Variant != e.Settings.Variant {
			continue
		}
		part, at := c, places[i]
		part.Experiments, part.Variant = []string{at.name}, e.Settings.Variant
		part.Of.Algorithm = cmp.Or(at.series[c.Of.Algorithm], c.Of.Algorithm)
		if c.Over != nil {
			part.Over = &results.Term{Algorithm: cmp.Or(at.series[c.Over.Algorithm], c.Over.Algorithm), K: c.Over.K}
		}
		parts = append(parts, part)
		renamed = renamed || at.name != e.Name || part.Of != c.Of || !reflect.DeepEqual(part.Over, c.Over)
	}
	if !renamed {
		return []results.Claim{c}
	}
	for i := range parts {
		parts[i].Text = fmt.Sprintf("%s (On %s, as merged.)", c.Text, parts[i].Experiments[0])
	}
	return parts
}

func appendNew[T any](list, more []T) []T {
	for _, item := range more {
		if !slices.ContainsFunc(list, func(old T) bool { return reflect.DeepEqual(old, item) }) {
			list = append(list, item)
		}
	}
	return list
}

// addExperiment joins e to the experiment of its name, unless that has another
// input or poses another problem.
func (j *joiner) addExperiment(into *plan.Plan, e plan.Experiment) placed {
	for n, name := 1, e.Name; ; n++ {
		e.Name = numbered(name, n)
		switch o := find(into, &e, e.Name); {
		case o == nil:
			into.Experiments = append(into.Experiments, e)
			if n > 1 {
				j.notices = append(j.notices, fmt.Sprintf("Two experiments named %q have different inputs or problems, so one is now %q.", name, e.Name))
			}
			return placed{name: e.Name}
		case len(e.Missing) > 0:
			return placed{name: o.Name}
		case len(o.Missing) > 0:
			*o = e
			return placed{name: e.Name}
		case chain(o, &o.Algorithms[0]).Query() == chain(&e, &e.Algorithms[0]).Query():
			return placed{o.Name, j.widen(o, &e)}
		}
	}
}

// chain stands for all chains of a series, whatever their instance.
func chain(e *plan.Experiment, a *plan.Algorithm) plan.Chain { return e.Chain(domains.Instance{}, a) }

// widen gives an experiment the instances, series and values of κ of another on the
// same input. It returns the names that the other's series end up with.
func (j *joiner) widen(into, e *plan.Experiment) map[string]string {
	names := map[string]string{}
	into.Repetitions = max(into.Repetitions, e.Repetitions)
	queries, ids := map[[2]string]bool{}, map[string]bool{}
	for _, in := range into.Instances {
		queries[[2]string{in.From, in.To}], ids[in.ID] = true, true
	}
	for _, in := range e.Instances {
		if queries[[2]string{in.From, in.To}] {
			continue
		}
		for n, id := 2, in.ID; ids[in.ID]; n++ {
			in.ID = numbered(id, n)
		}
		into.Instances, ids[in.ID] = append(into.Instances, in), true
	}

	for _, a := range e.Algorithms {
		if a.Informed && a.Settings == nil && e.Heuristic != into.Heuristic {
			a.Settings, a.Heuristic = &e.Settings, e.Heuristic
		}
		if i := slices.IndexFunc(into.Algorithms, func(o plan.Algorithm) bool { return chain(into, &o).ID == chain(into, &a).ID }); i >= 0 {
			same := &into.Algorithms[i]
			names[a.Name] = same.Name
			same.Ks = slices.Compact(slices.Sorted(slices.Values(slices.Concat(same.Ks, a.Ks))))
			continue
		}
		name := a.Name
		for n := 2; slices.ContainsFunc(into.Algorithms, func(o plan.Algorithm) bool { return strings.EqualFold(o.Name, a.Name) }); n++ {
			a.Name = numbered(name, n)
		}
		if a.Name != name {
			j.notices = append(j.notices, fmt.Sprintf("In %q, two series named %q differ in their code, settings or sweep, so one is now %q.", into.Name, name, a.Name))
		}
		into.Algorithms, names[name] = append(into.Algorithms, a), a.Name
	}
	if e.Baseline != "" && names[e.Baseline] != into.Baseline {
		j.notices = append(j.notices, fmt.Sprintf("In %q, ratios stay over the baseline of the first folder, not over %s.", into.Name, e.Baseline))
	}
	return names
}
