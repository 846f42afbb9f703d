package bundle

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/internal/results"
)

// withoutSlurm drops a manifest's options for Slurm, which name an account and a site.
func withoutSlurm(manifest string) string {
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(manifest), &document); err != nil || len(document.Content) == 0 {
		// It is indented with tabs, which only kspbench's own reader takes.
		return regexp.MustCompile(`(?im)^slurm *:.*(?:\n(?:[ \t#].*)?$)*`).ReplaceAllString(manifest, "")
	}
	root := document.Content[0]
	for i := 0; i+1 < len(root.Content); i += 2 {
		if strings.EqualFold(strings.TrimSpace(root.Content[i].Value), "slurm") {
			root.Content = slices.Delete(root.Content, i, i+2)
			text, _ := yaml.Marshal(&document) // What was decoded can be encoded.
			return string(text)
		}
	}
	return manifest
}

// anonymise takes host names, user names and local paths out of what a folder holds.
// It returns the chains whose identity that changed, as a path in a parameter does.
func anonymise(f Folder) (renamed map[string]string) {
	s := newScrubber(f)
	renamed = map[string]string{}
	for i, p := range f.Plans {
		p.Key, p.User, p.Manifest, p.Slurm = fmt.Sprint("plan-", i+1), "", s.text(p.Manifest), plan.Slurm{}
		for i := range p.Texts {
			t := &p.Texts[i]
			t.Name, t.Text = s.text(t.Name), s.manifest(withoutSlurm(t.Text))
		}
		for i := range p.Claims {
			c := &p.Claims[i]
			c.Text, c.Of.Algorithm = s.text(c.Text), s.name(c.Of.Algorithm)
			for i, name := range c.Experiments {
				c.Experiments[i] = s.name(name)
			}
			if c.Over != nil {
				c.Over.Algorithm = s.name(c.Over.Algorithm)
			}
		}
		for i := range p.Experiments {
			s.experiment(&p.Experiments[i], renamed)
		}
	}

	records := make(map[results.RunID]results.Record, len(f.Records))
	for _, r := range f.Records {
		r.Chain, r.Host = cmp.Or(renamed[r.Chain], r.Chain), s.hosts[r.Host]
		r.Experiment, r.Instance, r.Algorithm, r.Detail = s.name(r.Experiment), s.name(r.Instance), s.name(r.Algorithm), s.message(r.Detail)
		rewriteValues(r.Spec.Params, s.name)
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
	e.Name, e.StandsFor, e.Baseline, e.Program = s.name(e.Name), s.name(e.StandsFor), s.name(e.Baseline), s.text(e.Program)
	e.Input = s.paths(e.Input)
	s.all(e.Missing)
	s.all(e.Wants)
	s.settings(&e.Settings)
	for i := range e.Instances {
		in := &e.Instances[i]
		in.ID, in.Notice = s.name(in.ID), s.text(in.Notice)
	}
	for i := range e.Algorithms {
		a := &e.Algorithms[i]
		a.Name, a.Builtin = s.name(a.Name), s.name(a.Builtin)
		rewriteValues(a.Spec.Params, s.name)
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
	rewriteValues(settings.Values, s.text)
}
