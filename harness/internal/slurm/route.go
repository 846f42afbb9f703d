package slurm

import (
	"context"
	"encoding/json"
	"os"
)

// clustersVariable sends all of Slurm's commands to another cluster.
const clustersVariable = "SLURM_CLUSTERS"

const routeFile = "cluster"

// route says which cluster has a job. It is kept with the job, because a later
// command may come with another environment, or from another cluster's login node,
// and would take a job that it cannot see for one that has ended.
type route struct {
	Cluster string `json:"cluster"`
	// Remote says that it is not the cluster of the machine that submitted the job.
	Remote bool `json:"remote,omitempty"`
}

func (j job) keepRoute(r route) error {
	text, err := json.Marshal(r)
	if err != nil {
		return err
	}
	return os.WriteFile(j.path(routeFile), text, 0o666)
}

// clusterOf returns the value of [clustersVariable] under which a job can be seen.
// That is empty for this machine's own cluster, since naming one needs Slurm's
// accounting database.
func (q *Queue) clusterOf(ctx context.Context, j job) (string, error) {
	var r route
	if text, _ := os.ReadFile(j.path(routeFile)); json.Unmarshal(text, &r) != nil {
		return os.Getenv(clustersVariable), nil //nolint:nilerr // A job that keeps no route goes by the environment.
	}
	if r.Remote || r.Cluster == "" {
		return r.Cluster, nil
	}
	if q.home == "" {
		config, err := callOn(ctx, "", "scontrol", "show", "config")
		if err != nil {
			return "", err
		}
		q.home = parseClusterName(config)
	}
	if r.Cluster == q.home {
		return "", nil
	}
	return r.Cluster, nil
}
