// Package plots makes what people look at: the figures, tables and report of a
// summary, and pictures of walks. It never starts a search.
//
// [Render] writes all outputs of a summary. Under internal, package view decides what
// they show; figure, latex, report, markdown and runscsv each write one format; and
// folder puts the files in place. [DrawWalks] and [DrawPaths] draw the answer to one
// query, with package picture.
package plots

import (
	"fmt"
	"io"
	"sync"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/figure"
	"github.com/kspbench/kspbench/plots/internal/folder"
	"github.com/kspbench/kspbench/plots/internal/latex"
	"github.com/kspbench/kspbench/plots/internal/markdown"
	"github.com/kspbench/kspbench/plots/internal/report"
	"github.com/kspbench/kspbench/plots/internal/runscsv"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// Render writes the outputs of s into dir: figures/, tables/, runs.csv,
// appendix.tex, claims.md if there are claims, and report.html with its data in
// report/.
//
// It is the last step of package harness, which alone can make a summary.
// Each file is replaced atomically; a figure or table only if it would change. The
// files of an earlier call that s no longer has are removed, and no other file is.
func Render(s *results.Summary, dir string) error {
	var listers []view.Kind
	for _, k := range kinds() {
		listers = append(listers, k.panels)
	}
	experiments := view.Arrange(s, listers...)
	var algorithms []string
	for _, e := range experiments {
		algorithms = append(algorithms, e.Algorithms()...)
	}
	styles := figure.NewStyles(algorithms)

	parts := []folder.File{{Path: "runs.csv", Write: func(w io.Writer) error { return runscsv.Write(w, s) }}}
	for _, e := range experiments {
		for i := range e.Panels {
			parts = append(parts, panelFiles(&e.Panels[i], styles)...)
		}
		if report.HasData(e) {
			parts = append(parts, folder.File{Path: report.DataPath(e), Write: func(w io.Writer) error { return report.WriteData(w, e) }})
		}
	}
	across := view.AcrossSets(experiments)
	for _, t := range across {
		parts = append(parts, folder.Text(t.Path, []byte(latex.Across(t))))
	}
	documents := []folder.File{
		folder.Text("appendix.tex", []byte(latex.Appendix(s, experiments, across...))),
		{Path: "report.html", Write: func(w io.Writer) error { return report.Write(w, s, experiments, across...) }},
	}
	if len(s.Claims) > 0 {
		documents = append(documents, folder.File{Path: "claims.md", Write: func(w io.Writer) error { return markdown.WriteClaims(w, s, experiments) }})
	}
	if err := folder.Sync(dir, parts, documents); err != nil {
		return fmt.Errorf("%w; the records are safe: mend this and render them with `kspbench report`", err)
	}
	return nil
}

// panelFiles returns a panel's table, its caption and its figure in each format,
// and gives the panel its Caption. The key of a figure is its SVG, which is cheap
// and follows both the data and the code that draws it.
func panelFiles(p *view.Panel, styles figure.Styles) []folder.File {
	var files []folder.File
	if p.Tabled {
		files = append(files, folder.Text(p.Table(), []byte(latex.Table(*p))))
	}
	drawing := sync.OnceValue(func() figure.Figure { return kinds()[p.Kind].draw(*p, styles) })
	if p.Experiment.Column {
		p.Caption = drawing().Caption
		files = append(files, folder.Text(p.CaptionFile(), []byte(latex.Caption(*p))))
	}
	key := sync.OnceValues(func() ([]byte, error) { return drawing().SVG() })
	for _, format := range p.Formats() {
		write := func(w io.Writer) error { return drawing().Encode(w, format) }
		files = append(files, folder.File{Path: p.Figure(format), Key: key, Write: write})
	}
	return files
}
