package worker

import (
	"context"
	"encoding/json"
	"fmt"
	"io"

	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
)

// Serve is the whole life of a worker process. An error means that it got no job
// or could not answer; a run that fails is an outcome.
func Serve(c *catalog.Catalog, stdin io.Reader, stdout io.Writer) error {
	var job Job
	in, out := json.NewDecoder(stdin), json.NewEncoder(stdout)
	if err := in.Decode(&job); err != nil {
		return fmt.Errorf("reading a job: %w", err)
	}
	stops := len(job.Stops)
	pass := func(o results.Outcome) error {
		stops--
		if err := out.Encode(o); err != nil {
			return err
		}
		return in.Decode(&struct{}{})
	}
	// The harness stops a worker by killing it.
	outcome, err := job.run(context.Background(), c, pass)
	if err != nil {
		outcome = failure(err)
	}
	// A search that ended early, for want of walks or at a fault, ends so for every larger κ.
	for stops > 0 {
		if err := pass(outcome); err != nil {
			return err
		}
	}
	return out.Encode(outcome)
}

func (j Job) run(ctx context.Context, c *catalog.Catalog, passed func(results.Outcome) error) (results.Outcome, error) {
	domain, err := c.FindDomain(j.Domain)
	if err != nil {
		return results.Outcome{}, faultError{err}
	}
	space, err := domain.Open(j.Settings)
	if err != nil {
		return results.Outcome{}, faultError{err}
	}
	defer space.Close()
	if j.Witness {
		return j.witness(domain.Domain, space)
	}
	if j.External != nil {
		o, err := j.runExternal(ctx, domain.Domain, space)
		return o, j.blame(err, domain.Domain)
	}

	algorithm, err := c.FindAlgorithm(j.Algorithm)
	if err != nil {
		return results.Outcome{}, faultError{err}
	}
	problem, err := space.Problem(j.Instance, algorithm.Informed)
	if err != nil {
		return results.Outcome{}, faultError{err}
	}
	defer problem.Close()
	return Search{Problem: problem, Algorithm: algorithm, Spec: j.Spec, K: j.K, Stops: j.Stops, Passed: passed, beacon: j.newBeacon()}.Measure(ctx)
}
