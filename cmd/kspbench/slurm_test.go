package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// These tests are of a machine without Slurm. Those on a cluster are in
// harness/internal/slurm.
func (c *campaign) withoutSlurm(flags ...string) *exec.Cmd {
	cmd := c.runCommand(flags...)
	cmd.Env = append(os.Environ(), "PATH="+c.dir)
	return cmd
}

func TestSlurmUsage(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1, 2]")
	for _, flag := range []string{"--partition=p", "--account=a", "--qos=q", "--constraint=c", "--sbatch-option=--hold", "--tasks=2", "--detach", "--dry-run"} {
		name, _, _ := strings.Cut(flag, "=")
		c.finish(c.withoutSlurm(flag), 2, name+" is for a cluster; add --backend slurm")
	}
	c.finish(c.withoutSlurm("--backend", "slrum"), 2, `did you mean "slurm"`)
	c.finish(c.withoutSlurm("--backend", "slurm"), 2, `"sbatch": executable file not found`)
	c.finish(c.withoutSlurm("--backend", "slurm", "--tasks=-1"), 2, "cannot be negative")
	c.finish(c.withoutSlurm("--backend", "slurm", "--dry-run", "--sbatch-option=--array=1"), 2, "--array cannot be passed on")
	c.finish(c.command("cancel", "elsewhere"), 2, "no such folder")
	c.wantRecords(0)
}

func TestDryRunNeedsNoSlurm(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1, 2], limits: {time: 90s}")
	c.write("m.yaml", c.read("m.yaml")+"slurm: {partition: slow, qos: long, options: [--comment=my runs]}\n")
	var shown strings.Builder
	cmd := c.withoutSlurm("--backend", "slurm", "--dry-run", "--partition", "fast")
	cmd.Stdout = &shown
	c.finish(cmd, 0, "Assuming arrays of 1001 tasks")
	for _, want := range []string{"2 runs in 1 task", "--time=6 ", "--qos=long '--comment=my runs' --partition=fast ", "#!/bin/sh\nexec "} {
		if !strings.Contains(shown.String(), want) {
			t.Errorf("want %q in:\n%s", want, &shown)
		}
	}
	if written := c.glob("out/*"); len(written) != 1 || written[0] != "out/cache" {
		t.Errorf("a dry run wrote %q", written)
	}
}

func TestOpenTasksWithoutSlurm(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0], k: [1]")
	c.must(os.MkdirAll(c.path("out/slurm/job"), 0o777))
	c.write("out/slurm/job/0.json", `{"version": 1, "chains": []}`)
	c.finish(c.withoutSlurm(), 2, "cannot tell whether its Slurm tasks have ended", "delete out/slurm")
	c.wantRecords(0)
}
