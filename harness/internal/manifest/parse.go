package manifest

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"gopkg.in/yaml.v3"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/spec"
)

// Parser reads manifests for one program.
type Parser struct {
	Catalog *catalog.Catalog
	// Force has the settings that flags give every experiment.
	Force spec.Spec
}

// Parse reads a manifest from UTF-8 text. Its error has one line for each
// problem, which begins with file and the line.
func (p Parser) Parse(file string, text []byte) (*Manifest, error) {
	if len(text) > MaxBytes {
		return nil, Position{file, 1}.Errorf("the manifest is larger than %s; split it", humanize.IBytes(MaxBytes))
	}
	text = plainSpaces(text)
	root, err := parseYAML(file, text)
	if err == nil {
		return p.read(file, root)
	}
	if bytes.Equal(expandTabs(text, 1), text) {
		return nil, err
	}
	return p.parseTabbed(file, text)
}

// parseTabbed reads a manifest that is indented with tabs. Their width is not
// known, so it tries the usual ones; those that make sense must agree.
func (p Parser) parseTabbed(file string, text []byte) (*Manifest, error) {
	var found *Manifest
	var foundRoot *yaml.Node
	var syntaxErr, readErr error
	for _, width := range []int{2, 4, 8} {
		root, err := parseYAML(file, expandTabs(text, width))
		if err != nil {
			syntaxErr = cmp.Or(syntaxErr, err)
			continue
		}
		m, err := p.read(file, root)
		switch {
		case err != nil:
			readErr = cmp.Or(readErr, err)
		case found == nil:
			found, foundRoot = m, root
		case !sameTree(root, foundRoot):
			before, _, _ := bytes.Cut(text, []byte("\t"))
			return nil, Position{file, 1 + bytes.Count(before, []byte("\n"))}.Errorf("the meaning depends on the width of a tab; indent with spaces")
		}
	}
	if found == nil {
		return nil, cmp.Or(readErr, syntaxErr)
	}
	return found, nil
}

func sameTree(a, b *yaml.Node) bool {
	return a.Kind == b.Kind && a.Value == b.Value && slices.EqualFunc(a.Content, b.Content, sameTree)
}

func (p Parser) read(file string, root *yaml.Node) (*Manifest, error) {
	r := &reader{
		file:     file,
		catalog:  p.Catalog,
		force:    p.Force,
		grammar:  newGrammar(p.Catalog),
		problems: map[problem]bool{},
		idle:     map[*yaml.Node]problem{},
		used:     map[*yaml.Node]bool{},
	}
	top := r.mapping(value{"the manifest", root.Line, root}, r.grammar.manifest)
	if v := r.whole(top["version"], 1, math.MaxInt32, Version); v != Version {
		// The other errors would only be about keys that this version does not know.
		return nil, r.at(top["version"]).Errorf("version %d needs a newer kspbench; this one reads version %d", v, Version)
	}

	m := &Manifest{Experiments: r.experiments(top)}
	complete := r.failures == 0
	for _, item := range r.list(top["claims"]) {
		m.Claims = append(m.Claims, r.claim(item, m.Experiments, complete))
	}
	m.Slurm = r.slurm(top["slurm"])
	if err := r.err(); err != nil {
		return nil, err
	}
	return m, nil
}

// experiments expands the list of experiments over the manifest's defaults.
func (r *reader) experiments(top fields) []Experiment {
	shared := layers{top, r.mapping(top["defaults"], r.grammar.defaults)}
	var all []Experiment
	for _, item := range r.list(top["experiments"]) {
		before := r.failures
		own := r.mapping(item, r.grammar.experiment)
		entries := []fields{nil}
		if v := own["for_each"]; v.present() {
			entries = r.forEach(v, maxExperiments-len(all))
		}
		if len(all)+len(entries) > maxExperiments {
			r.failTooMany(item)
			break
		}
		r.overrides = r.overriding(entries)
		misspelt := r.failures > before
		for _, entry := range entries {
			if r.stopped() {
				break
			}
			before := r.failures
			all = append(all, r.experiment(item, append(shared[:sharedLayers:sharedLayers], own, r.enter(entry)), misspelt))
			if misspelt || r.failures > before {
				// What would have used a placeholder may have been passed over.
				for _, v := range entry {
					r.used[v.node] = r.used[v.node] || !v.is(yaml.MappingNode)
				}
			}
		}
		r.placeholders = nil
	}
	for _, clash := range clashes(all) {
		r.failf(value{line: clash.at.Line}, "%s", clash.text)
	}
	return all
}

func (r *reader) slurm(v value) Slurm {
	f := r.mapping(v, r.grammar.slurm)
	s := Slurm{
		Partition:  r.text(f["partition"], "a partition"),
		Account:    r.text(f["account"], "an account"),
		QoS:        r.text(f["qos"], "a quality of service"),
		Constraint: r.text(f["constraint"], "a constraint"),
	}
	for _, item := range r.list(f["options"]) {
		option := r.text(item, "an option of sbatch")
		if option != "" && !strings.HasPrefix(option, "-") {
			r.failf(item, "options: %q is not an option; write each with its value, such as --mail-type=END", option)
		}
		s.Options = append(s.Options, option)
	}
	return s
}
