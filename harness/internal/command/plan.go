package command

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/forecast"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/harness/internal/strict"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
	"github.com/kspbench/kspbench/internal/termtable"
)

// PlanOptions are the settings of [Plan].
type PlanOptions struct {
	// Manifests are files or folders. With none, the short embedded ones are taken.
	Manifests []string
	// Out is the results folder. Data is the data directory, or empty for the default.
	Out, Data string
	Selection plan.Selection
	// Force has the settings that flags give every experiment.
	Force spec.Spec
	// Strict fails the command on what it leaves unchecked.
	Strict bool
}

func (o PlanOptions) load(ctx context.Context, known *catalog.Catalog, notices io.Writer) ([]*plan.Plan, error) {
	return plan.Load(ctx, plan.Request{
		Parser: manifest.Parser{Catalog: known, Force: o.Force}, Manifests: o.Manifests,
		Data: plan.DataDir(o.Data), Cache: plan.CacheDir(o.Out), Notices: notices,
	})
}

// Plan validates manifests and their inputs, and prints their runs: how many
// are done, how long the rest should take, and what data is missing. It changes
// nothing in the results folder but the cache of inputs.
func Plan(ctx context.Context, known *catalog.Catalog, opts PlanOptions, stdout, stderr io.Writer) error {
	if err := checkOut(opts.Out); err != nil {
		return err
	}
	data := plan.DataDir(opts.Data)
	plans, err := opts.load(ctx, known, stderr)
	if err != nil {
		return err
	}
	experiments, err := opts.Selection.Keep(plans)
	if err != nil {
		return err
	}
	chains, err := plan.Select(plans, opts.Selection)
	if err != nil {
		return err
	}
	contents, err := store.Read(opts.Out)
	if err != nil {
		return err
	}
	printNotices(stderr, "", contents.Notices)

	stdout = termtable.Fit(stdout)
	f := forecast.New(chains, contents.Records)
	if err := printWork(stdout, experiments, f); err != nil {
		return err
	}
	printTimeLeft(stdout, f.Total)
	printMissing(stdout, experiments, data)
	if opts.Strict {
		return strict.Error(strict.Planned(experiments))
	}
	return nil
}

func printWork(w io.Writer, experiments []*plan.Experiment, f forecast.Forecast) error {
	var rows [][]string
	listed := 0
	for _, e := range experiments {
		work := f.Experiments[e]
		listed += work.Runs
		input := "found"
		switch {
		case len(e.Missing) > 0:
			input = "missing"
		case len(e.Wants) > 0:
			input = "stand-in"
		case strings.HasPrefix(e.Generated, plan.GeneratedInstances):
			input = plan.GeneratedInstances
		case e.Generated != "":
			input = "generated"
		}
		left := roughTime(work.Seconds)
		if work.Outstanding == 0 {
			left = "-"
		} else if work.Unknown > 0 {
			left = "?"
		}
		rows = append(rows, []string{
			e.Name, e.Domain, e.Settings.Variant, input,
			results.Whole(work.Runs), results.Whole(work.Runs - work.Outstanding), results.Whole(work.Outstanding), left,
		})
	}
	header := []string{"experiment", "domain", "variant", "input", "runs", "done", "outstanding", "time left"}
	if err := termtable.Write(w, header, rows, false); err != nil {
		return err
	}
	t := f.Total
	fmt.Fprintf(w, "\nRuns: %s, of which %s done and %s outstanding.", results.Whole(t.Runs), results.Whole(t.Runs-t.Outstanding), results.Whole(t.Outstanding))
	if listed > t.Runs {
		fmt.Fprintf(w, " The table has %s more, since equal runs are made once.", results.Whole(listed-t.Runs))
	}
	_, err := fmt.Fprintln(w)
	return err
}

func printTimeLeft(w io.Writer, total forecast.Work) {
	switch {
	case total.Outstanding == 0:
	case total.Unknown == total.Outstanding:
		fmt.Fprintln(w, "Time left: unknown until some are recorded; 'kspbench run --instances 1' takes a sample.")
	default:
		fmt.Fprintf(w, "Time left: about %s with one job; divide by the number of jobs.\nThis is an estimate: %s.\n", roughTime(total.Seconds), forecast.Method)
		if total.Unknown > 0 {
			fmt.Fprintf(w, "It leaves out the %s runs of the experiments that have no record yet.\n", results.Whole(total.Unknown))
		}
	}
}

func printMissing(w io.Writer, experiments []*plan.Experiment, data string) {
	var missing []string
	for _, e := range experiments {
		missing = slices.Concat(missing, e.Missing, e.Wants)
	}
	if len(missing) == 0 {
		return
	}
	slices.Sort(missing)
	missing = slices.Compact(missing)
	fmt.Fprintln(w, "\nMissing data:")
	for _, name := range missing {
		fmt.Fprintln(w, " ", termtable.Safe(name))
	}
	if command := plan.FetchCommand(missing, data); command != "" {
		fmt.Fprintln(w, "To fetch the paper's files:", command)
	}
}

// roughTime spells an estimate no more finely than it deserves.
func roughTime(seconds float64) string {
	unit, name := time.Second, "s"
	if seconds >= 90*time.Minute.Seconds() {
		unit, name = time.Hour, "h"
	} else if seconds >= 90 {
		unit, name = time.Minute, "min"
	}
	if n := seconds / unit.Seconds(); n >= 10 {
		return fmt.Sprintf("%.0f %s", n, name)
	}
	return strings.TrimSuffix(fmt.Sprintf("%.1f", seconds/unit.Seconds()), ".0") + " " + name
}
