package supervise

import (
	"context"
	"sync"

	"github.com/kspbench/kspbench/harness/internal/worker"
	"github.com/kspbench/kspbench/internal/results"
)

// witnessSeconds bounds the search for a walk that a run did not give.
const witnessSeconds = 10

// witnessed returns each, but has it see a run as wrong that gave no walk where
// one exists. Another worker looks for that, so the run's measures and limits are
// untouched, and whatever befalls that worker leaves the run as it was.
func witnessed(ctx context.Context, job worker.Job, limits results.Limits, cpus []int, each func(Result) error) func(Result) error {
	if job.Witness || job.Instance.Notice != "" {
		return each
	}
	exists := sync.OnceValues(func() (found bool, err error) {
		search := worker.Job{Domain: job.Domain, Settings: job.Settings, Instance: job.Instance, Program: job.Program, Witness: true}
		err = Pass(ctx, search, results.Limits{Seconds: witnessSeconds, Bytes: limits.Bytes}, cpus, func(r Result) error {
			found = r.Status == results.OK && r.Paths > 0
			return nil
		})
		return found, err
	})
	return func(r Result) error {
		if r.Status == results.OK && r.Paths == 0 {
			if found, err := exists(); err != nil {
				return err
			} else if found {
				noun := job.Spec.Kind().Noun()
				r.Status, r.Detail, r.Disturbed = results.Wrong, "it gave no "+noun+", but a "+noun+" exists", nil
			}
		}
		return each(r)
	}
}
