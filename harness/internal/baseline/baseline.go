// Package baseline measures two builds in turns, for "compare --baseline". Each run
// of the one is made right beside the same run of the other, on the same core, so
// that both meet the same machine.
//
// [Own] and [Other] name the two sides, [Claim] locks the results folder of each, and
// [New] makes their [Contest]. Each [Contest.Round] is stored as one repetition in
// both folders, which package compare then judges.
package baseline

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/kspbench/kspbench/harness/internal/machine"
	"github.com/kspbench/kspbench/harness/internal/plan"
	"github.com/kspbench/kspbench/harness/internal/store"
	"github.com/kspbench/kspbench/harness/internal/supervise"
	"github.com/kspbench/kspbench/internal/results"
)

// label marks the record files of turns, which the next command replaces.
const label = "turns"

// Contest is the runs of two sides, before and after.
type Contest struct {
	// Rounds counts the rounds that were begun.
	Rounds int

	sides   [2]Side
	caches  [2]string
	writers [2]*store.Writer
	chains  []plan.Chain
	cores   *machine.Cores
	jobs    int
	// memory is what each job may take at most.
	memory        int64
	machine, host string
}

// Claim locks a side's folder and removes the records of earlier turns, which a
// build that has since changed may have made. It refuses a folder with other records.
func Claim(dir string) (unlock func(), err error) {
	if unlock, err = store.Lock(dir); err != nil {
		return nil, err
	}
	if err := store.Reset(dir, label); err != nil {
		unlock()
		return nil, err
	}
	return unlock, nil
}

// New readies the chains for at most jobs turns at a time; 0 means one for each
// physical core. The caller has claimed both folders.
func New(before, after Side, chains []plan.Chain, jobs int) (_ *Contest, err error) {
	c := &Contest{sides: [2]Side{before, after}, cores: machine.AllowedCores()}
	if c.memory, err = machine.Memory(); err != nil {
		return nil, err
	}
	c.chains = merged(chains)
	most := int64(1)
	for _, chain := range c.chains {
		most = max(most, chain.Experiment.Limits.Bytes)
	}
	c.jobs = max(min(cmp.Or(jobs, c.cores.Default()), c.cores.Count(), int(c.memory/most)), 1)
	m := machine.Describe()
	c.machine = m.ID
	c.host, _ = os.Hostname()
	for i, s := range c.sides {
		if c.caches[i], err = s.cache(); err == nil {
			err = store.SaveMachine(s.Dir, m)
		}
		if err == nil {
			c.writers[i], err = store.NewLabelledWriter(s.Dir, label)
		}
		if err != nil {
			return nil, errors.Join(err, c.Close())
		}
	}
	return c, nil
}

// merged makes one chain of those that several experiments share.
func merged(chains []plan.Chain) (distinct []plan.Chain) {
	index := map[string]int{}
	for _, c := range chains {
		if i, seen := index[c.ID]; seen {
			distinct[i].Ks = slices.Compact(slices.Sorted(slices.Values(slices.Concat(distinct[i].Ks, c.Ks))))
		} else {
			index[c.ID], distinct = len(distinct), append(distinct, c)
		}
	}
	return distinct
}

// Close puts the records on disk.
func (c *Contest) Close() (err error) {
	for _, w := range c.writers {
		if w != nil {
			err = cmp.Or(err, w.Close())
		}
	}
	return err
}

// Round gives one turn to each run that wanted picks by its chain and κ. If ctx
// ends, the turns in hand are recorded on neither side.
func (c *Contest) Round(ctx context.Context, wanted func(results.RunID) bool) error {
	round := c.Rounds
	c.Rounds++
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(c.jobs)
	for _, i := range rand.New(rand.NewPCG(uint64(round), 0)).Perm(len(c.chains)) {
		group.Go(func() error {
			cpus, release := c.cores.Take()
			defer release()
			for j, k := range c.chains[i].Ks {
				if !wanted(results.RunID{Chain: c.chains[i].ID, K: k}) {
					continue
				}
				// The side that goes second finds the caches warm, so the sides alternate in
				// going first.
				stopped, err := c.turn(ctx, c.chains[i], results.RunID{Chain: c.chains[i].ID, K: k, Repetition: round}, (round+i+j)%2, cpus)
				if err != nil || stopped {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// turn makes and records one run on both sides, and reports whether both hit a limit.
// A disturbed run is not made again, since only a newer build can tell that it was.
func (c *Contest) turn(ctx context.Context, chain plan.Chain, id results.RunID, first int, cpus []int) (stopped bool, err error) {
	limits := chain.Experiment.Limits
	var records [2]results.Record
	for _, side := range []int{first, 1 - first} {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		job := chain.Job(id.K)
		// Each build finds the input in its own cache, by the files' content.
		job.Worker, job.Settings.Cache, job.Settings.Snapshot = c.sides[side].Program, c.caches[side], ""
		err := supervise.Pass(ctx, job, results.Limits{Seconds: limits.Seconds, Bytes: min(limits.Bytes, c.memory)}, cpus, func(r supervise.Result) error {
			records[side] = results.Record{
				RunID: id, Experiment: chain.Experiment.Name, Instance: chain.Instance.ID, Algorithm: chain.Algorithm.Name, Spec: job.Spec,
				Outcome: r.Outcome, CPUSeconds: r.CPU.Seconds(), WallSeconds: r.Wall.Seconds(), Limits: limits, Warnings: r.Disturbed,
				Machine: c.machine, Build: c.sides[side].Build, Core: c.cores.Kind(cpus), Host: c.host, Ended: time.Now().UnixMicro(),
			}
			return nil
		})
		if err != nil {
			return false, err
		}
	}
	err = cmp.Or(c.writers[0].Append(records[0]), c.writers[1].Append(records[1]))
	return records[0].Status.AtLimit() && records[1].Status.AtLimit(), err
}
