// Package runscsv writes runs.csv: one line for each recorded run.
package runscsv

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/plots/internal/view"
)

type column struct {
	name string
	cell func(*results.Experiment, *results.Run) string
}

// columns are promised to users: a new one goes at the end.
func columns() []column {
	type (
		experiment = *results.Experiment
		run        = *results.Run
	)
	// Only a solved run has measures: what a stopped one reached is not a time.
	// A wrong one keeps its answer, which is the evidence against it.
	solved := func(r run) bool { return r.Status == results.OK }
	return []column{
		{"experiment", func(e experiment, _ run) string { return text(e.Name) }},
		{"domain", func(e experiment, _ run) string { return text(e.Domain) }},
		{"variant", func(e experiment, _ run) string { return text(e.Variant) }},
		{"instance", func(_ experiment, r run) string { return text(r.Instance) }},
		{"algorithm", func(_ experiment, r run) string { return text(r.Algorithm) }},
		{"k", func(_ experiment, r run) string { return strconv.Itoa(r.K) }},
		{"status", func(_ experiment, r run) string { return text(string(r.Status)) }},
		{"paths", func(_ experiment, r run) string { return whole(int64(r.Paths), r.Answered()) }},
		{"cost", func(_ experiment, r run) string { return whole(r.Cost, r.Answered() && r.Paths > 0) }},
		{"expansions", func(_ experiment, r run) string { return whole(r.Expansions, solved(r) && r.Expansions >= 0) }},
		{"centroids", func(_ experiment, r run) string { return whole(r.Centroids, solved(r) && r.Centroids > 0) }},
		{"seconds", func(_ experiment, r run) string { return decimal(r.Seconds, solved(r)) }},
		{"memory_bytes", func(_ experiment, r run) string { return whole(r.MemoryBytes, solved(r) && r.MemoryBytes >= 0) }},
		{"peak_rss_bytes", func(_ experiment, r run) string { return whole(r.PeakRSSBytes, r.PeakRSSBytes > 0) }},
		{"cpu_seconds", func(_ experiment, r run) string { return decimal(r.CPUSeconds, r.Status != results.Skipped) }},
		{"wall_seconds", func(_ experiment, r run) string { return decimal(r.WallSeconds, r.Status != results.Skipped) }},
		{"repetition", func(_ experiment, r run) string { return strconv.Itoa(r.Repetition) }},
		{"generated", func(e experiment, _ run) string { return strconv.FormatBool(e.Generated != "") }},
		{"limit_seconds", func(_ experiment, r run) string { return decimal(r.Limits.Seconds, r.Limits.Seconds > 0) }},
		{"limit_bytes", func(_ experiment, r run) string { return whole(r.Limits.Bytes, r.Limits.Bytes > 0) }},
		{"time_method", func(_ experiment, r run) string { return text(r.TimeMethod) }},
		{"memory_method", func(_ experiment, r run) string { return text(r.MemoryMethod) }},
		{"digest", func(_ experiment, r run) string { return text(r.Digest) }},
		{"chain", func(_ experiment, r run) string { return text(r.Chain) }},
		{"machine", func(_ experiment, r run) string { return text(r.Machine) }},
		{"host", func(_ experiment, r run) string { return text(r.Host) }},
		{"build", func(_ experiment, r run) string { return text(r.Build) }},
		{"ended", func(_ experiment, r run) string { return time.UnixMicro(r.Ended).UTC().Format(time.RFC3339) }},
		{"warnings", func(_ experiment, r run) string { return text(strings.Join(r.Warnings, " | ")) }},
		{"detail", func(_ experiment, r run) string { return text(strings.Join(strings.Fields(r.Detail), " ")) }},
	}
}

// Write writes the runs of s, under a header.
func Write(w io.Writer, s *results.Summary) error {
	out := csv.NewWriter(w)
	columns := columns()
	row := make([]string, len(columns))
	for i, c := range columns {
		row[i] = c.name
	}
	if err := out.Write(row); err != nil {
		return err
	}
	for i := range s.Experiments {
		e := &s.Experiments[i]
		for j := range e.Runs {
			for k, c := range columns {
				row[k] = c.cell(e, &e.Runs[j])
			}
			if err := out.Write(row); err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}

// text keeps a cell on one line, and keeps a spreadsheet from taking it for a formula.
func text(s string) string {
	s = view.Printable(s)
	if first, _ := utf8.DecodeRuneInString(strings.TrimSpace(s)); strings.ContainsRune("=+-@＝＋－＠", first) {
		return "'" + s
	}
	return s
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
