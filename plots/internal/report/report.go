// Package report writes report.html, and the per-instance data that it loads on
// demand. The page holds its own style and script, and refers only to files
// beside it, so it works from a file system and without a network.
//
// [Write] writes the page. For each experiment that [HasData], [WriteData] writes the
// file that the page looks for at [DataPath].
package report

import (
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"io"
	"net/url"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/figure"
	"github.com/kspbench/kspbench/plots/internal/view"
)

//go:embed page.html page.css page.js
var assets embed.FS

// maxFailures is the most runs that are listed one by one.
const maxFailures = 200

// page is what page.html shows.
type page struct {
	*results.Summary
	Solved, Limited, Skipped, Failed, Wrong int

	Claims   []view.Claim
	Across   []view.Across
	Families []family
	Missing  []*view.Experiment
	Failures []failure
	// Unlisted counts the failures beyond maxFailures.
	Unlisted int
}

// family holds the experiments of one variant of one domain.
type family struct {
	Domain, Variant string
	Experiments     []experiment
}

type experiment struct {
	*view.Experiment
	Solved   int
	Data     string
	Groups   []group
	Headline []ratio
	Tables   []table
}

type group struct {
	Name   string
	Panels []view.Panel
}

type failure struct {
	In *view.Experiment
	*results.Run
}

// Write writes the page.
func Write(w io.Writer, s *results.Summary, experiments []*view.Experiment, across ...view.Across) error {
	t, err := template.New("page.html").Funcs(template.FuncMap{
		"text":    view.Printable,
		"lines":   lines,
		"count":   results.Whole[int],
		"counted": results.Count,
		"heading": view.Heading,
		"cause":   view.Cause,
		"machine": view.Machine,
		"sweeps":  view.Sweeps,
		"origin":  view.Provenance,
		"cpu":     cpuTime,
		"link":    link,
		"anchor":  anchor,
		"marks":   headlineNote,
		"class":   func(v results.Verdict) string { return strings.ReplaceAll(string(v), " ", "-") },
		"join":    strings.Join,
		"size": func(e *view.Experiment) template.HTMLAttr {
			format := figure.FormatOf(e)
			return template.HTMLAttr(fmt.Sprintf(`width="%.0f" height="%.0f"`, format.Width.Dots(100), format.Height.Dots(100)))
		},
	}).ParseFS(assets, "page.*")
	if err != nil {
		return err
	}
	p := newPage(s, experiments)
	p.Across = slices.DeleteFunc(slices.Clone(across), func(t view.Across) bool { return len(t.Rows) == 0 })
	return t.Execute(w, p)
}

func newPage(s *results.Summary, experiments []*view.Experiment) page {
	by := s.Tally.ByStatus
	p := page{
		Summary: s, Claims: view.Claims(s),
		Solved: by[results.OK], Limited: by[results.Timeout] + by[results.Memout], Skipped: by[results.Skipped],
		Failed: by[results.Error], Wrong: by[results.Wrong],
	}
	for _, e := range experiments {
		if len(e.Missing) > 0 {
			p.Missing = append(p.Missing, e)
			continue
		}
		if n := len(p.Families); n == 0 || p.Families[n-1].Domain != e.Domain || p.Families[n-1].Variant != e.Variant {
			p.Families = append(p.Families, family{Domain: e.Domain, Variant: e.Variant})
		}
		last := &p.Families[len(p.Families)-1]
		last.Experiments = append(last.Experiments, newExperiment(e))
		for i := range e.Runs {
			if run := &e.Runs[i]; run.Status != results.OK && run.Status != results.Skipped {
				p.Failures = append(p.Failures, failure{e, run})
			}
		}
	}
	// The gravest come first, so that no crowd of time-outs hides a wrong answer.
	gravity := func(f failure) int { return slices.Index([]results.Status{results.Error, results.Wrong}, f.Status) }
	slices.SortStableFunc(p.Failures, func(a, b failure) int { return cmp.Compare(gravity(b), gravity(a)) })
	if len(p.Failures) > maxFailures {
		p.Failures, p.Unlisted = p.Failures[:maxFailures], len(p.Failures)-maxFailures
	}
	return p
}

func newExperiment(e *view.Experiment) experiment {
	x := experiment{Experiment: e, Solved: e.Tally.ByStatus[results.OK], Headline: headline(e), Tables: append(besidePublished(e), tables(e)...)}
	if HasData(e) {
		x.Data = DataPath(e)
	}
	for _, p := range e.Shown() {
		if n := len(x.Groups); n == 0 || x.Groups[n-1].Name != p.Group {
			x.Groups = append(x.Groups, group{Name: p.Group})
		}
		last := &x.Groups[len(x.Groups)-1]
		last.Panels = append(last.Panels, p)
	}
	return x
}

// link turns a relative path into a URL.
func link(path string) string {
	parts := strings.Split(path, "/")
	for i, part := range parts {
		parts[i] = url.PathEscape(part)
	}
	return strings.Join(parts, "/")
}

// anchor names an experiment's section. It stays the same as others come and go.
func anchor(e *view.Experiment) string {
	return strings.NewReplacer("%2F", "--", "%", "~", "+", "~20").Replace(url.QueryEscape(e.Stem))
}

// lines is [view.Printable] for text that keeps its line breaks and indents.
func lines(text string) string {
	parts := strings.Split(strings.ReplaceAll(strings.TrimSpace(text), "\t", "    "), "\n")
	for i, part := range parts {
		parts[i] = view.Printable(part)
	}
	return strings.Join(parts, "\n")
}

func cpuTime(seconds float64) string {
	switch {
	case seconds < 120:
		return results.Number(seconds) + " s"
	case seconds < 7200:
		return results.Number(seconds/60) + " min"
	default:
		return results.Number(seconds/3600) + " h"
	}
}
