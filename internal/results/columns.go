package results

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kspbench/kspbench/internal/spec"
)

// Column is a column of runs.csv. A cell is empty where there is nothing to say.
type Column struct {
	Name string
	Cell func(*Experiment, *Run) string
	// Text marks cells that may hold anything, such as a name from a manifest.
	Text bool
}

// Columns lists the columns of runs.csv, with those of the given counters last.
// Their order is promised to users: every setting and measure that is not placed
// here by name comes after those that are.
func Columns(counters []Metric) []Column {
	text := func(name string, cell func(*Run) string) Column {
		return Column{name, func(_ *Experiment, r *Run) string { return cell(r) }, true}
	}
	number := func(name string, cell func(*Run) string) Column {
		return Column{name, func(_ *Experiment, r *Run) string { return cell(r) }, false}
	}
	// Only a solved run has measures: what a stopped one reached is not a time.
	// A wrong one keeps its answer, which is the evidence against it.
	measure := func(metric Metric) Column {
		m := metric.Measure()
		return number(m.Column, func(r *Run) string {
			v := r.Measure(metric)
			return decimal(v, r.Status == OK && (v > 0 || v == 0 && !m.ZeroIsNone))
		})
	}
	columns := []Column{
		{"experiment", func(e *Experiment, _ *Run) string { return e.Name }, true},
		{"domain", func(e *Experiment, _ *Run) string { return e.Domain }, true},
		{"variant", func(e *Experiment, _ *Run) string { return e.Variant }, true},
		text("instance", func(r *Run) string { return r.Instance }),
		text("algorithm", func(r *Run) string { return r.Algorithm }),
		number("k", func(r *Run) string { return strconv.Itoa(r.K) }),
		text("status", func(r *Run) string { return string(r.Status) }),
		number("paths", func(r *Run) string { return whole(int64(r.Paths), r.Answered()) }),
		number("cost", func(r *Run) string {
			if !r.Answered() || r.Paths == 0 {
				return ""
			}
			return r.CostText()
		}),
		measure(Expansions), measure(Centroids), measure(Runtime), measure(Memory),
		number("peak_rss_bytes", func(r *Run) string { return whole(r.PeakRSSBytes, r.PeakRSSBytes > 0) }),
		number("cpu_seconds", func(r *Run) string { return decimal(r.CPUSeconds, r.Status != Skipped) }),
		number("wall_seconds", func(r *Run) string { return decimal(r.WallSeconds, r.Status != Skipped) }),
		number("repetition", func(r *Run) string { return strconv.Itoa(r.Repetition) }),
		{"generated", func(e *Experiment, _ *Run) string { return strconv.FormatBool(e.Generated != "") }, false},
		number("limit_seconds", func(r *Run) string { return decimal(r.Limits.Seconds, r.Limits.Seconds > 0) }),
		number("limit_bytes", func(r *Run) string { return whole(r.Limits.Bytes, r.Limits.Bytes > 0) }),
		text("time_method", func(r *Run) string { return r.TimeMethod }),
		text("memory_method", func(r *Run) string { return r.MemoryMethod }),
		text("digest", func(r *Run) string { return r.Digest }),
		text("chain", func(r *Run) string { return r.Chain }),
		text("machine", func(r *Run) string { return r.Machine }),
		text("host", func(r *Run) string { return r.Host }),
		text("build", func(r *Run) string { return r.Build }),
		number("ended", func(r *Run) string { return time.UnixMicro(r.Ended).UTC().Format(time.RFC3339) }),
		text("warnings", func(r *Run) string { return strings.Join(r.Warnings, " | ") }),
		text("detail", func(r *Run) string { return strings.Join(strings.Fields(r.Detail), " ") }),
	}
	for _, s := range spec.Settings() {
		columns = append(columns, text(s.Name, func(r *Run) string { return s.Of(&r.Spec) }))
	}
	for _, m := range measures {
		if !slices.ContainsFunc(columns, func(c Column) bool { return c.Name == m.Column }) {
			columns = append(columns, measure(m.Metric))
		}
	}
	columns = append(columns, text("core", func(r *Run) string { return string(r.Core) }), text("memory_pages", (*Run).OwnMemoryMethod))
	for _, counter := range counters {
		columns = append(columns, measure(counter))
	}
	return blankForPublished(columns)
}

func whole(v int64, measured bool) string {
	if !measured {
		return ""
	}
	return strconv.FormatInt(v, 10)
}

func decimal(v float64, measured bool) string {
	if !measured {
		return ""
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
