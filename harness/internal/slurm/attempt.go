package slurm

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/kspbench/kspbench/harness/internal/schedule"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/internal/results"
)

// Attempt does the work of one task on its node: the runs of its order that no
// earlier attempt has recorded, one at a time.
func Attempt(ctx context.Context, dir, jobName string, index int, log io.Writer) error {
	t := task{job{dir, jobName}, index}
	// The file is written in place: NFS shows new content to whoever opens a
	// file, but may go on finding a replaced one under its name.
	token := rand.Text()
	if err := os.WriteFile(t.ownerFile(), []byte(token), 0o666); err != nil {
		return err
	}
	o, err := t.readOrder()
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Fprintln(log, "Nothing to do: the task is finished, or was given up.")
		_, err = t.close()
		return err
	}
	if err != nil {
		return err
	}
	earlier, err := store.ReadLabelled(dir, t.label())
	if err != nil {
		return err
	}
	chains := schedule.Resume(o.Chains, earlier)
	node := os.Getenv("SLURMD_NODENAME")
	fmt.Fprintf(log, "Task %d on %s: %d of %s to make.\n", index, node, schedule.Count(chains), results.Count(schedule.Count(o.Chains), "run"))

	writer, err := store.NewLabelledWriter(dir, t.label())
	if err != nil {
		return err
	}
	_, err = schedule.ExecuteWith(ctx, dir, chains, 1, log, func(r results.Record) error {
		if err := t.checkOwner(token); err != nil {
			return err
		}
		r.Host = cmp.Or(node, r.Host)
		// A node can vanish with its caches, so each record is flushed.
		return cmp.Or(writer.Append(r), writer.Sync())
	})
	if err := cmp.Or(err, writer.Close()); err != nil {
		return err
	}
	_, err = t.close()
	return err
}

// checkOwner stops an attempt that Slurm has lost touch with, and whose runs
// have gone to another.
func (t task) checkOwner(token string) error {
	owner, err := os.ReadFile(t.ownerFile())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if string(owner) != token {
		return errors.New("this attempt at the task was given up, so it records nothing more")
	}
	return nil
}
