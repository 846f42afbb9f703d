package summary

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/shell"
	"github.com/kspbench/kspbench/internal/spec"
)

// addRepeats gives each run that did not succeed the command that repeats it.
func (g *grid) addRepeats(dir string) {
	for c := range g.cells() {
		for i := range c.runs {
			switch r := &c.runs[i]; {
			case r.Status == results.OK || r.Status == results.Skipped:
			case r.External:
				r.Repeat = shell.Join(g.runArgs(c, dir, r.Status)...)
			default:
				r.Repeat = shell.Join(solveArgs(c)...)
			}
		}
	}
}

func solveArgs(c cell) []string {
	job := c.chain.Job(c.k)
	args := []string{cmp.Or(job.Program, "kspbench"), "solve", job.Domain, "--variant", job.Settings.Variant}
	for _, key := range slices.Sorted(maps.Keys(job.Settings.Values)) {
		args = append(args, "--"+key, job.Settings.Values[key])
	}
	args = append(args, "--from", job.Instance.From)
	if d, err := catalog.Builtin().FindDomain(job.Domain); err != nil || d.Explicit {
		args = append(args, "--to", job.Instance.To)
	}
	for _, s := range spec.Settings() {
		if value := s.Of(&job.Spec); s.OfQuery && value != s.Default {
			args = append(args, "--"+s.Name, value)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(job.Spec.Params)) {
		args = append(args, "--param", name+"="+job.Spec.Params[name])
	}
	return append(args, "--algorithm", job.Algorithm, "-k", strconv.Itoa(c.k), "--format", "stats")
}

func (g *grid) runArgs(c cell, dir string, status results.Status) []string {
	return []string{
		cmp.Or(g.Program, "kspbench"), "run", g.manifest, "--out", dir,
		"--experiment", listItem(g.Domain + "/" + g.Settings.Variant + "/" + g.Name),
		"--algorithm", listItem(c.chain.Algorithm.Name),
		"--k", strconv.Itoa(c.k),
		"--instances", strconv.Itoa(c.row + 1),
		"--retry", string(status),
	}
}

// listItem keeps a name whole in a flag that takes a list, which is read as CSV.
func listItem(name string) string {
	if !strings.ContainsAny(name, `,"`) {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}
