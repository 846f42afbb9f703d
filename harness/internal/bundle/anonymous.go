package bundle

import (
	"cmp"
	"fmt"
	"regexp"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// slurmKey is a manifest's options for Slurm, which name an account and a site.
var slurmKey = regexp.MustCompile(`(?im)^slurm *:.*\n?(?:[ \t].*\n?)*`)

// anonymise takes host names, user names and local paths out of what a folder holds.
// It returns the chains whose identity that changed, as a path in a parameter does.
func anonymise(f Folder) (renamed map[string]string) {
	s := newScrubber(f)
	renamed = map[string]string{}
	for i, p := range f.Plans {
		p.Key, p.Manifest, p.Slurm = fmt.Sprint("plan-", i+1), s.text(p.Manifest), plan.Slurm{}
		for i := range p.Texts {
			t := &p.Texts[i]
			t.Name, t.Text = s.text(t.Name), s.manifest(slurmKey.ReplaceAllString(t.Text, ""))
		}
		for i := range p.Claims {
			c := &p.Claims[i]
			c.Text, c.Of.Algorithm = s.text(c.Text), s.text(c.Of.Algorithm)
			s.all(c.Experiments)
			if c.Over != nil {
				c.Over.Algorithm = s.text(c.Over.Algorithm)
			}
		}
		for i := range p.Experiments {
			s.experiment(&p.Experiments[i], renamed)
		}
	}

	records := make(map[results.RunID]results.Record, len(f.Records))
	for _, r := range f.Records {
		r.Chain, r.Host = cmp.Or(renamed[r.Chain], r.Chain), s.hosts[r.Host]
		r.Experiment, r.Instance, r.Algorithm, r.Detail = s.text(r.Experiment), s.text(r.Instance), s.text(r.Algorithm), s.text(r.Detail)
		s.values(r.Spec.Params)
		records[r.RunID] = r
	}
	f.Records = records
	return renamed
}

func (s *scrubber) experiment(e *plan.Experiment, renamed map[string]string) {
	var before []string
	for c := range e.Chains() {
		before = append(before, c.ID)
	}
	e.Name, e.StandsFor, e.Baseline, e.Program = s.text(e.Name), s.text(e.StandsFor), s.text(e.Baseline), s.text(e.Program)
	e.Input = s.paths(e.Input)
	s.all(e.Missing)
	s.all(e.Wants)
	s.settings(&e.Settings)
	for i := range e.Instances {
		in := &e.Instances[i]
		in.ID, in.Notice = s.text(in.ID), s.text(in.Notice)
	}
	for i := range e.Algorithms {
		a := &e.Algorithms[i]
		a.Name, a.Builtin = s.text(a.Name), s.text(a.Builtin)
		s.values(a.Spec.Params)
		if a.Settings != nil {
			s.settings(a.Settings)
		}
		if a.External != nil {
			a.External.Dir = ""
			s.all(a.External.Args)
		}
	}
	for c := range e.Chains() {
		if c.ID != before[0] {
			renamed[before[0]] = c.ID
		}
		before = before[1:]
	}
}

func (s *scrubber) settings(settings *domains.Settings) {
	settings.Cache, settings.Snapshot = "", ""
	s.values(settings.Values)
}
