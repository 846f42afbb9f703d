package report

import (
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// table has a row for each κ and a column for each algorithm.
type table struct {
	Title   string
	Columns []string
	// Body is made here rather than by the template, which would take seconds
	// over the tens of thousands of cells of a large campaign. It holds numbers
	// and fixed words, and never a name.
	Body template.HTML
	Note string
}

// tables returns, for each metric, the means and their ratios to the baseline.
func tables(e *view.Experiment) []table {
	var tables []table
	for _, metric := range results.Metrics(e.Series) {
		series := e.Measured(metric, e.Algorithms())
		if len(series) == 0 {
			continue
		}
		tables = append(tables, means(e, series, metric))
		series = slices.DeleteFunc(series, func(s results.Series) bool { return lastRatio(s, metric) < 0 })
		if len(series) > 0 {
			tables = append(tables, ratios(series, metric))
		}
	}
	return tables
}

// lastRatio returns the index of the last point with a ratio to another algorithm, or -1.
func lastRatio(s results.Series, metric results.Metric) int {
	for i, p := range slices.Backward(s.Points) {
		if _, ok := p.Ratios[metric]; ok && s.Reference != s.Algorithm {
			return i
		}
	}
	return -1
}

func means(e *view.Experiment, series []results.Series, metric results.Metric) table {
	t := table{Title: view.Heading(metric)}
	for _, s := range series {
		t.Columns = append(t.Columns, s.Algorithm)
	}
	spell := func(v float64) string { return view.Value(metric, v) }
	var best []bool
	var bold, noisy string
	t.Body = body(series, func(i int, p results.Point) string {
		if i == 0 {
			best = e.Best(series, metric, p.K)
		}
		mean, ok := p.Means[metric]
		if !ok {
			return absent(p, len(e.Instances))
		}
		text := spell(mean.Value)
		if best[i] {
			text, bold = "<b>"+text+"</b>", view.Bold
		}
		if p.Noisy && metric == results.Runtime {
			text, noisy = text+"†", view.Noise
		}
		return text + small(view.Interval(mean, spell))
	})
	t.Note = strings.TrimSpace(bold + " " + noisy)
	return t
}

func absent(p results.Point, instances int) string {
	switch p.Status {
	case "", results.OK:
		return "–"
	case results.Skipped:
		return "<i>skipped</i>"
	default:
		return "<i>" + view.Cause(p.Status) + "</i>" + small(fmt.Sprintf("%d of %d solved", p.Solved, instances))
	}
}

func ratios(series []results.Series, metric results.Metric) table {
	t := table{Title: "Ratio to the baseline in " + view.Noun(metric)}
	for _, s := range series {
		t.Columns = append(t.Columns, s.Algorithm+" ÷ "+s.Reference)
	}
	t.Body = body(series, func(_ int, p results.Point) string {
		if drifts(p, metric) {
			t.Note = view.Drift
		}
		return ratioCell(p, metric)
	})
	return t
}

func ratioCell(p results.Point, metric results.Metric) string {
	r, ok := p.Ratios[metric]
	if !ok {
		return "–"
	}
	text := results.Number(r.Value) + "×"
	if drifts(p, metric) {
		text += "‡"
	}
	return text + small(view.Interval(r, results.Number))
}

func drifts(p results.Point, metric results.Metric) bool {
	return p.Drifts && metric.Measure().Unit == results.Seconds
}

func small(text string) string {
	if text == "" {
		return ""
	}
	return " <small>" + text + "</small>"
}

func body(series []results.Series, cell func(int, results.Point) string) template.HTML {
	var b strings.Builder
	for _, k := range view.Ks(series) {
		b.WriteString("<tr><th>" + results.Whole(k))
		for i, s := range series {
			b.WriteString("<td>" + cell(i, view.At(s, k)))
		}
		b.WriteString("\n")
	}
	return template.HTML(b.String())
}

// ratio sets an algorithm beside its baseline at the largest κ that both solved.
type ratio struct {
	Algorithm, Reference string
	K                    int
	// Cells hold runtime, memory and expansions.
	Cells  []template.HTML
	drifts bool
}

// headlineNote explains the marks in the rows of [headline].
func headlineNote(rows []ratio) string {
	if slices.ContainsFunc(rows, func(r ratio) bool { return r.drifts }) {
		return view.Drift
	}
	return ""
}

func headline(e *view.Experiment) []ratio {
	var rows []ratio
	for _, s := range e.Series {
		if i := lastRatio(s, results.Runtime); i >= 0 {
			row := ratio{Algorithm: s.Algorithm, Reference: s.Reference, K: s.Points[i].K, drifts: s.Points[i].Drifts}
			for _, metric := range results.MainMetrics() {
				row.Cells = append(row.Cells, template.HTML(ratioCell(s.Points[i], metric)))
			}
			rows = append(rows, row)
		}
	}
	return rows
}
