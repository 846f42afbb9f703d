package compare

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

// shown is how many runs or points of each kind are named.
const shown = 10

// Print writes a row for each point, and below the table what was found.
func (c *Comparison) Print(w io.Writer, markdown bool) error {
	if len(c.points) > 0 {
		header, rows := c.table()
		if err := termtable.Write(w, header, rows, markdown); err != nil {
			return err
		}
	}
	escape, bullet := termtable.Safe, "  "
	if markdown {
		escape, bullet = termtable.Markdown, "- "
	}
	var out strings.Builder
	for _, s := range c.sections() {
		if len(s.items) == 0 {
			continue
		}
		fmt.Fprintf(&out, "\n%s:\n", escape(s.title))
		if len(s.items) > shown {
			s.items = append(slices.Clone(s.items[:shown]), fmt.Sprintf("and %d more", len(s.items)-shown))
		}
		for _, item := range s.items {
			out.WriteString(bullet + escape(item) + "\n")
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (c *Comparison) table() (header []string, rows [][]string) {
	header = []string{"experiment", "algorithm", "κ", "instances"}
	for _, m := range measures() {
		header = append(header, m.title+" before", "change")
	}
	for _, p := range c.points {
		row := []string{p.experiment, p.algorithm, results.Whole(p.k), results.Whole(len(p.solved))}
		for i, m := range measures() {
			if s := p.shifts[i]; s != nil {
				row = append(row, m.metric.Format(s.Before), s.String())
			} else {
				row = append(row, "-", "-")
			}
		}
		rows = append(rows, row)
	}
	return header, rows
}

func (s *shift) String() string {
	word := "noise"
	switch {
	case s.Factor == 1:
		return "0%"
	case s.real && s.Factor > 1:
		word = "worse"
	case s.real:
		word = "better"
	case !s.Testable():
		word = "untested"
	}
	return percent(s.Factor) + " " + word
}

func percent(factor float64) string {
	p := 100 * (factor - 1)
	if math.Abs(p) < 0.05 {
		return fmt.Sprintf("%+.3f%%", p)
	}
	return fmt.Sprintf("%+.1f%%", p)
}

type section struct {
	title string
	items []string
}

func (c *Comparison) sections() []section {
	return []section{
		{"Over " + results.Count(len(c.points), "point"), c.totals()},
		{"Notes", c.notes()},
		{"Undecided against " + c.gate.String(), c.standingAs(undecided)},
		{"Above " + c.gate.String() + ", but it looks like drift", c.standingAs(drift)},
		{"Regressions above " + c.gate.String(), c.standingAs(regression)},
		{"No longer ok", c.lost},
		{"Wrong runs", c.wrong},
		{"Changed answers", c.changed},
	}
}

// totals gives each measure's change in the geometric mean over the points.
func (c *Comparison) totals() []string {
	var lines []string
	for i, m := range measures() {
		var logs float64
		var n, better, worse int
		for _, p := range c.points {
			s := p.shifts[i]
			if s == nil {
				continue
			}
			n, logs = n+1, logs+math.Log(s.Factor)
			if s.real && s.Factor > 1 {
				worse++
			} else if s.real {
				better++
			}
		}
		if n > 0 {
			lines = append(lines, fmt.Sprintf("%s %+.1f%%; beyond noise, %d better and %d worse", m.title, 100*math.Expm1(logs/float64(n)), better, worse))
		}
	}
	return lines
}

func (c *Comparison) notes() []string {
	notes := c.omissions()
	if c.gained > 0 {
		notes = append(notes, results.Count(c.gained, "run")+" became ok.")
	}
	if !c.sameMachine && c.matched > 0 {
		notes = append(notes, "The runs come from more than one machine, which may be all that changed.")
	}
	if n := c.blind(c.testable()); n > 0 && !c.inTurns {
		notes = append(notes, fmt.Sprintf("At %s of %s, even a doubled time would pass as noise if it were the only change; add instances or repetitions.",
			results.Whole(n), results.Count(len(c.points), "point")))
	}
	return notes
}
