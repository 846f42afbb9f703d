// Package view decides what the outputs show, whatever their format: which panels a
// summary has, in what order, under what file names and in what words. A [Panel] is
// one figure of one experiment, with its table if it has one.
//
// [Arrange] gives each experiment of a summary its panels, and [AcrossSets] and
// [Claims] word the rest. The packages beside this one write those in their formats.
package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
)

// Experiment is an experiment with its place among the outputs.
type Experiment struct {
	*results.Experiment
	// Stem is domain/variant/name, made safe as a relative path. No two
	// experiments share one, even where letter case is ignored.
	Stem   string
	Panels []Panel
}

// Panel is one figure of one group of one experiment.
type Panel struct {
	Experiment *Experiment
	Group      string
	// Kind is the index of its kind among those given to [Arrange].
	Kind int
	// Name ends the names of its files, and Heading says what it shows.
	Name, Heading string
	Metric        results.Metric
	Series        []results.Series
	// Baselines are the series that a speed-up is over. They have no curves.
	Baselines []results.Series
	// K, if set, is the one κ that the panel shows. Its Series have no other point.
	K int
	// Tabled says that a table has the same values.
	Tabled bool
	// Repeats says that another panel of the experiment shows all that this one
	// does. It has its files, but the report and the appendix leave its figure out.
	Repeats bool
	// Caption has the title and notes that a figure in the column style leaves
	// out. It is set once the figure is laid out.
	Caption string
}

// Kind lists the panels of one kind of figure that a group of algorithms has.
// [Arrange] fills in their Experiment, Group and Kind. The Panels of e are those
// of the groups before it.
type Kind func(e *Experiment, algorithms []string) []Panel

// OverKappa is the paper's [Kind]: for each metric, its means against κ.
func OverKappa(e *Experiment, algorithms []string) []Panel {
	var panels []Panel
	for _, metric := range results.Metrics(e.Series) {
		if series := e.Measured(metric, algorithms); len(series) > 0 {
			panels = append(panels, Panel{Name: string(metric), Heading: Heading(metric), Metric: metric, Series: series, Tabled: true})
		}
	}
	return panels
}

// Arrange puts the experiments of s in the paper's order of domains and
// variants, and otherwise leaves them in the order of their manifests.
func Arrange(s *results.Summary, kinds ...Kind) []*Experiment {
	var experiments []*Experiment
	stems := stems{}
	for i := range s.Experiments {
		e := &Experiment{Experiment: &s.Experiments[i]}
		e.Stem = stems.assign(e.Domain, e.Variant, e.Name)
		for _, group := range e.Groups {
			for k, kind := range kinds {
				for _, p := range kind(e, group.Algorithms) {
					p.Experiment, p.Group, p.Kind = e, group.Name, k
					e.Panels = append(e.Panels, p)
				}
			}
		}
		slices.SortStableFunc(e.Panels, ComparePanels)
		for i := range e.Panels {
			e.Panels[i].Repeats = e.repeats(i)
		}
		experiments = append(experiments, e)
	}
	slices.SortStableFunc(experiments, func(a, b *Experiment) int {
		return cmp.Or(
			compareIn(a.Domain, b.Domain, "roadmap", "map", "pancake", "puzzle"),
			compareIn(a.Variant, b.Variant, "dimacs", "unit", "octile", "heavy-cost"))
	})
	return experiments
}

// repeats reports whether a panel has a single curve that another has too, or is
// the same as an earlier one.
func (e *Experiment) repeats(panel int) bool {
	p := e.Panels[panel]
	for i, other := range e.Panels {
		if other.Name != p.Name || other.K != p.K {
			continue
		}
		own, others := names(p.Series), names(other.Series)
		if i < panel && slices.Equal(own, others) || len(own) == 1 && len(others) > 1 && slices.Contains(others, own[0]) {
			return true
		}
	}
	return false
}

// Shown returns the panels whose figures the report and the appendix have.
func (e *Experiment) Shown() []Panel {
	return slices.DeleteFunc(slices.Clone(e.Panels), func(p Panel) bool { return p.Repeats })
}

// ComparePanels orders panels by group, kind and metric.
func ComparePanels(a, b Panel) int {
	return cmp.Or(
		compareIn(a.Group, b.Group, "brute-force", "heuristic", "mixed", "all"),
		cmp.Compare(a.Kind, b.Kind),
		results.CompareMetrics(a.Metric, b.Metric))
}

// compareIn follows order, and puts what is not in it last, alphabetically.
func compareIn[S ~string](a, b S, order ...S) int {
	rank := func(s S) int {
		if i := slices.Index(order, s); i >= 0 {
			return i
		}
		return len(order)
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
}

// Notes are the sentences that must stand with the experiment as a whole.
func (e *Experiment) Notes() []string { return e.notes(e.Series, "") }

// Notes are the sentences that must stand with the panel's figure and table.
// They speak only of its series.
func (p Panel) Notes() []string {
	return p.Experiment.notes(slices.Concat(p.Baselines, p.Series), p.Metric)
}

func (e *Experiment) notes(series []results.Series, metric results.Metric) []string {
	var notes []string
	if rest, ok := strings.CutPrefix(e.Generated, "generated "); ok {
		notes = append(notes, Sentence("Generated "+rest))
	} else if e.Generated != "" {
		notes = append(notes, Sentence("Generated input: "+e.Generated))
	}
	for _, caveat := range e.CaveatsOn(series, metric) {
		notes = append(notes, Sentence(caveat))
	}
	return notes
}

// Formats lists the formats of the panel's figure: PNG, those asked for, and
// PDF in the column style, which is meant for print.
func (p Panel) Formats() []string {
	return slices.DeleteFunc(results.ImageFormats(), func(format string) bool {
		wanted := format == "png" || slices.Contains(p.Experiment.Formats, format) || format == "pdf" && p.Experiment.Column
		return !wanted
	})
}

// Figure is the path of the panel's figure in a format, CaptionFile that of its
// caption, and Table that of its table.
func (p Panel) Figure(format string) string { return p.path("figures", format) }

func (p Panel) CaptionFile() string { return p.Figure("caption.tex") }

func (p Panel) Table() string { return p.path("tables", "tex") }

func (p Panel) path(folder, extension string) string {
	return fmt.Sprintf("%s/%s.%s.%s.%s", folder, p.Experiment.Stem, fileName(p.Group), fileName(p.Name), extension)
}
