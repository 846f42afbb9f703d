package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/shell"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// submit queues those of chains that no live task has.
func (c *Campaign) submit(ctx context.Context, chains []schedule.Task) error {
	if chains = c.Queue.unclaimed(chains); len(chains) == 0 {
		return nil
	}
	var limits cluster
	err := c.insist(ctx, func() (err error) {
		limits, err = askCluster(ctx)
		return err
	})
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
		if err := c.insist(ctx, func() error { return c.submitArray(ctx, a, program, limits.route) }); err != nil {
			return err
		}
	}
	return nil
}

// insist repeats a request that the controller does not answer. A command that is
// just starting gives up after a few tries. One that is waiting for its tasks never
// does.
func (c *Campaign) insist(ctx context.Context, request func() error) error {
	const atStart = 3
	for try := 1; ; try++ {
		err := request()
		if !unanswered(err) || errors.Is(err, errUnconfirmed) || !c.following && try == atStart {
			return err
		}
		if try == 1 {
			fmt.Fprintf(c.Log, "Slurm did not answer, so it is asked again: %s\n", termtable.Safe(err.Error()))
		}
		if err := pause(ctx, min(time.Duration(try)*time.Second, longestPoll)); err != nil {
			return err
		}
	}
}

var errUnconfirmed = errors.New("a submission may or may not have been accepted; repeat the command, which finds out")

// submitArray writes the orders before it calls sbatch. Wherever the command is
// killed, the next one finds them and asks for the job by its name.
func (c *Campaign) submitArray(ctx context.Context, a array, program string, to route) error {
	j := newJob(c.Queue.results)
	if err := cmp.Or(j.write(a, program), j.keepRoute(to)); err != nil {
		_ = os.RemoveAll(j.path())
		return err
	}
	out, refusal := call(ctx, "sbatch", j.arguments(a, c.Throttle)...)
	id, cluster := parseSubmission(out)
	if cluster != "" && cluster != to.Cluster {
		if err := j.keepRoute(route{cluster, true}); err != nil {
			return err
		}
	}
	submitted := Queue{results: c.Queue.results}
	for i, part := range a.parts {
		submitted.entries = append(submitted.entries, entry{task{j, i}, status{id: id, state: "PENDING"}, part})
	}
	// A submission whose answer was lost, or names no job, may still have been accepted.
	if id == "" && ctx.Err() == nil && (refusal == nil || unanswered(refusal)) {
		if err := c.insist(ctx, func() error { return submitted.refresh(ctx) }); err != nil {
			return fmt.Errorf("%w: %w", errUnconfirmed, err)
		}
		id = submitted.entries[0].id
	}
	if id == "" && ctx.Err() != nil {
		return ctx.Err()
	}
	if id == "" {
		// Should the job turn up after all, it finds no orders and does nothing.
		_ = os.RemoveAll(j.path())
		return usage.Errorf("Slurm refused %s:\n%w", a, cmp.Or(refusal, fmt.Errorf("sbatch printed %.200q, and squeue shows no such job", out)))
	}
	c.Queue.entries = append(c.Queue.entries, submitted.entries...)
	fmt.Fprintf(c.Log, "Submitted job %s: %s.\n", id, a)
	return nil
}

// parseSubmission returns the job's ID in what sbatch printed, and its cluster if
// that is named. A site's wrapper may print lines of its own, or drop --parsable.
func parseSubmission(out string) (id, cluster string) {
	all := regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S+))?\s*$`).FindAllStringSubmatch(out, -1)
	if all == nil {
		return "", ""
	}
	return all[len(all)-1][1], all[len(all)-1][2]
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
