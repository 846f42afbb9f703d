package command

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/published"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// VerifyOptions are the settings of [Verify].
type VerifyOptions struct {
	// Dir is the results folder.
	Dir string
	// Data is the data directory; empty means $KSPBENCH_DATA, else ./data.
	Data string
}

// Verify holds the costs recorded in a results folder to those that the paper's
// authors published. It fails if one differs, and if none could be compared.
func Verify(ctx context.Context, opts VerifyOptions, stdout, stderr io.Writer) error {
	contents, err := store.Read(opts.Dir)
	if err != nil {
		return err
	}
	printNotices(stderr, "", contents.Notices)
	data := plan.DataDir(opts.Data)
	all, err := published.Verify(ctx, opts.Dir, data, contents.Plans, contents.Records)
	if err != nil {
		return err
	}
	if len(all) == 0 {
		return usage.Errorf("%s: no solved run is recorded here; name the --out folder of kspbench run", opts.Dir)
	}
	stdout = termtable.Fit(stdout)
	if err := printCells(stdout, all); err != nil {
		return err
	}

	var rows [][]string
	var agree, differ, unmatched int
	for _, v := range all {
		rows = append(rows, []string{v.Experiment.Name, v.Experiment.Settings.Variant, results.Whole(v.Agree), results.Whole(v.Differ), results.Whole(v.Unmatched), v.Reason})
		agree, differ, unmatched = agree+v.Agree, differ+v.Differ, unmatched+v.Unmatched
	}
	if err := termtable.Write(stdout, []string{"experiment", "variant", "agree", "differ", "not compared", "why not"}, rows, false); err != nil {
		return err
	}
	if agree+differ == 0 {
		return usage.Errorf("%s: nothing was verified, since no run has a counterpart among the published results in %s", opts.Dir, data)
	}
	_, err = fmt.Fprintf(stdout, "\n%s of %s compared runs agree with the published costs; %s not compared.\n", results.Whole(agree), results.Whole(agree+differ), results.Whole(unmatched))
	if agree+differ+unmatched > len(contents.Records) {
		fmt.Fprintln(stdout, "A run that several experiments share is counted in each.")
	}
	if differ > 0 {
		return fmt.Errorf("%s: the cost differs from the published one in %s", opts.Dir, results.Count(differ, "run"))
	}
	return err
}

// printCells lists the authors' disagreements and then ours, which matter more
// and so stay on the screen.
func printCells(w io.Writer, all []published.Verification) error {
	var theirs, ours [][]string
	for _, v := range all {
		for _, c := range v.Cells {
			row := []string{v.Experiment.Name, v.Experiment.Settings.Variant, c.Instance, strconv.Itoa(c.K),
				spellAnswers(c.K, c.Reference), spellAnswers(c.K, c.Dissent...), spellAnswers(c.K, c.Ours...)}
			if len(c.Dissent) > 0 {
				theirs = append(theirs, row)
			}
			if slices.ContainsFunc(c.Ours, func(a published.Answer) bool { return !a.Agrees(c.Reference) }) {
				ours = append(ours, row)
			}
		}
	}
	if err := printCellTable(w, "The published algorithms disagree among themselves", theirs); err != nil {
		return err
	}
	return printCellTable(w, "Ours differ from the reference", ours)
}

func printCellTable(w io.Writer, title string, rows [][]string) error {
	if len(rows) == 0 {
		return nil
	}
	fmt.Fprintf(w, "%s in %s:\n", title, results.Count(len(rows), "recorded cell"))
	defer fmt.Fprintln(w)
	return termtable.Write(w, []string{"experiment", "variant", "instance", "κ", "reference", "published otherwise", "ours"}, rows, false)
}

// spellAnswers names each cost once, with the algorithms that found it.
func spellAnswers(k int, answers ...published.Answer) string {
	var costs []string
	algorithms := map[string][]string{}
	for _, a := range answers {
		cost := strconv.FormatInt(a.Cost, 10)
		if a.Walks != k {
			cost = "only " + results.Count(a.Walks, "walk")
		}
		if algorithms[cost] == nil {
			costs = append(costs, cost)
		}
		algorithms[cost] = append(algorithms[cost], a.Algorithm)
	}
	for i, cost := range costs {
		costs[i] = fmt.Sprintf("%s (%s)", cost, strings.Join(slices.Compact(algorithms[cost]), " "))
	}
	return strings.Join(costs, ", ")
}
