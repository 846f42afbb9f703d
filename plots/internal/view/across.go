package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
)

// Across is a table with a row for each experiment. Its reader calls that a set: one
// input in one variant, with its instances.
type Across struct {
	// Path is that of its LaTeX file.
	Path, Title string
	// Column says that some experiment asks for the column style.
	Column  bool
	Columns []Header
	Rows    []Row
	// Notes hold for the whole table, and Footnotes for what bears their marks.
	Notes     []string
	Footnotes []Footnote
}

// Header names an algorithm, and its baseline if the column has speed-ups.
type Header struct{ Algorithm, Baseline string }

// Row is that of one experiment, or a total.
type Row struct {
	// Heading is shared by the rows of one variant with the same κ and number of
	// instances. A total has none.
	Heading string
	Name    Cell
	// Cells lacks the columns that the experiment did not run.
	Cells map[Header]Cell
}

// Cell is one entry, with the marks of its footnotes.
type Cell struct {
	Text, Interval string
	// Unsure marks a speed-up that cannot be told from 1.
	Unsure bool
	Marks  []string
}

// Footnote explains a mark.
type Footnote struct{ Mark, Text string }

// AcrossSets returns the tables that compare all experiments.
func AcrossSets(experiments []*Experiment) []Across {
	return []Across{coverage(experiments), speedUps(experiments)}
}

// cellOf returns what a series has in a table across sets, given the largest κ of
// its experiment, and the sentences that must stand with that.
type cellOf func(e *Experiment, s results.Series, k int) (_ Header, _ Cell, notes []string, ok bool)

func coverage(experiments []*Experiment) Across {
	t := Across{Path: "tables/coverage.tex", Title: "Instances solved", Notes: []string{"Each number is at the κ of its heading, unless it has a mark."}}
	solved, instances := map[Header]int{}, map[Header]int{}
	early, limits := false, map[*Experiment][]Attempt{}
	t.fill(experiments, func(e *Experiment, s results.Series, k int) (Header, Cell, []string, bool) {
		own := lastResult(s)
		if own == 0 {
			return Header{}, Cell{}, nil, false
		}
		var notes []string
		attempts, h, n := e.Attempts(only(s, own))[own], Header{Algorithm: s.Algorithm}, 0
		if own != k {
			notes, early = append(notes, "At κ = "+results.Whole(own)+", the largest that it has a result at."), true
		}
		for _, a := range attempts {
			if status := a.Status(); status == results.OK {
				n++
			} else if !status.AtLimit() {
				notes = append(notes, "Not solved for another cause than a limit: "+Cause(status)+".")
			}
		}
		solved[h], instances[h], limits[e] = solved[h]+n, instances[h]+len(attempts), append(limits[e], attempts...)
		return h, Cell{Text: results.Whole(n)}, notes, true
	}, func(e *Experiment) string { return Limits(limits[e]) })
	if len(t.Rows) > 1 {
		t.Rows = append(t.Rows, total("Total solved", solved), total("out of", instances))
		if early {
			t.Notes = append(t.Notes, "The totals include the numbers at a smaller κ, so not all can be compared.")
		}
	}
	return t
}

func total(name string, counts map[Header]int) Row {
	row := Row{Name: Cell{Text: name}, Cells: map[Header]Cell{}}
	for h, n := range counts {
		row.Cells[h] = Cell{Text: results.Whole(n)}
	}
	return row
}

func speedUps(experiments []*Experiment) Across {
	t := Across{Path: "tables/speedup.tex", Title: "Speed-up over the baseline", Notes: []string{
		SpeedUpMeaning("the baseline"), "Each is at the κ of its heading, unless it has a mark.",
		"Italic: its 95% confidence interval includes 1, or it has none.",
	}}
	t.fill(experiments, func(e *Experiment, s results.Series, k int) (Header, Cell, []string, bool) {
		baseline, ok := e.baseline(s)
		if !ok || lastResult(s) == 0 || lastResult(baseline) == 0 {
			return Header{}, Cell{}, nil, false
		}
		h := Header{s.Algorithm, s.Reference}
		for _, p := range slices.Backward(s.Points) {
			speedUp, ok := SpeedUpAt(p)
			if !ok {
				continue
			}
			var notes []string
			if p.K != k {
				notes = append(notes, "At κ = "+results.Whole(p.K)+", the largest at which both solved all instances.")
			}
			if p.Drifts {
				notes = append(notes, strings.TrimPrefix(Drift, "‡ "))
			}
			if p.Noisy || At(baseline, p.K).Noisy {
				notes = append(notes, strings.TrimPrefix(Noise, "† "))
			}
			unsure := !speedUp.Bounded || speedUp.Low <= 1 && 1 <= speedUp.High
			return h, Cell{Text: results.Number(speedUp.Value), Interval: Interval(speedUp, results.Number), Unsure: unsure}, notes, true
		}
		return h, Cell{Text: "none"}, []string{"At no κ did both solve all instances."}, true
	}, func(*Experiment) string { return "" })
	return t
}

