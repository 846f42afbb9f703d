package report

import (
	"slices"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/view"
)

// besidePublished returns, for each metric that has any, the authors' ratios to the
// baseline beside ours.
func besidePublished(e *view.Experiment) []table {
	var tables []table
	for _, metric := range results.MainMetrics() {
		t := table{Title: "Our ratio in " + view.Noun(metric) + " beside the published one"}
		// Each series is listed twice: for our ratio, and then for theirs.
		var series []results.Series
		for _, s := range e.Series {
			if lastRatio(s, metric) >= 0 && slices.ContainsFunc(s.Points, func(p results.Point) bool { return p.PublishedRatios[metric].Value > 0 }) {
				series = append(series, s, s)
				t.Columns = append(t.Columns, s.Algorithm+" ÷ "+s.Reference+", ours", s.Algorithm+" ÷ "+s.Reference+", published")
			}
		}
		if series == nil {
			continue
		}
		drift := ""
		t.Body = body(series, func(i int, p results.Point) string {
			if i%2 == 1 {
				p = results.Point{Ratios: p.PublishedRatios}
			} else if drifts(p, metric) {
				drift = " " + view.Drift
			}
			return ratioCell(p, metric)
		})
		t.Note = "Both are over the same " + results.Count(len(e.Instances), "instance") +
			". The published ratio is from the runs of the paper's authors, with their own solver and hardware, and a search for each κ."
		if slices.ContainsFunc(e.Series, func(s results.Series) bool { return s.OnePass }) {
			t.Note += " Ours were measured in one pass where the note above says so."
		}
		t.Note += drift
		tables = append(tables, t)
	}
	return tables
}
