package slurm

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/google/renameio/v2"

	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/harness/internal/supervise"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/shell"
	"github.com/kspbench/kspbench/internal/usage"
)

// submit queues those of chains that no live task has.
func (c *Campaign) submit(ctx context.Context, chains []schedule.Task) error {
	if chains = c.Queue.unclaimed(chains); len(chains) == 0 {
		return nil
	}
	limits, err := askCluster(ctx)
	if err != nil {
		return err
	}
	arrays, err := pack(chains, c.optionsOf, limits, c.Tasks)
	if err != nil {
		return err
	}
	program, content, err := programCopy(c.Queue.results)
	if err != nil {
		return err
	}
	if err := keepProgram(program, content); err != nil {
		return err
	}
	for _, a := range arrays {
		if err := c.submitArray(ctx, a, program); err != nil {
			return err
		}
	}
	return nil
}

// submitArray writes the orders before it calls sbatch. Wherever the command is
// killed, the next one finds them and asks for the job by its name.
func (c *Campaign) submitArray(ctx context.Context, a array, program string) error {
	j := newJob(c.Queue.results)
	if err := j.write(a, program); err != nil {
		_ = os.RemoveAll(j.path())
		return err
	}
	out, err := call(ctx, "sbatch", j.arguments(a, c.Throttle)...)
	switch {
	case err != nil && ctx.Err() != nil:
		return err
	case err != nil:
		// If only the answer was lost, the job finds no orders and does nothing.
		_ = os.RemoveAll(j.path())
		return usage.Errorf("Slurm refused %s:\n%w", a, err)
	}
	// A site's wrapper may print lines of its own first.
	out = strings.TrimSpace(out)
	id, _, _ := strings.Cut(out[strings.LastIndexByte(out, '\n')+1:], ";")
	for i, part := range a.parts {
		c.Queue.entries = append(c.Queue.entries, entry{task{j, i}, status{id: id, state: "PENDING"}, part})
	}
	fmt.Fprintf(c.Log, "Submitted job %s: %s.\n", id, a)
	return nil
}

func (j job) write(a array, program string) error {
	if err := os.MkdirAll(j.path(), 0o777); err != nil {
		return err
	}
	for i, part := range a.parts {
		if err := (task{j, i}).writeOrder(part); err != nil {
			return err
		}
	}
	return os.WriteFile(j.path(scriptFile), []byte(j.script(program)), 0o666)
}

func (a array) String() string {
	return fmt.Sprintf("%s in %s, with a memory limit of %s", results.Count(schedule.Count(slices.Concat(a.parts...)), "run"),
		results.Count(len(a.parts), "task"), humanize.IBytes(uint64(schedule.Heat(a.parts[0]).Bytes())))
}

// programCopy returns the running program, and the path of its copy in the
// results folder. Tasks run the copy, which every node can see and no later
// build replaces.
func programCopy(results string) (path string, content []byte, err error) {
	if content, err = os.ReadFile(supervise.Executable()); err != nil {
		return "", nil, fmt.Errorf("copying kspbench for the tasks: %w", err)
	}
	sum := sha256.Sum256(content)
	return filepath.Join(results, jobsDir, fmt.Sprintf("kspbench-%x", sum[:6])), content, nil
}

// keepProgram leaves a whole copy alone, as tasks may be running it.
func keepProgram(path string, content []byte) error {
	if info, err := os.Stat(path); err == nil && info.Size() == int64(len(content)) && info.Mode()&0o100 != 0 {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return renameio.WriteFile(path, content, 0o777, renameio.WithTempDir(filepath.Dir(path)), renameio.WithStaticPermissions(0o755))
}

// Show prints the command and the script of each array that chains would be
// submitted as. It works without Slurm, and changes nothing.
func (c *Campaign) Show(ctx context.Context, chains []schedule.Task, w io.Writer) error {
	if chains = c.Queue.unclaimed(chains); len(chains) == 0 {
		fmt.Fprintln(c.Log, "Nothing would be submitted.")
		return nil
	}
	limits, err := askCluster(ctx)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		limits = cluster{arraySize: defaultArraySize}
		fmt.Fprintf(c.Log, "Assuming arrays of %d tasks and no time limit, after %v\n", defaultArraySize, err)
	}
	arrays, err := pack(chains, c.optionsOf, limits, c.Tasks)
	if err != nil {
		return err
	}
	program, _, err := programCopy(c.Queue.results)
	if err != nil {
		return err
	}
	for _, a := range arrays {
		j := newJob(c.Queue.results)
		if _, err := fmt.Fprintf(w, "# %s\nsbatch %s\n\n# %s\n%s\n", a, shell.Join(j.arguments(a, c.Throttle)...), scriptFile, j.script(program)); err != nil {
			return err
		}
	}
	return nil
}