// lastResult returns the largest κ at which s has a result, or 0.
func lastResult(s results.Series) int {
	for _, p := range slices.Backward(s.Points) {
		if p.Status != "" {
			return p.K
		}
	}
	return 0
}

// fill gives t a row for each experiment that has a cell. remark returns a further
// note on an experiment, or nothing, once its cells are made.
func (t *Across) fill(experiments []*Experiment, cell cellOf, remark func(*Experiment) string) {
	var remarks [][]string
	filled := map[Header]int{}
	for _, e := range experiments {
		t.Column = t.Column || e.Column
		k := 0
		for _, s := range e.Series {
			k = max(k, lastResult(s))
		}
		row := Row{
			Heading: fmt.Sprintf("%s, %s: κ = %s, %s", e.Domain, e.Variant, results.Whole(k), results.Count(len(e.Instances), "instance")),
			Name:    Cell{Text: e.Name}, Cells: map[Header]Cell{},
		}
		var shown []results.Series
		for _, s := range e.Series {
			h, c, notes, ok := cell(e, s, k)
			if _, known := filled[h]; ok && !known {
				t.Columns = append(t.Columns, h)
			}
			if ok {
				c.Marks = t.marks(notes)
				row.Cells[h] = c
				filled[h]++
			}
		}
		for _, s := range e.Series {
			if slices.ContainsFunc(t.Columns, func(h Header) bool {
				return row.Cells[h].Text != "" && (h.Algorithm == s.Algorithm || h.Baseline == s.Algorithm)
			}) {
				// The cells tell of drift, each at its own κ.
				s.Points = nil
				shown = append(shown, s)
			}
		}
		if len(shown) > 0 {
			t.Rows, remarks = append(t.Rows, row), append(remarks, e.remarks(shown, remark(e)))
		}
	}
	// Where a table must be cut into parts, the later ones then have few rows.
	slices.SortStableFunc(t.Columns, func(a, b Header) int { return cmp.Compare(filled[b], filled[a]) })
	t.annotate(remarks)
}

// remarks are the notes on an experiment's row. They do not describe a generated
// input, so that rows can share the note.
func (e *Experiment) remarks(series []results.Series, further string) []string {
	var notes []string
	if e.Generated != "" {
		notes = append(notes, "Generated input.")
	}
	for _, caveat := range e.CaveatsOn(series, results.Runtime) {
		notes = append(notes, Sentence(caveat))
	}
	if further != "" {
		notes = append(notes, further)
	}
	return notes
}

// annotate makes a note of each remark that all rows have, and a footnote of the others.
func (t *Across) annotate(remarks [][]string) {
	if len(remarks) == 0 {
		t.Notes = []string{"Nothing has been measured for this table."}
	}
	for i, own := range remarks {
		var rare []string
		for _, remark := range own {
			if slices.ContainsFunc(remarks, func(others []string) bool { return !slices.Contains(others, remark) }) {
				rare = append(rare, remark)
			} else if i == 0 {
				t.Notes = append(t.Notes, remark)
			}
		}
		t.Rows[i].Name.Marks = t.marks(rare)
	}
}

// marks returns the marks of these footnotes, and adds those that t lacks.
func (t *Across) marks(notes []string) []string {
	var marks []string
	for _, note := range notes {
		i := slices.IndexFunc(t.Footnotes, func(f Footnote) bool { return f.Text == note })
		if i < 0 {
			i, t.Footnotes = len(t.Footnotes), append(t.Footnotes, Footnote{Letter(len(t.Footnotes)), note})
		}
		marks = append(marks, t.Footnotes[i].Mark)
	}
	slices.Sort(marks)
	return slices.Compact(marks)
}
