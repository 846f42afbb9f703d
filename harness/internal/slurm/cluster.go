package slurm

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// defaultArraySize is Slurm's own default for MaxArraySize.
const defaultArraySize = 1001

// cluster holds the limits that a submission has to keep to.
type cluster struct {
	route     route
	arraySize int
	// minutes has the MaxTime of each partition with one, and that of the
	// default partition also under "".
	minutes map[string]int
}

func askCluster(ctx context.Context) (cluster, error) {
	config, err := call(ctx, "scontrol", "show", "config")
	if err != nil {
		return cluster{}, fmt.Errorf("asking for the cluster's array limit: %w", err)
	}
	partitions, err := call(ctx, "sinfo", "--all", "--noheader", "--format=%P %l")
	if err != nil {
		return cluster{}, fmt.Errorf("asking for the partitions' time limits: %w", err)
	}
	remote := os.Getenv(clustersVariable)
	return cluster{route{cmp.Or(remote, parseClusterName(config)), remote != ""}, parseArraySize(config), parsePartitions(partitions)}, nil
}

func parseClusterName(config string) string {
	for line := range strings.Lines(config) {
		if key, value, _ := strings.Cut(line, "="); strings.TrimSpace(key) == "ClusterName" {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

// parseArraySize returns 1 where arrays are disabled, which leaves it to sbatch
// to say so.
func parseArraySize(config string) int {
	size := defaultArraySize
	var tasks int
	for line := range strings.Lines(config) {
		key, value, _ := strings.Cut(line, "=")
		switch strings.TrimSpace(key) {
		case "MaxArraySize":
			if n, err := strconv.Atoi(strings.TrimSpace(value)); err == nil {
				size = n
			}
		case "SchedulerParameters":
			for parameter := range strings.SplitSeq(strings.TrimSpace(value), ",") {
				if n, ok := strings.CutPrefix(parameter, "max_array_tasks="); ok {
					tasks, _ = strconv.Atoi(n)
				}
			}
		}
	}
	return max(min(size, cmp.Or(tasks, size)), 1)
}

func parsePartitions(table string) map[string]int {
	limits := map[string]int{}
	for line := range strings.Lines(table) {
		name, limit, _ := strings.Cut(strings.TrimSpace(line), " ")
		minutes, ok := parseMinutes(limit)
		if !ok {
			continue
		}
		name, isDefault := strings.CutSuffix(name, "*")
		limits[name] = minutes
		if isDefault {
			limits[""] = minutes
		}
	}
	return limits
}

// parseMinutes reads [[days-]hours:]minutes:seconds, and so fails on "infinite".
func parseMinutes(text string) (minutes int, ok bool) {
	fields := strings.Split(strings.Replace(text, "-", ":", 1), ":")
	units := []int{24 * 60, 60, 1, 0}
	if len(fields) < 2 || len(fields) > len(units) {
		return 0, false
	}
	for i, unit := range units[len(units)-len(fields):] {
		n, err := strconv.Atoi(fields[i])
		if err != nil {
			return 0, false
		}
		minutes += n * unit
	}
	return minutes, true
}

// maxMinutes returns the time that each of a list of partitions allows.
func (c cluster) maxMinutes(partitions string) (least int, limited bool) {
	for name := range strings.SplitSeq(partitions, ",") {
		if minutes, ok := c.minutes[name]; ok && (!limited || minutes < least) {
			least, limited = minutes, true
		}
	}
	return least, limited
}
