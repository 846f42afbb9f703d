package plan

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/datasets"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/results"
)

// lack is an experiment, and the files of it that were not found.
type lack struct {
	*manifest.Experiment
	files []string
}

func (k lack) String() string {
	outcome := "it is left out"
	if k.StandIn != nil {
		outcome = "the generated stand-in " + k.StandIn.Name + " is run"
	}
	return fmt.Sprintf("%s lacks %s, so %s", title(k.Experiment), strings.Join(k.files, ", "), outcome)
}

// noteLack tells of missing files. The paper's own are saved up for tellLacks, so
// that one notice and one command serve all experiments.
func (l *loader) noteLack(src *source, k lack) {
	if _, err := os.Stat(l.data); errors.Is(err, fs.ErrNotExist) {
		l.noticef("the data directory %s does not exist; --data or $KSPBENCH_DATA names another", l.data)
	}
	own := func(name string) bool { return datasets.FetchCommand([]string{name}) == "" }
	if slices.ContainsFunc(k.files, own) {
		l.noticef("%v; relative paths are looked for in %s, then in %s (--data)", k, src.dir, l.data)
	} else {
		l.lacks = append(l.lacks, k)
	}
	l.fetchable = append(l.fetchable, slices.DeleteFunc(slices.Clone(k.files), own)...)
}

// tellLacks says once which of the paper's files are missing. data is the data
// directory as the user named it.
func (l *loader) tellLacks(data string) {
	var leftOut, outcomes []string
	for _, k := range l.lacks {
		if k.StandIn == nil {
			leftOut = append(leftOut, title(k.Experiment))
		}
	}
	if n := len(l.lacks) - len(leftOut); n > 0 {
		outcomes = append(outcomes, "generated stand-ins take the place of "+results.Count(n, "experiment"))
	}
	if len(leftOut) > 0 {
		outcomes = append(outcomes, "the plan leaves out "+strings.Join(leftOut, ", "))
	}
	if len(l.lacks) == 1 {
		l.noticef("%v", l.lacks[0])
	} else if len(l.lacks) > 1 {
		slices.Sort(l.fetchable)
		l.fetchable = slices.Compact(l.fetchable)
		l.noticef("For want of %s of the paper, %s.", results.Count(len(l.fetchable), "file"), strings.Join(outcomes, ", and "))
	}
	if len(l.fetchable) > 0 {
		l.noticef("To fetch what is missing: %s", FetchCommand(l.fetchable, data))
	}
}
