package plan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// Request names manifests and the folders to resolve them against.
type Request struct {
	// Parser has the program's catalog.
	Parser manifest.Parser
	// Manifests are files, or folders of them. With none, the short embedded
	// manifests are taken.
	Manifests []string
	// Data is the data directory, and Cache the folder for parsed and
	// generated inputs.
	Data, Cache string
	// Notices receives what the user should know of the inputs. It may be nil.
	Notices io.Writer
}

// Load reads the manifests, then opens and validates every input that they name
// and that is there. Its errors are usage errors, unless ctx ends.
func Load(ctx context.Context, req Request) ([]*Plan, error) {
	sources, err := readSources(req.Parser, req.Manifests)
	if err != nil {
		return nil, usage.Mark(err)
	}
	l := &loader{
		catalog: req.Parser.Catalog, notices: req.Notices, said: map[string]bool{},
		spaces: map[string]*opened{}, digests: map[string]string{}, codes: map[string]string{},
	}
	if l.data, err = filepath.Abs(req.Data); err != nil {
		return nil, usage.Mark(err)
	}
	if req.Cache != "" {
		if l.cache, err = filepath.Abs(req.Cache); err != nil {
			return nil, usage.Mark(err)
		}
	}
	defer l.close()

	var plans []*Plan
	var errs []error
	// Experiments that share an input share its error, which is told once.
	told := map[string]bool{}
	for _, src := range sources {
		p := &Plan{Key: src.key, Manifest: src.name, Claims: src.Claims, Slurm: src.Slurm}
		p.Texts, p.User = []Text{src.copy(req.Parser.Force)}, cmp.Or(os.Getenv("USER"), os.Getenv("LOGNAME"))
		for i := range src.Experiments {
			e, err := l.resolve(ctx, src, &src.Experiments[i])
			switch {
			case ctx.Err() != nil:
				return nil, ctx.Err()
			case errors.Is(err, errTooManyRuns):
				return nil, usage.Mark(errors.Join(append(errs, err)...))
			case err != nil && !told[err.Error()]:
				told[err.Error()] = true
				errs = append(errs, err)
			}
			p.Experiments = append(p.Experiments, e)
		}
		plans = append(plans, p)
	}
	l.tellLacks(req.Data)
	if len(errs) > 0 {
		return nil, usage.Mark(errors.Join(errs...))
	}
	return plans, nil
}

// loader holds what the experiments of one [Load] share.
type loader struct {
	catalog     *catalog.Catalog
	data, cache string
	notices     io.Writer
	said        map[string]bool
	// spaces, digests and codes are the inputs, files and code identified so far.
	spaces         map[string]*opened
	digests, codes map[string]string
	runs           int64
	// fetchable are the missing files that kspbench can fetch, and lacks the
	// experiments whose missing files are all of that kind.
	fetchable []string
	lacks     []lack
}

// noticef prints a notice, unless it has been printed before.
func (l *loader) noticef(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if l.notices != nil && !l.said[text] {
		l.said[text] = true
		fmt.Fprintln(l.notices, termtable.Safe(text))
	}
}

// maxRuns bounds the runs of all manifests together; the paper has 541,940.
const maxRuns = 10_000_000

var errTooManyRuns = errors.New("too many runs")

// reserve counts an experiment's runs on some instances against maxRuns.
func (l *loader) reserve(m *manifest.Experiment, instances int) error {
	for _, a := range m.Algorithms {
		if l.runs += int64(instances) * int64(len(a.Ks)) * int64(m.Repetitions); l.runs > maxRuns {
			return m.At.Errorf("%w: with %q the plan passes %d million; take fewer instances, values of κ or repetitions", errTooManyRuns, m.Name, maxRuns/1_000_000)
		}
	}
	return nil
}
