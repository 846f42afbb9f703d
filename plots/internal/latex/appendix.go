package latex

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/figure"
	"github.com/kspbench/kspbench/plots/internal/view"
)

//go:embed preamble.tex
var preamble string

const (
	// panelsPerPage is three rows of two.
	panelsPerPage = 6
	// appendixWidth is the line that the preamble gives, in points.
	appendixWidth = 480
)

type document struct{ strings.Builder }

func (d *document) line(format string, args ...any) { fmt.Fprintf(d, format+"\n", args...) }

func (d *document) paragraph(text string) { d.line("%s\n", breakable(text)) }

// Appendix returns a document with the claims, figures and tables of s. It
// compiles in the folder that holds the figures.
func Appendix(s *results.Summary, experiments []*view.Experiment, across ...view.Across) string {
	var d document
	d.WriteString(preamble)
	for _, text := range view.Overview(s, experiments) {
		d.paragraph(text)
	}
	d.paragraph("A point is a mean over the instances, and is shown only if all of them were solved. " +
		"In a table, a dash stands for what was not run.")
	if claims := view.Claims(s); len(claims) > 0 {
		d.line(`\section{Claims}`)
		for _, claim := range claims {
			d.claim(claim)
		}
	}
	if len(across) > 0 {
		d.line(`\section{All sets}`)
		for _, t := range across {
			for _, part := range acrossParts(t, measure{line: appendixWidth, name: 130, padding: 5}) {
				d.line("\\begin{center}\n%s\\par\n\\end{center}", part)
			}
		}
	}
	if sections := sections(experiments); len(sections) > 0 {
		d.line(`\clearpage\section{Figures}`)
		for _, panels := range sections {
			d.heading(panels[0])
			d.figures(slices.DeleteFunc(slices.Clone(panels), func(p view.Panel) bool { return p.Repeats }))
		}
		d.line(`\clearpage\section{Tables}\setcounter{table}{0}`) // The claims' tables have no numbers.
		for _, panels := range sections {
			d.heading(panels[0])
			for _, p := range panels {
				if p.Tabled {
					d.table(p)
				}
			}
		}
	}
	d.line(`\end{document}`)
	return d.String()
}

// sections returns the panels of each variant of each domain, by group, metric and experiment.
func sections(experiments []*view.Experiment) [][]view.Panel {
	var all []view.Panel
	for _, e := range experiments {
		all = append(all, e.Panels...)
	}
	sections := split(all, func(a, b view.Panel) bool {
		return a.Experiment.Domain == b.Experiment.Domain && a.Experiment.Variant == b.Experiment.Variant
	})
	for _, panels := range sections {
		slices.SortStableFunc(panels, view.ComparePanels)
	}
	return sections
}

// split cuts panels into runs of those that are alike.
func split(panels []view.Panel, alike func(a, b view.Panel) bool) (runs [][]view.Panel) {
	for len(panels) > 0 {
		n := 1
		for n < len(panels) && alike(panels[0], panels[n]) {
			n++
		}
		runs, panels = append(runs, panels[:n]), panels[n:]
	}
	return runs
}

func (d *document) claim(c view.Claim) {
	// A claim starts on a new page rather than leave its table behind.
	d.line(`\par\vskip 0pt plus 7\baselineskip\penalty-200\vskip 0pt plus -7\baselineskip`)
	d.line("\\textbf{%s}\\quad(%s)\\\\*\n{\\small %s}", breakable(c.Text), c.Verdict, breakable(c.Test))
	if c.Note != "" {
		d.line(`\\*{\small\itshape %s}`, breakable(c.Note))
	}
	d.line(`{\small\setlength{\tabcolsep}{3pt}\begin{longtable}{@{}L{0.29}R{0.09}R{0.12}R{0.19}R{0.11}R{0.13}@{}}`)
	d.line(`\toprule Experiment & Instances & Value & 95\%% interval & Published & Verdict \\ \midrule\endhead`)
	for _, f := range c.Findings {
		cells := []string{f.Experiment, f.Instances, f.Value, f.Interval, f.Published, string(f.Verdict)}
		for i, text := range cells {
			cells[i] = cmp.Or(breakable(text), "--")
		}
		if f.Note == "" {
			d.line(`%s \\`, strings.Join(cells, " & "))
			continue
		}
		d.line(`%s \\*`, strings.Join(cells, " & "))
		d.line(`\multicolumn{6}{@{\quad}L{0.94}@{}}{\footnotesize\itshape %s} \\`, breakable(f.Note))
	}
	d.line("\\bottomrule\n\\end{longtable}}")
}

