package manifest

import (
	"errors"
	"fmt"
)

// CheckNames refuses two experiments of the manifests whose outputs would have
// the same file names.
func CheckNames(manifests []*Manifest) error {
	var all []Experiment
	for _, m := range manifests {
		all = append(all, m.Experiments...)
	}
	var errs []error
	for _, clash := range clashes(all) {
		errs = append(errs, clash.at.Errorf("%s", clash.text))
	}
	return errors.Join(errs[:min(len(errs), maxShown)]...)
}

type clash struct {
	at   Position
	text string
}

// clashes finds the experiments that repeat an earlier one's domain, variant
// and name. Stand-ins count, so that the answer does not depend on the data at hand.
func clashes(experiments []Experiment) []clash {
	var found []clash
	seen := map[[3]string]*Experiment{}
	for _, e := range withStandIns(experiments) {
		if e.Name == "" || e.Variant == "" {
			continue
		}
		id := [3]string{e.Domain.Name, e.Variant, fold(e.Name)}
		first := seen[id]
		if first == nil {
			seen[id] = e
			continue
		}
		advice := fmt.Sprintf("the first is at %v; rename one, since they would share their outputs", first.At)
		if first.At == e.At {
			advice = "put a placeholder in the name, and give for_each no value twice"
		} else if first.Name != e.Name {
			advice = "letter case does not tell names apart, and " + advice
		}
		found = append(found, clash{e.At, fmt.Sprintf("a second experiment named %q in %s/%s; %s", e.Name, e.Domain.Name, e.Variant, advice)})
	}
	return found
}

func withStandIns(experiments []Experiment) []*Experiment {
	var all []*Experiment
	for i := range experiments {
		e := &experiments[i]
		all = append(all, e)
		if e.StandIn != nil {
			all = append(all, e.StandIn)
		}
	}
	return all
}
