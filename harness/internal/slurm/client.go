package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/kspbench/kspbench/internal/usage"
)

// Installed fails unless this machine has the command that submits jobs.
func Installed() error {
	_, err := find("sbatch")
	return err
}

func find(program string) (string, error) {
	path, err := exec.LookPath(program)
	if err != nil {
		return "", usage.Errorf("%w; this needs Slurm's commands, so use a login node of the cluster", err)
	}
	return path, nil
}

// call runs one of Slurm's commands and returns its standard output. If it
// fails, the error is what it printed.
func call(ctx context.Context, program string, args ...string) (string, error) {
	return callOn(ctx, os.Getenv(clustersVariable), program, args...)
}

// callOn is [call] for a cluster, or for this machine's own if that is "".
func callOn(ctx context.Context, cluster, program string, args ...string) (string, error) {
	path, err := find(program)
	if err != nil {
		return "", err
	}
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Env, cmd.Stderr, cmd.WaitDelay = slices.DeleteFunc(os.Environ(), interferes), &stderr, time.Second
	if cluster != "" {
		cmd.Env = append(cmd.Env, clustersVariable+"="+cluster)
	}
	out, err := cmd.Output()
	if err == nil {
		return string(out), nil
	}
	// Ctrl-C reaches the command too, which may die of it before ctx ends.
	if err := pause(ctx, 100*time.Millisecond); err != nil {
		return "", err
	}
	return "", errors.New(cmp.Or(strings.TrimSpace(stderr.String()), fmt.Sprintf("%s: %v", program, err)))
}

// interferes picks the variables that would hide live jobs from squeue or
// scancel, or make sbatch block. The others of sbatch are the user's defaults.
func interferes(variable string) bool {
	return slices.ContainsFunc([]string{"SQUEUE_", "SCANCEL_", "SINFO_", "SBATCH_WAIT=", "SBATCH_CLUSTERS=", clustersVariable + "="},
		func(prefix string) bool { return strings.HasPrefix(variable, prefix) })
}

// unanswered reports whether err says that the controller could not be heard, which
// unlike a refusal may pass.
func unanswered(err error) bool {
	return err != nil && slices.ContainsFunc([]string{"timed out", "unable to contact", "temporarily un", "zero bytes were", "connection refused", "connection reset"},
		func(words string) bool { return strings.Contains(strings.ToLower(err.Error()), words) })
}

func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