func (d *document) heading(p view.Panel) {
	d.line(`\subsection{%s, %s}`, breakable(p.Experiment.Domain), breakable(p.Experiment.Variant))
}

// figures makes a figure of each group and metric, with a panel for each
// experiment. A group with one experiment has its metrics as the panels instead.
func (d *document) figures(section []view.Panel) {
	for _, group := range split(section, func(a, b view.Panel) bool { return a.Group == b.Group }) {
		if !slices.ContainsFunc(group, func(p view.Panel) bool { return p.Experiment != group[0].Experiment }) {
			d.figure(group, "Results")
			continue
		}
		for _, panels := range split(group, func(a, b view.Panel) bool { return a.Name == b.Name }) {
			d.figure(panels, panels[0].Heading)
		}
	}
}

func (d *document) figure(panels []view.Panel, subject string) {
	n := 0
	for page := range slices.Chunk(panels, panelsPerPage) {
		d.line(`\begin{block}`)
		continued := ""
		if n > 0 {
			d.line(`\addtocounter{figure}{-1}%%`)
			continued = " (continued)"
		}
		for i, p := range page {
			d.line(`\panel{%s}{%s}%s`, view.Letter(n), captioned(p), []string{`\hspace{0pt}%`, `\par\smallskip`}[i%2])
			n++
		}
		d.line(`\captionof{figure}{%s%s}`, caption(subject, panels[0]), continued)
		d.line(`\end{block}`)
	}
}

func caption(subject string, p view.Panel) string {
	return breakable(fmt.Sprintf("%s in the %s (%s) domain with %s algorithms", subject, p.Experiment.Domain, p.Experiment.Variant, p.Group))
}

// Caption returns the command that gives a figure in the column style its caption.
// Its short form has no name, whose escapes would be expanded on the way to the .aux file.
func Caption(p view.Panel) string {
	return fmt.Sprintf("\\caption[{%s}]{%s}\n", escape(p.Heading), breakable(p.Caption))
}

// captioned returns a panel's figure, above the words that it leaves out.
func captioned(p view.Panel) string {
	if p.Caption == "" {
		return graphics(p)
	}
	return fmt.Sprintf(`\captioned{%s}{%s}`, graphics(p), breakable(p.Caption))
}

func graphics(p view.Panel) string {
	path := p.Figure("png")
	if slices.Contains(p.Formats(), "pdf") {
		path = p.Figure("pdf")
	}
	inches := fmt.Sprintf("%.1fin", figure.FormatOf(p.Experiment).Width.Dots(1))
	if strings.Trim(path, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/.-_") == "" {
		return `\includegraphics[width=` + inches + `]{` + path + `}`
	}
	return fmt.Sprintf(`\hexgraphics{%s}{%X}`, inches, path)
}

func (d *document) table(p view.Panel) {
	tabular, notes := table(p)
	d.line(`\begin{block}`)
	subject := p.Heading + " on " + view.Shorten(spell(p.Experiment.Name), measureOf(false).line, width)
	// The empty short form keeps the name out of the .aux file, on the way to which its escapes would be expanded.
	d.line(`\captionof{table}[]{%s}`, caption(subject, p))
	d.line(`\fit{\linewidth}{0.75\textheight}{%s}\par\smallskip`, tabular)
	d.line(`{%s\par}`, notes)
	d.line(`\end{block}`)
}
