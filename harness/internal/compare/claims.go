package compare

import (
	"errors"
	"io"
	"reflect"
	"slices"

	"github.com/kspbench/kspbench/harness/internal/claims"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
)

// unsettled is the verdict on a claim that two campaigns judge differently.
const unsettled = "unsettled"

// PrintVerdicts writes a row for each claim of two campaigns, with what each found
// and the verdict of both together.
func PrintVerdicts(w io.Writer, first, second *results.Summary, markdown bool) error {
	var rows [][]string
	rest := slices.Clone(second.Claims)
	for _, a := range first.Claims {
		b := results.Judgement{Verdict: results.NotMeasured}
		// A claim whose bounds or terms were edited is another claim.
		if i := slices.IndexFunc(rest, func(j results.Judgement) bool { return reflect.DeepEqual(j.Claim, a.Claim) }); i >= 0 {
			b = rest[i]
			rest = slices.Delete(rest, i, i+1)
		}
		rows = append(rows, verdictRow(a.Text, a, b))
	}
	for _, b := range rest {
		rows = append(rows, verdictRow(b.Text, results.Judgement{Verdict: results.NotMeasured}, b))
	}
	if len(rows) == 0 {
		return errors.New("neither folder has a claim; a manifest states them under claims")
	}
	header := []string{"claim", "verdict", "first campaign", "second campaign", "published"}
	if markdown {
		return termtable.Write(w, header, rows, true)
	}
	// A terminal is too narrow for the table.
	var text string
	for _, row := range rows {
		text += row[1] + ": " + row[0] + "\n"
		for i, cell := range row[2:] {
			if cell != "" {
				text += "  " + header[2+i] + ": " + cell + "\n"
			}
		}
	}
	_, err := io.WriteString(w, text)
	return err
}

func verdictRow(text string, a, b results.Judgement) []string {
	verdict, published := unsettled, claims.PublishedValues(a)
	switch {
	case a.Verdict == b.Verdict, b.Verdict == results.NotMeasured:
		verdict = string(a.Verdict)
	case a.Verdict == results.NotMeasured:
		verdict, published = string(b.Verdict), claims.PublishedValues(b)
	}
	return []string{termtable.Safe(text), verdict, found(a), found(b), published}
}

// found says what one campaign made of a claim, by experiment where they do not all agree.
func found(j results.Judgement) string {
	if j.Verdict == results.NotMeasured {
		return string(j.Verdict)
	}
	verdict := string(j.Verdict)
	if slices.ContainsFunc(j.Findings, func(f results.Finding) bool { return f.Verdict != j.Verdict }) {
		verdict += " (" + claims.Split(j.Findings) + ")"
	}
	return claims.Values(j) + ", " + verdict
}
